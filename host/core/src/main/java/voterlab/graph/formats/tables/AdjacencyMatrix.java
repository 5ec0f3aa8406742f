package voterlab.graph.formats.tables;

import static voterlab.graph.formats.tables.TextTable.labels;
import static voterlab.input.Heading.isNumber;
import static voterlab.input.Numbers.NOT_WHOLE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.graph.formats.EdgeValues;
import voterlab.graph.network.GraphCollector;
import voterlab.input.Heading;
import voterlab.input.Rows;
import voterlab.input.Rows.Row;
import voterlab.input.Separator;
import voterlab.input.TextFile;

/** Square tables in which any cell that is not zero is an edge. */
final class AdjacencyMatrix {
    /** A table of zeros and ones that is this wide is no edge list, whether it is square or not. */
    private static final int WIDE = 6;

    private static final Pattern MISSING = Pattern.compile("(?i)|na|nan");

    private AdjacencyMatrix() {}

    /** NaN if the field is no cell. */
    static double value(String field) {
        if (isNumber(field)) {
            return Double.parseDouble(field.replace(',', '.'));
        }
        boolean isNone =
                field.equalsIgnoreCase("false") || MISSING.matcher(field).matches();
        return field.equalsIgnoreCase("true") ? 1 : isNone ? 0 : Double.NaN;
    }

    static boolean areCells(Row row, int side) {
        return row.fields().stream().skip(side).noneMatch(field -> Double.isNaN(value(field)));
    }

    static int width(List<Row> rows) {
        return rows.stream().mapToInt(Row::size).max().orElseThrow();
    }

    static List<Row> withoutTitles(List<Row> sample) {
        int width = width(sample);
        return sample.stream()
                .dropWhile(row -> row.size() < width - 1 && !isNumber(row.get(0)))
                .toList();
    }

    /** Whether the names along the top stand again down the side. */
    static boolean isLabelled(List<Row> sample) {
        return !columnNames(withoutTitles(sample)).isEmpty();
    }

    /** Empty unless it is labelled. The header's corner may be empty, named or missing. */
    private static List<String> columnNames(List<Row> table) {
        Row header = table.getFirst();
        List<Row> rows = table.subList(1, table.size());
        boolean hollow = IntStream.range(0, rows.size())
                .allMatch(row -> value(rows.get(row).get(row + 1)) == 0);
        for (int corner = isNumber(header.get(0)) ? 0 : 1; corner >= 0 && rows.size() >= 2; corner--) {
            List<String> names = header.fields().subList(corner, header.size());
            int shortest = corner == 1 ? 1 : names.size() + 1;
            // Two columns with an index may as well be two edges, and so may a few that R has numbered.
            boolean sure = hollow || rows.size() >= WIDE;
            Predicate<Row> fits = row -> row.size() >= shortest && row.size() <= names.size() + 1 && areCells(row, 1);
            IntPredicate recurs = row -> sure
                    ? stands(names.get(row), rows.get(row).get(0), row)
                    : names.get(row).equals(rows.get(row).get(0));
            boolean hasShape = (names.size() > 2 || hollow) && rows.size() <= names.size();
            if (hasShape
                    && rows.stream().allMatch(fits)
                    && IntStream.range(0, rows.size()).allMatch(recurs)) {
                return names;
            }
        }
        return List.of();
    }

    /** Whether a column's name stands for a row's. R calls columns V1, V2 and so on, or mends their names. */
    private static boolean stands(String column, String label, int row) {
        String mended = label.replaceAll("[^\\p{L}\\p{N}_]", ".");
        return List.of(label, "V" + (row + 1), "X" + label, mended).contains(column);
    }

    /** Whether it is square and has only zeros and ones, and is symmetric or stands below a row of names. It may have a column of names instead. */
    static boolean isBare(List<Row> sample) {
        return isBare(sample, 0, 0) || isBare(sample, 0, 1) || isBare(sample, 1, 0);
    }

    /** With so many rows of names at the top, and columns of them at the side. */
    private static boolean isBare(List<Row> sample, int top, int side) {
        List<Row> table = withoutTitles(sample);
        List<Row> rows = table.subList(Math.min(table.size(), top), table.size());
        int nodes = width(table) - side;
        boolean isHeaded = top == 1 && !table.getFirst().any(name -> !Double.isNaN(value(name)));
        boolean isWhole = rows.size() == nodes || (rows.size() < nodes && Rows.isFull(sample));
        Predicate<Row> isUnfit = row -> row.size() != nodes + side || (side == 1 && areCells(row, 0));
        if (nodes <= 2 || !isWhole || rows.stream().anyMatch(isUnfit)) {
            return false;
        }
        double[][] cells = cells(rows, side);
        return isBinary(cells) && (isHeaded || isSymmetric(cells, rows.size()));
    }

    private static double[][] cells(List<Row> rows, int side) {
        return rows.stream()
                .map(row -> row.fields().stream().skip(side).mapToDouble(AdjacencyMatrix::value))
                .map(DoubleStream::toArray)
                .toArray(double[][]::new);
    }

    private static boolean isBinary(double[][] cells) {
        return Arrays.stream(cells).flatMapToDouble(Arrays::stream).allMatch(cell -> cell == 0 || cell == 1);
    }

    private static boolean isSymmetric(double[][] cells, int square) {
        return IntStream.range(0, square)
                .allMatch(i -> IntStream.range(0, i).allMatch(j -> cells[i][j] == cells[j][i]));
    }

    /** Whether a table may as well be a matrix as an edge list, with or without names on either side. */
    static boolean mayBe(List<Row> sample) {
        List<Row> rows = withoutTitles(sample);
        return namesRecur(rows)
                || IntStream.range(0, Math.min(2, rows.size()))
                        .mapToObj(top -> rows.subList(top, rows.size()))
                        .anyMatch(body -> mayBe(body, 0) || (labels(body, 0).size() == body.size() && mayBe(body, 1)));
    }

    /** As in a labelled matrix that has been reordered or added to: the header's words name rows of numbers. */
    private static boolean namesRecur(List<Row> rows) {
        Set<String> words = rows.getFirst().fields().stream()
                .filter(field -> Double.isNaN(value(field)))
                .collect(Collectors.toSet());
        Stream<String> fields = rows.stream()
                .skip(1)
                .filter(row -> row.fields().stream().filter(Heading::isNumber).count() >= Math.max(3, row.size() - 2))
                .flatMap(row -> row.fields().stream());
        return fields.filter(words::contains).distinct().count() >= 3;
    }

    private static boolean mayBe(List<Row> rows, int side) {
        int width = rows.getFirst().size() - side;
        Predicate<Row> fits = row -> row.size() == width + side && !row.get(0).isEmpty() && areCells(row, side);
        if (width < 3 || rows.size() < 3 || !rows.stream().allMatch(fits)) {
            return false;
        }
        double[][] cells = cells(rows, side);
        int square = Math.min(width, cells.length);
        boolean hollow = IntStream.range(0, square).allMatch(i -> cells[i][i] == 0);
        boolean isTypical = isBinary(cells) || hollow || isSymmetric(cells, square);
        return width >= WIDE ? isTypical || width == cells.length : isTypical && width == cells.length;
    }

    /** Without names, the nodes are numbered from 0. */
    static void read(TextTable table, GraphCollector sink) throws IOException {
        if (NamedMatrix.isReordered(table.sample())) {
            NamedMatrix.read(table, sink);
            return;
        }
        List<Row> sample = withoutTitles(table.sample());
        Row first = sample.getFirst();
        List<String> columns = columnNames(sample);
        boolean labelled = !columns.isEmpty();
        List<String> labels = firstFields(table, first.line() + (labelled ? 1 : 0));
        boolean areNames =
                labels.size() == width(sample) - 1 && Set.copyOf(labels).size() == labels.size();
        int side = labelled || areNames ? 1 : 0;
        int nodes = labelled ? columns.size() : width(sample) - side;
        List<String> numbers =
                IntStream.range(0, nodes).mapToObj(Integer::toString).toList();
        // pandas heads the columns 0, 1, 2 and so on.
        boolean isNumbered = labels.size() != nodes && first.fields().equals(numbers);
        boolean headed = side == 1 ? labelled : !areCells(first, 0) || isNumbered;
        int height = labels.size() - (headed && !labelled ? 1 : 0);
        String rule = "an adjacency matrix must be square, with its rows named as its columns are, if at all.";
        String remedy = " If its rows and columns are different nodes, set `format` to twomode.";
        table.require(height == nodes, rule + " This has " + height + " rows of " + nodes + "." + remedy);
        List<String> names = side == 1 ? labels : headed ? first.fields() : numbers;
        names.forEach(sink::node);
        String problem = "each of the " + nodes + " nodes must have a name of its own.";
        table.require(sink.nodes() == nodes, first.line(), problem);
        EdgeValues cells = new EdgeValues(table.file(), sink);
        MatrixTotals margins = new MatrixTotals(names, names);
        table.forEachRow(first.line() + (headed ? 1 : 0), (rows, row) -> {
            // A spreadsheet may leave the zeros blank.
            boolean mayBeShort = labelled && table.separator() != Separator.SPACE;
            boolean isRagged = rows.size() > nodes + side || (rows.size() < nodes + side && !mayBeShort);
            if (isRagged || (labelled && !stands(columns.get(row), rows.field(0), row))) {
                throw rows.error(
                        "an adjacency matrix must be square, with its rows in the order of its " + nodes + " columns.");
            }
            for (int column = side; column < rows.size(); column++) {
                double value = cell(rows, column, cells.weigh() && column - side != row, sink);
                cells.add(row, column - side, value, false, rows.line());
                margins.add(row, column - side, value);
            }
        });
        margins.requireNone(table.file());
        sink.note("read it as an adjacency matrix");
        sink.declareDirections();
        sink.noteMatrix();
    }

    static List<String> firstFields(TextTable table, int fromLine) throws IOException {
        List<String> fields = new ArrayList<>();
        table.forEachRow(fromLine, (rows, _) -> fields.add(rows.field(0)));
        return fields;
    }

    /** {@code needed} is whether a missing value is an error, and not 0. */
    static double cell(Rows rows, int column, boolean needed, GraphCollector sink) {
        long whole = rows.whole(column);
        double value = whole != NOT_WHOLE ? (double) whole : value(rows.field(column));
        if (needed && whole == NOT_WHOLE && isNumber(rows.field(column))) {
            return rows.real(column, "each cell");
        }
        if (Double.isNaN(value)) {
            throw rows.error("each cell must be a number, true, false or blank, not "
                    + TextFile.quote(rows.field(column)) + ".");
        }
        if (whole == NOT_WHOLE && MISSING.matcher(rows.field(column)).matches()) {
            if (needed && !rows.isEmpty(column) && !sink.options().openWeights()) {
                throw rows.error("the weight in column " + (column + 1) + " is missing. Write 0 for no edge.");
            }
            sink.note("took missing cells for no edge");
        }
        return value;
    }
}
