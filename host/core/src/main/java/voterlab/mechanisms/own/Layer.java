package voterlab.mechanisms.own;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.LongLongHashMap;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import voterlab.graph.network.CompleteGraph;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;

/** The plain links or one layer, as the events of one run see them. A sequence that it has given out stays as it was when links move. */
final class Layer {
    private final Graph graph;
    private final int nodes;
    private final boolean isComplete;
    /** By node, in rising order. The graph's own are shared, so one is replaced and never changed. Empty on the complete graph. */
    private int[][] rows;

    private boolean hasMoved;
    private long count;
    /** Each link as its two ends in one number, from when one is first asked for by its place. */
    private @Nullable LongArrayList pairs;

    private final LongIntHashMap places = new LongIntHashMap();
    /** Each place in {@link #pairs} that has been overwritten during the event that last asked for all links, and what it held. */
    private final LongArrayList overwritten = new LongArrayList();

    private long listingEvent = -1;

    Layer(Graph graph, boolean moves) {
        this.graph = graph;
        nodes = graph.nodes();
        count = graph.edges();
        isComplete = graph instanceof CompleteGraph && !moves;
        rows = graph instanceof Network network
                ? network.heard()
                : IntStream.range(0, isComplete ? 0 : nodes)
                        .mapToObj(node -> graph.neighbours(node).toArray())
                        .toArray(int[][]::new);
    }

    long count() {
        return count;
    }

    /** Reads the start of these nodes' rows, so that they come into the cache together. */
    int touch(int[] some) {
        int sum = 0;
        for (int place = 0; !isComplete && place < some.length; place++) {
            sum += rows[some[place]].length;
        }
        return sum;
    }

    /** In rising order. */
    Sequence neighbours(int node) {
        return isComplete ? new Sequence.Others(node, nodes - 1) : new Sequence.Row(rows[node]);
    }

    Sequence listeners(int node) {
        return graph instanceof Network network && network.isDirected()
                ? new Sequence.Row(network.listeners()[node])
                : neighbours(node);
    }

    private int placeOf(int node, int other) {
        return Arrays.binarySearch(rows[node], other);
    }

    boolean linked(int node, int other) {
        return isComplete ? node != other : placeOf(node, other) >= 0;
    }

    double weight(int node, int other) {
        return !linked(node, other) ? 0 : graph.isWeighted() ? graph.weight(node, placeOf(node, other)) : 1;
    }

    /** Makes a link that is absent, or cuts one that is present, in the event of this number. */
    void toggle(int node, int other, long event) {
        rows = hasMoved ? rows : rows.clone();
        hasMoved = true;
        boolean isMade = !linked(node, other);
        long pair = pair(Math.min(node, other), Math.max(node, other));
        LongArrayList all = pairs;
        if (all != null) {
            if (places.isEmpty()) {
                IntStream.range(0, all.size()).forEach(place -> places.put(all.get(place), place));
            }
            if (isMade) {
                places.put(pair, all.size());
                all.add(pair);
            } else {
                long last = all.get(all.size() - 1);
                if (listingEvent == event) {
                    overwritten.add(places.get(pair), pair, all.size() - 1, last);
                }
                all.set(places.get(pair), last);
                places.put(last, places.get(pair));
                places.remove(pair);
                all.removeLast();
            }
        }
        toggleEnd(node, other);
        toggleEnd(other, node);
        count += isMade ? 1 : -1;
    }

    private void toggleEnd(int node, int other) {
        int[] old = rows[node];
        int place = placeOf(node, other);
        rows[node] = place >= 0 ? ArrayUtils.remove(old, place) : ArrayUtils.insert(-place - 1, old, other);
    }

    private static long pair(long first, long second) {
        return first << Integer.SIZE | second;
    }

    /** The link at a place, with its first end in the high half. That is the lower one, or the one that listens. */
    long link(long place) {
        if (isComplete) {
            // Counted from the end, the rows of the triangle have 1, 2, 3 ... pairs.
            long rest = count - 1 - place;
            long row = (long) ((Math.sqrt(8.0 * (double) rest + 1) - 1) / 2);
            row -= row * (row + 1) / 2 > rest ? 1 : 0;
            return pair(nodes - 2 - row, nodes - 1 - (rest - row * (row + 1) / 2));
        }
        return pairs().get((int) place);
    }

    private LongArrayList pairs() {
        if (pairs == null) {
            pairs = new LongArrayList((int) count);
            for (int node = 0; node < nodes; node++) {
                for (int other : rows[node]) {
                    if (graph.isDirected() || other > node) {
                        pairs.add(pair(node, other));
                    }
                }
            }
        }
        return pairs;
    }

    /** All links as they are now. That costs nothing unless it is read after a link has been cut. */
    Sequence links(long event, LongConsumer steps) {
        if (!isComplete && listingEvent != event) {
            pairs();
            listingEvent = event;
            overwritten.elementsCount = 0;
        }
        int since = overwritten.size();
        LongLongHashMap[] earlier = new LongLongHashMap[1];
        int[] read = {since};
        return new Sequence.Computed(count, place -> {
            for (; read[0] < overwritten.size(); read[0] += 2) {
                steps.accept(1);
                earlier[0] = earlier[0] != null ? earlier[0] : new LongLongHashMap();
                earlier[0].putIfAbsent(overwritten.get(read[0]), overwritten.get(read[0] + 1));
            }
            long pair = earlier[0] != null && earlier[0].containsKey(place) ? earlier[0].get(place) : link(place);
            return new Sequence.Range(pair >> Integer.SIZE, (int) pair - (pair >> Integer.SIZE), 2);
        });
    }
}
