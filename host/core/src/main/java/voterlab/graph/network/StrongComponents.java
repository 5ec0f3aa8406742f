package voterlab.graph.network;

import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * The strongly connected components of a directed network. A <em>source</em> is one that listens to no other.
 *
 * @param largest the nodes of the largest, which among equals is the one with the first node
 * @param sources the nodes of all sources
 * @param anyPeriodic whether the lengths of all cycles in some source have a common factor
 */
public record StrongComponents(int count, BitSet largest, int sourceCount, BitSet sources, boolean anyPeriodic) {
    /** Kosaraju's method: in the order in which a search along the arcs leaves them, from the last, go against the arcs. */
    static StrongComponents of(Adjacency heard) {
        int[] offsets = heard.offsets();
        int[] order = leavingOrder(heard.transposed(new int[heard.neighbours().length]));
        int[] component = new int[order.length];
        int[] depth = new int[order.length];
        int[] queue = new int[order.length];
        int[] largest = {};
        BitSet sources = new BitSet();
        int count = 0;
        int sourceCount = 0;
        boolean anyPeriodic = false;
        for (int i = order.length - 1; i >= 0; i--) {
            if (component[order[i]] > 0) {
                continue;
            }
            queue[0] = order[i];
            component[order[i]] = ++count;
            int size = 1;
            int period = 0;
            boolean isSource = true;
            for (int head = 0; head < size; head++) {
                int node = queue[head];
                for (int e = offsets[node]; e < offsets[node + 1]; e++) {
                    int other = heard.neighbours()[e];
                    if (component[other] == 0) {
                        component[other] = count;
                        depth[other] = depth[node] + 1;
                        queue[size++] = other;
                    }
                    isSource &= component[other] == count;
                    period = period == 1 ? 1 : ArithmeticUtils.gcd(period, depth[node] + 1 - depth[other]);
                }
            }
            Arrays.sort(queue, 0, size);
            if (size > largest.length || (size == largest.length && queue[0] < largest[0])) {
                largest = Arrays.copyOf(queue, size);
            }
            if (isSource) {
                Arrays.stream(queue, 0, size).forEach(sources::set);
                sourceCount++;
                anyPeriodic |= period > 1;
            }
        }
        BitSet inLargest = new BitSet();
        Arrays.stream(largest).forEach(inLargest::set);
        return new StrongComponents(count, inLargest, sourceCount, sources, anyPeriodic);
    }

    private static int[] leavingOrder(Adjacency arcs) {
        int[] order = new int[arcs.nodes()];
        int[] path = new int[order.length];
        int[] next = arcs.offsets().clone();
        BitSet seen = new BitSet();
        for (int root = 0, left = 0; root < order.length; root = seen.nextClearBit(root)) {
            seen.set(root);
            path[0] = root;
            for (int top = 0; top >= 0; ) {
                int node = path[top];
                if (next[node] == arcs.offsets()[node + 1]) {
                    order[left++] = path[top--];
                } else if (!seen.get(arcs.neighbours()[next[node]++])) {
                    path[++top] = arcs.neighbours()[next[node] - 1];
                    seen.set(path[top]);
                }
            }
        }
        return order;
    }
}
