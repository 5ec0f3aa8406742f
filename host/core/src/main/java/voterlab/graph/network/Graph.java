package voterlab.graph.network;

import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A static, simple graph with at least one edge, on the nodes 0 to N - 1. */
public sealed interface Graph permits CompleteGraph, Network {
    int nodes();

    /** In a directed graph, the arcs. */
    long edges();

    default boolean isDirected() {
        return false;
    }

    default boolean isWeighted() {
        return false;
    }

    int degree(int node);

    /** The nodes that a node listens to, in rising order. */
    IntStream neighbours(int node);

    /** The weight of the edge from the node's neighbour at this place among them. */
    default double weight(int node, int place) {
        return 1;
    }

    /** The sum of the weights of the edges that a node listens along. */
    default double weightedDegree(int node) {
        IntStream places = IntStream.range(0, degree(node));
        return isWeighted() ? places.mapToDouble(place -> weight(node, place)).sum() : degree(node);
    }

    /** The nodes that are an end of some edge. */
    default BitSet linked() {
        BitSet linked = new BitSet();
        forEachEdge((from, to, _) -> {
            linked.set(from);
            linked.set(to);
        });
        return linked;
    }

    /** Hears an edge. */
    interface EdgeAction<E extends Exception> {
        void accept(int from, int to, double weight) throws E;
    }

    /** Each edge once: from its lower end, or if it is an arc, to the node that listens. */
    default <E extends Exception> void forEachEdge(EdgeAction<E> action) throws E {
        for (int node = 0; node < nodes(); node++) {
            int[] others = neighbours(node).toArray();
            for (int place = 0; place < others.length; place++) {
                if (isDirected()) {
                    action.accept(others[place], node, weight(node, place));
                } else if (others[place] > node) {
                    action.accept(node, others[place], weight(node, place));
                }
            }
        }
    }

    /** Those of its structure, or else its edges. */
    default void forEachRow(Consumer<Structure.Row> action) {
        if (structure() instanceof Structure.None) {
            forEachEdge((from, to, weight) -> action.accept(new Structure.Row(new int[] {from, to}, "", 0, weight)));
        }
        structure().forEach(action);
    }

    Labels labels();

    Structure structure();

    default String label(int node) {
        return labels().of(node);
    }

    GraphInfo info();

    /** Whether the cycles of some part that no other part influences have lengths with a common factor, as in a bipartite graph. */
    boolean isPeriodic();

    /** Each degree that some node has. */
    default BitSet occurringDegrees() {
        BitSet degrees = new BitSet();
        int unlike = this instanceof CompleteGraph ? 1 : nodes();
        IntStream.range(0, unlike).map(this::degree).forEach(degrees::set);
        return degrees;
    }
}
