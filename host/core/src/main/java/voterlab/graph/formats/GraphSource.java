package voterlab.graph.formats;

import java.util.stream.IntStream;

/** What a writer needs of a graph on the nodes 0 to N - 1. */
public interface GraphSource {
    int nodes();

    long edges();

    int degree(int node);

    /** A node's neighbours in rising order. */
    IntStream neighbours(int node);

    String label(int node);

    /** Hears an edge. */
    interface EdgeAction<E extends Exception> {
        void accept(int low, int high) throws E;
    }

    /** Each edge once. */
    default <E extends Exception> void forEachEdge(EdgeAction<E> action) throws E {
        for (int node = 0; node < nodes(); node++) {
            for (int other : neighbours(node).toArray()) {
                if (other > node) {
                    action.accept(node, other);
                }
            }
        }
    }
}
