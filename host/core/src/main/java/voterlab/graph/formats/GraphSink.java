package voterlab.graph.formats;

import java.util.List;
import voterlab.input.TextFile;
import voterlab.progress.Monitor;

/** Takes what a reader finds. Nodes get numbers from 0 as they first appear. */
public interface GraphSink {
    String MERGED = "merged the directions of the edges, which `directed` keeps";
    String UNWEIGHTED = "ignored the weights, which `weights` keeps";

    /** The notes that say that the graph is not the one that was given. */
    List<String> FLATTENINGS = List.of(MERGED, UNWEIGHTED);

    /** Makes room for a graph of up to this size, or refuses at once if it cannot be held. */
    void expect(long nodes, long edges);

    int node(String label);

    /** The same as for the label that spells this number. */
    int node(long label);

    boolean has(String label);

    /** How many there are so far. */
    int nodes();

    /** What is kept of the edges. */
    EdgeOptions options();

    /** An edge that its file declares {@code mutual} goes both ways in a directed graph. A weight of 0 is no edge. */
    void edge(int from, int to, double weight, boolean mutual);

    /** Says that the edges are the cells of a whole matrix. */
    void noteMatrix();

    /** Gives the nodes so far other labels, which differ from each other. No node may be looked up after this. */
    void rename(List<String> labels);

    /** Something that was done to the file. It is said once, however often it is noted. */
    void note(String text);

    /** A note on a guess that may have given another graph than the one that was meant. */
    default void doubt(String text) {
        note(Monitor.WARNING + text);
    }

    /** Hears a value of one of a node's attributes. */
    void attribute(int node, String name, String value);

    /** Says that the source declares directions. */
    default void declareDirections() {
        if (!options().directed() && options().openDirections()) {
            throw new ReadAgainException(options().withDeclaredDirections());
        }
        noteDirections();
    }

    /** Says that the source declares weights, which the edges so far were not given. */
    default void declareWeights(String name) {
        if (options().weights() == null && options().openWeights()) {
            throw new ReadAgainException(options().withDeclaredWeights(name));
        }
        noteWeights();
    }

    /** Says that the source has directions, which it may only have mentioned. */
    default void noteDirections() {
        if (!options().directed()) {
            note(MERGED);
        }
    }

    default void noteWeights() {
        note(
                options().weights() == null
                        ? UNWEIGHTED
                        : "took " + TextFile.quote(options().weights()) + " in place of the weights");
    }
}
