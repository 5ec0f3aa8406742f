package voterlab.graph.formats.structured;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import voterlab.graph.formats.EdgeValues;
import voterlab.graph.network.EdgeOptions;
import voterlab.graph.network.GraphCollector;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.input.Rows;
import voterlab.input.Separator;
import voterlab.input.TextFile;

/** Reads a square matrix in Matrix Market's coordinate or array form. Its nodes are 1 to N. */
public final class MatrixMarket {
    private final TextFile file;
    private final GraphCollector sink;
    private final EdgeValues cells;
    private final List<String> banner = new ArrayList<>();

    /** How many diagonals are left out with all above them: 0 if it is symmetric, 1 if it is skew, and otherwise -1. */
    private int skipped;

    public MatrixMarket(TextFile file, GraphCollector sink) {
        this.file = file;
        this.sink = sink;
        cells = new EdgeValues(file, sink);
    }

    public void read() throws IOException {
        try (Rows rows = new Rows(file, Separator.SPACE)) {
            rows.onComment(comment -> {
                if (banner.isEmpty() && comment.matches("(?i)%+\\s*matrixmarket\\s.*")) {
                    banner.addAll(List.of(comment.toLowerCase(Locale.ROOT).split("\\s+", -1)));
                }
            });
            boolean any = rows.advance();
            boolean dense = banner.contains("array");
            rows.require(
                    any && rows.size() == (dense ? 2 : 3),
                    "a Matrix Market file needs a line with its rows, columns and entries. For a plain edge list, set `format` to edges.");
            int nodes = rows.integer(0, "the number of rows");
            rows.require(
                    nodes == rows.integer(1, "the number of columns") && nodes >= 0,
                    "an adjacency matrix must be square, and this is " + rows.field(0) + " by " + rows.field(1) + ".");
            boolean isSymmetric = banner.contains("symmetric") || banner.contains("hermitian");
            skipped = banner.contains("skew-symmetric") ? 1 : isSymmetric ? 0 : -1;
            boolean fits = !cells.weigh() || (skipped != 1 && !banner.contains("complex"));
            file.require(fits, 1, "the entries of a complex or skew-symmetric matrix cannot be `weights`.");
            long inArray = skipped < 0 ? (long) nodes * nodes : (long) nodes * (nodes + 1 - 2 * skipped) / 2;
            long entries = dense ? inArray : rows.integer(2, "the number of entries");
            sink.numberFromOne(nodes, dense ? 0 : Math.min(entries, file.lines()));
            if (skipped < 0) {
                sink.declareDirections();
                sink.noteMatrix();
            }
            long found = dense ? readArray(rows, nodes) : readCoordinates(rows, nodes);
            String problem = "its size line calls for " + entries + " entries, but it has " + found;
            file.require(found == entries, problem + ". Is it whole?");
        }
    }

    private long readCoordinates(Rows rows, int nodes) throws IOException {
        long found = 0;
        for (; rows.advance(); found++) {
            int row = index(rows, 0, nodes);
            int column = index(rows, 1, nodes);
            double value = rows.size() > 2 || cells.weigh() ? value(rows, 2) : 1;
            cells.add(row, column, value, skipped >= 0, rows.line());
            if (value == 0) {
                sink.note("took entries of 0 for no edge");
            }
        }
        return found;
    }

    private long readArray(Rows rows, int nodes) throws IOException {
        long found = 0;
        for (int column = 0; column < nodes; column++) {
            for (int row = skipped < 0 ? 0 : column + skipped; row < nodes; row++, found++) {
                if (!rows.advance()) {
                    return found;
                }
                cells.add(row, column, value(rows, 0), skipped >= 0, rows.line());
            }
        }
        return found + (rows.advance() ? 1 : 0);
    }

    /** A complex entry has two parts. */
    private double value(Rows rows, int column) {
        return cells.weigh()
                ? EdgeOptions.weight(file, rows.field(column), rows.line())
                : Math.hypot(
                        rows.real(column, "the entry"),
                        rows.size() > column + 1 ? rows.real(column + 1, "the entry") : 0);
    }

    /** A field that numbers a node from 1, as its number from 0. */
    static int index(Rows rows, int column, int nodes) {
        int number = rows.integer(column, "a node's number");
        return number >= 1 && number <= nodes ? number - 1 : rows.parsed(() -> index(rows.field(column), nodes));
    }

    static int index(String field, int nodes) {
        int number = Numbers.integer(field, "a node's number");
        if (number < 1 || number > nodes) {
            throw new InputException("the nodes are numbered from 1 to " + nodes + ", so there is no " + number + ".");
        }
        return number - 1;
    }

    /** For a file without the banner: whether its first row gives the size of a square matrix. */
    public static boolean hasSizeLine(TextFile file) throws IOException {
        try (Rows rows = new Rows(file, Separator.SPACE)) {
            if (!rows.advance() || rows.size() != 3 || rows.whole(0) < 2 || rows.whole(0) != rows.whole(1)) {
                return false;
            }
            long nodes = rows.whole(0);
            Predicate<String> isNode = field -> Numbers.plainWhole(field) <= nodes;
            return rows.sample().stream().allMatch(row -> isNode.test(row.get(0)) && isNode.test(row.get(1)));
        }
    }
}
