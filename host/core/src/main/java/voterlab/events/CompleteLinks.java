package voterlab.events;

import java.util.function.IntConsumer;

/** The complete graph, on which the counts say all. */
public record CompleteLinks(Nodes nodes) implements Links {
    @Override
    public int degree(int node) {
        return nodes.size() - 1;
    }

    @Override
    public int opposed(int node) {
        return nodes.size() - nodes.counts[nodes.opinions[node]];
    }

    @Override
    public void tally(int node, NeighbourCounts into) {
        for (int state = 0; state < nodes.inState.length; state++) {
            int others = nodes.inState[state] - (state == nodes.states[node] ? 1 : 0);
            if (others > 0) {
                into.add(state, others);
            }
        }
    }

    @Override
    public void turned(int node, int from, int to) {}

    @Override
    public boolean areLocal() {
        return false;
    }

    @Override
    public void forListeners(int node, IntConsumer action) {}

    @Override
    public long active() {
        long ends = 0;
        for (long count : nodes.counts) {
            ends += count * (nodes.size() - count);
        }
        return ends / 2;
    }

    @Override
    public long count() {
        return nodes.size() * (nodes.size() - 1L) / 2;
    }

    @Override
    public void countPairs(long[] pairs) {
        for (int high = 1, pair = 0; pair < pairs.length; high++) {
            for (int low = 0; low < high; low++) {
                pairs[pair++] = (long) nodes.counts[low] * nodes.counts[high];
            }
        }
    }

    @Override
    public int anchor() {
        return 0;
    }
}
