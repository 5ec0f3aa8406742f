package voterlab.graph.formats;

import voterlab.input.Rows;
import voterlab.input.TextFile;

/** Turns the cells of a matrix, in any format, into edges. A cell's arc goes from its row to its column. */
final class Cells {
    private final GraphSink sink;
    private final boolean weighs;

    Cells(TextFile file, GraphSink sink) {
        this.sink = sink;
        weighs = sink.options().takesValues(file);
    }

    /** Whether their values are the weights. */
    boolean weigh() {
        return weighs;
    }

    /** The weight of an edge that has this value in the present row. */
    double weight(double value, Rows rows) {
        if (!weighs && value != 1) {
            sink.noteWeights();
        }
        return weighs ? rows.parsed(() -> EdgeOptions.checked(value)) : 1;
    }

    void add(int row, int column, double value, boolean mutual, Rows rows) {
        if (value != 0) {
            sink.edge(row, column, weight(value, rows), mutual);
        }
    }
}
