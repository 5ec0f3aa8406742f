package voterlab.graph.formats;

import java.util.List;
import voterlab.graph.network.EdgeOptions;
import voterlab.graph.network.GraphCollector;
import voterlab.input.TextFile;

/** Turns the cells of a matrix, in any format, into edges. A cell's arc goes from its row to its column. */
public final class EdgeValues {
    private final TextFile file;
    private final GraphCollector sink;
    private final boolean weighs;

    public EdgeValues(TextFile file, GraphCollector sink) {
        this(file, sink, sink.options().takesValues(file));
    }

    /** For the values of an attribute that the user may have chosen. */
    public EdgeValues(TextFile file, GraphCollector sink, boolean weighs) {
        this.file = file;
        this.sink = sink;
        this.weighs = weighs;
    }

    /** Whether their values are the weights. */
    public boolean weigh() {
        return weighs;
    }

    /** The weight of an edge that has this value on a line. */
    public double weight(double value, long line) {
        if (!weighs && value != 1) {
            sink.declareWeights(EdgeOptions.WEIGHT);
        }
        return weighs ? file.parsed(line, () -> EdgeOptions.checked(value)) : 1;
    }

    public void add(int row, int column, double value, boolean mutual, long line) {
        if (value != 0) {
            sink.edge(row, column, weight(value, line), mutual);
        }
    }

    /**
     * For a file with several relations among its nodes, once all have been seen. `weights` can name one, and otherwise they are merged.
     * {@code names} has those that have one, and {@code noun} is what the format calls several.
     */
    public static void settleRelations(TextFile file, GraphCollector sink, int count, List<String> names, String noun) {
        EdgeOptions options = sink.options();
        if (count < 2 || names.stream().anyMatch(options::names)) {
            return;
        }
        String listed = TextFile.quote(names, 20);
        if (options.weights() != null && !options.counts()) {
            String must = "it has " + count + " " + noun + ", so `weights` must ";
            file.require(!names.isEmpty(), must + "be count. Save the one that you want by itself.");
            throw file.error(must + "name one of " + listed + ", or be count.");
        }
        sink.warn("merged its " + count + " " + noun
                + (names.isEmpty() ? "" : " " + listed + ", of which `weights` can pick one"));
    }
}
