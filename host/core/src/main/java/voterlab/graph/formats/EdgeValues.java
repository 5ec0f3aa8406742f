package voterlab.graph.formats;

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
}
