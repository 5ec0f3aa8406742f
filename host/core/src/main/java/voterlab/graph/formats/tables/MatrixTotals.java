package voterlab.graph.formats.tables;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import voterlab.input.TextFile;

/** Refuses a matrix that ends in a row or a column of sums, which would become a node that is linked to all others. */
final class MatrixTotals {
    private static final Pattern NAMES = Pattern.compile("(?i)((grand|row|column) )?(totals?|sum|all)");

    /** The sums may have been rounded on saving. */
    private static final double ROUNDING = 1e-3;

    private final List<String> rowNames;
    private final List<String> columnNames;

    /** For each column, the sum of its cells less twice the last one. It is 0 where the last is the sum of the rest. */
    private final double[] down;

    /** The same for each row. */
    private final double[] across;

    private double largest;

    MatrixTotals(List<String> rowNames, List<String> columnNames) {
        this.rowNames = rowNames;
        this.columnNames = columnNames;
        down = new double[columnNames.size()];
        across = new double[rowNames.size()];
    }

    void add(int row, int column, double value) {
        down[column] += row == across.length - 1 ? -value : value;
        across[row] += column == down.length - 1 ? -value : value;
        largest = Math.max(largest, Math.abs(value));
    }

    void requireNone(TextFile file) {
        requireNone(file, "row", rowNames, down);
        requireNone(file, "column", columnNames, across);
    }

    private void requireNone(TextFile file, String kind, List<String> names, double[] differences) {
        if (names.size() > 2
                && NAMES.matcher(names.getLast()).matches()
                && Arrays.stream(differences).allMatch(difference -> Math.abs(difference) < ROUNDING * largest)) {
            throw file.error("the last " + kind + ", " + TextFile.quote(names.getLast())
                    + ", holds the sums of the others. Remove it, or rename it if it is a node.");
        }
    }
}
