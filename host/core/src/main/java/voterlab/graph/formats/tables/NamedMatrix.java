package voterlab.graph.formats.tables;

import static voterlab.graph.formats.tables.TextTable.labels;
import static voterlab.input.Numbers.count;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import voterlab.graph.formats.EdgeValues;
import voterlab.graph.formats.Format;
import voterlab.graph.network.GraphCollector;
import voterlab.input.Heading;
import voterlab.input.Rows.Row;
import voterlab.input.Separator;

/**
 * A matrix whose rows and columns are found by their names. In a <em>two-mode</em> one they are different nodes. Those without
 * names, or with a name that both sides use, become L1, L2, ... and R1, R2, ....
 */
final class NamedMatrix {
    private NamedMatrix() {}

    /** The sample without its titles, which has a row of names if {@code top} is 1, and a column of them if {@code side} is. */
    private record Shape(List<Row> table, int top, int side) {
        static Shape of(List<Row> sample) {
            List<Row> table = AdjacencyMatrix.withoutTitles(sample);
            Row first = table.getFirst();
            boolean isIndented =
                    table.size() > 1 && (first.get(0).isEmpty() || first.size() < AdjacencyMatrix.width(table));
            boolean hasSide = isIndented
                    || table.stream().skip(1).anyMatch(row -> Double.isNaN(AdjacencyMatrix.value(row.get(0))));
            int side = hasSide ? 1 : 0;
            return new Shape(table, isIndented || !AdjacencyMatrix.areCells(first, side) ? 1 : 0, side);
        }

        List<Row> body() {
            return table.subList(top, table.size());
        }

        /** Empty without a row of names. */
        List<String> columns() {
            List<String> header = table.getFirst().fields();
            boolean hasNoCorner = header.size() < AdjacencyMatrix.width(table)
                    && !table.getFirst().get(0).isEmpty();
            return top == 0 ? List.of() : header.subList(hasNoCorner ? 0 : side, header.size());
        }

        Set<String> rows() {
            return labels(body(), 0);
        }

        boolean isNamedMatrix() {
            return top + side == 2
                    && body().size() > 1
                    && rows().size() == body().size()
                    && Set.copyOf(columns()).size() == columns().size()
                    && body().stream().allMatch(row -> AdjacencyMatrix.areCells(row, 1));
        }
    }

    /** Whether its rows have the names of its columns, but in another order. */
    static boolean isReordered(List<Row> sample) {
        Shape shape = Shape.of(sample);
        boolean hasSameNames = shape.isNamedMatrix() && shape.rows().equals(Set.copyOf(shape.columns()));
        return hasSameNames && shape.columns().size() > 2 && !AdjacencyMatrix.isLabelled(sample);
    }

    /** Whether it surely is one. Where it only may be, that is an error. */
    static boolean isTwoMode(TextTable table) {
        Shape shape = Shape.of(table.sample());
        if (!shape.isNamedMatrix() || shape.columns().stream().anyMatch(EndNames::isValue)) {
            return false;
        }
        double[] cells = shape.body().stream()
                .flatMap(row -> IntStream.rangeClosed(1, shape.columns().size()).mapToObj(row::get))
                .mapToDouble(AdjacencyMatrix::value)
                .toArray();
        boolean hasWords = shape.rows().stream().noneMatch(Heading::isNumber);
        boolean isBinary = Arrays.stream(cells).allMatch(cell -> cell == 0 || cell == 1);
        boolean isSparse = 4 * Arrays.stream(cells).filter(cell -> cell == 0).count() >= cells.length;
        boolean isApart = shape.columns().stream().noneMatch(shape.rows()::contains);
        int width = shape.columns().size();
        if (isApart && (hasWords ? (isBinary && width > 1) || (isSparse && width > 2) : isBinary && width > 2)) {
            return true;
        }
        if (isApart && hasWords && width > 2 && shape.table.getFirst().get(0).isEmpty()) {
            throw table.error(
                    "this may be a matrix whose rows and columns are different nodes. If so, set `format` to twomode, and otherwise `columns` to the two that hold the ends.");
        }
        return false;
    }

    static void read(TextTable table, GraphCollector sink) throws IOException {
        Shape shape = Shape.of(table.sample());
        boolean isOneMode = table.options().format() != Format.TWOMODE && isReordered(table.sample());
        int firstLine = shape.table.getFirst().line() + shape.top;
        List<String> rowNames = AdjacencyMatrix.firstFields(table, firstLine);
        int width = shape.top == 1 ? shape.columns().size() : AdjacencyMatrix.width(shape.table) - shape.side;
        List<String> left = shape.side == 1 ? rowNames : numbers(rowNames.size());
        List<String> right = shape.top == 1 ? shape.columns() : numbers(width);
        boolean isPrefixed =
                !isOneMode && (shape.top + shape.side < 2 || !Collections.disjoint(Set.copyOf(left), right));
        int[] sources = nodes(left, isPrefixed ? "L" : "", sink);
        int[] targets = nodes(right, isPrefixed ? "R" : "", sink);
        int nodes = sources.length + (isOneMode ? 0 : width);
        table.require(sink.nodes() == nodes, "each row and each column must have a name of its own.");
        EdgeValues cells = new EdgeValues(table.file(), sink);
        MatrixTotals margins = new MatrixTotals(left, right);
        table.forEachRow(firstLine, (rows, row) -> {
            if (rows.size() > shape.side + width
                    || (!rows.isSeparated() && width > 1 && table.separator() != Separator.SPACE)
                    || (rows.size() < shape.side + width && table.separator() == Separator.SPACE)) {
                throw rows.error("each row of this matrix must have " + width + " cells.");
            }
            for (int column = shape.side; column < rows.size(); column++) {
                double value = AdjacencyMatrix.cell(rows, column, cells.weigh(), sink);
                cells.add(sources[row], targets[column - shape.side], value, !isOneMode, rows.line());
                margins.add(row, column - shape.side, value);
            }
        });
        margins.requireNone(table.file());
        if (isOneMode) {
            sink.note("read it as an adjacency matrix, whose rows are in another order than its columns");
            sink.declareDirections();
            sink.noteMatrix();
        } else {
            sink.note("read it as a two-mode matrix, which links " + count(sources.length, "row") + " to "
                    + count(width, "column") + (isPrefixed ? ", with L and R before their names" : ""));
        }
    }

    private static int[] nodes(List<String> names, String prefix, GraphCollector sink) {
        return names.stream().mapToInt(name -> sink.node(prefix + name)).toArray();
    }

    private static List<String> numbers(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
    }
}
