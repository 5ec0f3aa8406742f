package voterlab.formats;

import java.io.IOException;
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
    interface EdgeAction {
        void accept(int low, int high) throws IOException;
    }

    /** Each edge once. */
    default void forEachEdge(EdgeAction action) throws IOException {
        for (int node = 0; node < nodes(); node++) {
            for (int other : neighbours(node).toArray()) {
                if (other > node) {
                    action.accept(node, other);
                }
            }
        }
    }
}
