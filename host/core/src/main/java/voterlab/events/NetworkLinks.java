package voterlab.events;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import voterlab.graph.network.DisjointSets;
import voterlab.graph.network.Network;
import voterlab.measurements.Observation;

/** A network as a list of neighbours for each node. Without directions and weights, links can be cut and made. */
public final class NetworkLinks implements Links {
    private final Network network;
    private final Nodes nodes;
    private final short[] opinions;

    /** By node. A row may be longer than the degree. */
    private final int[][] rows;

    private final int[][] listeners;
    private final boolean directed;
    private final int[] degrees;
    private final int[] opposed;
    private long active;
    private long count;
    private boolean moved;
    /** Whether it does not hear of changes, and so counts the active links when it is asked for them. */
    private boolean isDeaf;

    private Observation.Link listener = (_, _) -> {};

    /** Unless its links can {@code move}, it shares the network's rows. */
    public NetworkLinks(Network network, boolean move, Nodes nodes) {
        this.network = network;
        this.nodes = nodes;
        opinions = nodes.opinions;
        rows = move ? Stream.of(network.heard()).map(int[]::clone).toArray(int[][]::new) : network.heard();
        listeners = network.isDirected() ? network.listeners() : rows;
        directed = network.isDirected();
        degrees = new int[rows.length];
        opposed = new int[rows.length];
        count = network.edges();
        Arrays.setAll(degrees, node -> rows[node].length);
        recount();
    }

    private void recount() {
        active = 0;
        for (int node = 0; node < rows.length; node++) {
            opposed[node] = countOpposed(node);
            active += opposed[node];
        }
        active /= directed ? 1 : 2;
    }

    /** 1 or 0, without a branch that could be mispredicted. */
    private static int differ(int one, int other) {
        return -(one ^ other) >>> 31;
    }

    private int countOpposed(int node) {
        int sum = 0;
        int[] row = rows[node];
        for (int place = 0; place < degrees[node]; place++) {
            sum += differ(opinions[row[place]], opinions[node]);
        }
        return sum;
    }

    @Override
    public int degree(int node) {
        return degrees[node];
    }

    @Override
    public int opposed(int node) {
        return opposed[node];
    }

    public int neighbour(int node, int place) {
        return rows[node][place];
    }

    /** Where another node is among its neighbours, or -1. */
    public int placeOf(int node, int other) {
        int[] row = rows[node];
        for (int place = degrees[node] - 1; place >= 0; place--) {
            if (row[place] == other) {
                return place;
            }
        }
        return -1;
    }

    @Override
    public void tally(int node, NeighbourCounts into) {
        int[] row = rows[node];
        for (int place = 0; place < degrees[node]; place++) {
            into.add(nodes.states[row[place]], network.weight(node, place));
        }
    }

    private int listenersOf(int node) {
        return directed ? listeners[node].length : degrees[node];
    }

    @Override
    public void turned(int node, int from, int to) {
        if (isDeaf) {
            return;
        }
        int[] row = listeners[node];
        int gained = 0;
        for (int place = listenersOf(node) - 1; place >= 0; place--) {
            int other = row[place];
            int change = differ(opinions[other], to) - differ(opinions[other], from);
            opposed[other] += change;
            gained += change;
        }
        int own = directed ? countOpposed(node) - opposed[node] : gained;
        opposed[node] += own;
        active += gained + (directed ? own : 0);
    }

    /** Cuts the link to the neighbour in a place. */
    public void cut(int node, int place) {
        int other = rows[node][place];
        enter(node, other, -1);
        rows[node][place] = rows[node][degrees[node]];
        int[] row = rows[other];
        for (int back = 0; back < degrees[other]; back++) {
            if (row[back] == node) {
                row[back] = row[degrees[other]];
                break;
            }
        }
    }

    public void link(int node, int other) {
        append(node, other);
        append(other, node);
        enter(node, other, 1);
    }

    private void append(int node, int other) {
        if (degrees[node] == rows[node].length) {
            rows[node] = Arrays.copyOf(rows[node], degrees[node] + Math.max(4, degrees[node] / 2));
        }
        rows[node][degrees[node]] = other;
    }

    private void enter(int node, int other, int sign) {
        int differs = sign * differ(opinions[node], opinions[other]);
        degrees[node] += sign;
        degrees[other] += sign;
        opposed[node] += differs;
        opposed[other] += differs;
        active += differs;
        count += sign;
        moved = true;
        listener.accept(node, other);
    }

    /** Passes on each link that is made or cut, once the degrees have changed. */
    public void onMove(Observation.Link action) {
        listener = action;
    }

    @Override
    public boolean areLocal() {
        return true;
    }

    @Override
    public void forListeners(int node, IntConsumer action) {
        for (int place = listenersOf(node) - 1; place >= 0; place--) {
            action.accept(listeners[node][place]);
        }
    }

    @Override
    public long active() {
        if (isDeaf) {
            recount();
        }
        return active;
    }

    @Override
    public long watched() {
        return isDeaf ? rows.length - nodes.counts[opinions[0]] : active;
    }

    void setDeaf(boolean value) {
        active = active();
        isDeaf = value;
    }

    @Override
    public long count() {
        return count;
    }

    /** Each once. */
    public void forEach(Observation.Link action) {
        for (int node = 0; node < rows.length; node++) {
            for (int place = 0; place < degrees[node]; place++) {
                if (directed || node < rows[node][place]) {
                    action.accept(node, rows[node][place]);
                }
            }
        }
    }

    @Override
    public void countPairs(long[] pairs) {
        Arrays.fill(pairs, pairs.length == 1 ? active : 0);
        if (pairs.length > 1) {
            forEach((one, other) -> {
                int low = Math.min(opinions[one], opinions[other]);
                int high = Math.max(opinions[one], opinions[other]);
                if (low < high) {
                    pairs[high * (high - 1) / 2 + low]++;
                }
            });
        }
    }

    public DisjointSets components() {
        DisjointSets pieces = new DisjointSets(rows.length);
        forEach(pieces::link);
        return pieces;
    }

    @Override
    public int anchor() {
        return moved ? components().anchor() : network.components().anchor();
    }

    /** The network that the run started on. */
    public Network first() {
        return network;
    }
}
