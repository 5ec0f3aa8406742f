package voterlab.graph.formats;

import voterlab.input.Rows;
import voterlab.input.TextFile;

/** Turns the cells of a matrix, in any format, into edges. A cell's arc goes from its row to its column. */
public final class EdgeValues {
    private final TextFile file;
    private final GraphSink sink;
    private final boolean weighs;

    public EdgeValues(TextFile file, GraphSink sink) {
        this(file, sink, sink.options().takesValues(file));
    }

    /** For the values of an attribute that the user may have chosen. */
    public EdgeValues(TextFile file, GraphSink sink, boolean weighs) {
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

    public void add(int row, int column, double value, boolean mutual, Rows rows) {
        add(row, column, value, mutual, rows.line());
    }

    public void add(int row, int column, double value, boolean mutual, long line) {
        if (value != 0) {
            sink.edge(row, column, weight(value, line), mutual);
        }
    }
}
