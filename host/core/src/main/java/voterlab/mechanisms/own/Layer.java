package voterlab.mechanisms.own;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import voterlab.graph.network.Graph;
import com.carrotsearch.hppc.LongArrayList;
import java.util.stream.IntStream;
import voterlab.graph.network.Network;
import com.carrotsearch.hppc.LongLongHashMap;
import voterlab.graph.network.Adjacency;
import java.util.Arrays;
import org.apache.commons.lang3.ArrayUtils;
import java.util.function.LongConsumer;
import com.carrotsearch.hppc.LongIntHashMap;
/** The plain links or one layer, as the events of one run see them. A sequence that it has given out stays as it was when links move. */
final class Layer {
    private final Graph graph;
    private final int nodes;
    /** Null on the complete graph. */
    private final @Nullable Adjacency rows;
    /** By node, a row that replaces the graph's, or null. It is empty until a link moves. */
    private int[] @Nullable [] moved = new int[0][];

    private long count;
    /** Each link as its two ends in one number, from when one is first asked for by its place. */
    private @Nullable LongArrayList pairs;

    private final LongIntHashMap places = new LongIntHashMap();
    /** Each place in {@link #pairs} that has been overwritten during the event that last asked for all links, and what it held. */
    private final LongArrayList overwritten = new LongArrayList();

    private long listingEvent = -1;

    Layer(Graph graph) {
        this.graph = graph;
        nodes = graph.nodes();
        count = graph.edges();
        rows = graph instanceof Network network ? network.rows() : null;
    }

    long count() {
        return count;
    }

    /** In rising order. */
    Sequence neighbours(int node) {
        return rows == null ? new Sequence.Others(node, nodes - 1) : row(node);
    }

    private Sequence.Row row(int node) {
        int[] own = moved.length > 0 ? moved[node] : null;
        return own != null
                ? new Sequence.Row(own, 0, own.length)
                : Sequence.Row.of(Objects.requireNonNull(rows), node);
    }


    Sequence listeners(int node) {
        return graph instanceof Network network && network.isDirected()
                ? Sequence.Row.of(network.transposed(), node)
                : neighbours(node);
    }

    /** Where another node is among its neighbours, or else as {@link Arrays#binarySearch} has it. */
    private int placeOf(int node, int other) {
        Sequence.Row row = row(node);
        int found = Arrays.binarySearch(row.nodes(), row.from(), row.from() + (int) row.size(), other);
        return found >= 0 ? found - row.from() : found + row.from();
    }

    boolean linked(int node, int other) {
        return rows == null ? node != other : placeOf(node, other) >= 0;
    }

    double weight(int node, int other) {
        return !linked(node, other) ? 0 : graph.isWeighted() ? graph.weight(node, placeOf(node, other)) : 1;
    }

    /** Makes a link that is absent, or cuts one that is present, in the event of this number. */
    void toggle(int node, int other, long event) {
        moved = moved.length > 0 ? moved : new int[nodes][];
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
        Sequence.Row row = row(node);
        int[] old = Arrays.copyOfRange(row.nodes(), row.from(), row.from() + (int) row.size());
        int place = placeOf(node, other);
        moved[node] = place >= 0 ? ArrayUtils.remove(old, place) : ArrayUtils.insert(-place - 1, old, other);
    }

    private static long pair(long first, long second) {
        return first << Integer.SIZE | second;
    }

    /** The link at a place, with its first end in the high half. That is the lower one, or the one that listens. */
    long link(long place) {
        if (rows == null) {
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
                Sequence row = row(node);
                for (int place = 0; place < row.size(); place++) {
                    if (graph.isDirected() || row.whole(place) > node) {
                        pairs.add(pair(node, row.whole(place)));
                    }
                }
            }
        }
        return pairs;
    }

    /** All links as they are now. That costs nothing unless it is read after a link has been cut. */
    Sequence links(long event, LongConsumer steps) {
        if (rows != null && listingEvent != event) {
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
