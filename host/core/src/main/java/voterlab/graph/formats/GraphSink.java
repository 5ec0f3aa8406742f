package voterlab.graph.formats;

import java.util.List;

/** Takes what a reader finds. Nodes get numbers from 0 as they first appear. */
public interface GraphSink {
    /** Makes room for a graph of up to this size, or refuses at once if it cannot be held. */
    void expect(long nodes, long edges);

    int node(String label);

    /** The same as for the label that spells this number. */
    int node(long label);

    boolean has(String label);

    /** How many there are so far. */
    int nodes();

    void edge(int from, int to);

    /** Gives the nodes so far other labels, which differ from each other. No node may be looked up after this. */
    void rename(List<String> labels);

    /** Something that was done to the file. It is said once, however often it is noted. */
    void note(String text);

    default void noteDirections() {
        note("merged the directions of the edges");
    }

    default void noteWeights() {
        note("ignored the weights");
    }
}
