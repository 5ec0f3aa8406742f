package voterlab.formats;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import voterlab.input.Heading;
import voterlab.input.Rows;
import voterlab.input.Rows.Row;

/** Tables with a row for each node: adjacency matrices and adjacency lists. */
final class Adjacency {
    /** A table of zeros and ones that is this wide is no edge list, whether it is square or not. */
    private static final int WIDE = 6;

    private Adjacency() {}

    /** Whether the names along the top stand again down the side. */
    static boolean isLabelledMatrix(List<Row> sample) {
        List<Row> table = withoutTitles(sample);
        if (table.size() < 3) {
            return false;
        }
        List<String> names = names(table.getFirst(), table.get(1).size() - 1);
        // Two columns with an index may as well be two edges.
        return (names.size() > 2
                        || (names.size() == 2
                                && table.get(1).get(1).matches("0([.,]0+)?")
                                && table.get(2).get(2).matches("0([.,]0+)?")))
                && table.size() - 1 <= names.size()
                && (table.getFirst().size() == names.size()
                        || !Heading.isNumber(table.getFirst().get(0)))
                && IntStream.range(1, table.size())
                        .allMatch(row -> table.get(row).size() == names.size() + 1
                                && table.get(row).get(0).equals(names.get(row - 1))
                                && table.get(row).fields().stream().skip(1).allMatch(Heading::isNumber));
    }

    /** The last {@code count} fields of a header, whose corner may be empty, named or missing. */
    private static List<String> names(Row header, int count) {
        return header.size() - count == 0 || header.size() - count == 1
                ? header.fields().subList(header.size() - count, header.size())
                : List.of();
    }

    private static List<Row> withoutTitles(List<Row> sample) {
        int width = sample.getLast().size();
        return sample.stream()
                .dropWhile(row -> row.size() < width - 1 && !Heading.isNumber(row.get(0)))
                .toList();
    }

    /** Refuses a table that may as well be a matrix or adjacency lists as an edge list. */
    static void requireNeither(TextTable table) {
        List<Row> rows = withoutTitles(table.sample());
        if (mayBeMatrix(rows) || (rows.size() > 1 && mayBeMatrix(rows.subList(1, rows.size())))) {
            throw table.file()
                    .error(
                            0,
                            "this table of numbers may be an adjacency matrix or an edge list. Set `format` to matrix or edges.");
        }
        Set<String> firsts = rows.stream().map(row -> row.get(0)).collect(Collectors.toSet());
        List<String> rest =
                rows.stream().flatMap(row -> row.fields().stream().skip(2)).toList();
        boolean ragged = rows.stream().skip(1).map(Row::size).distinct().count() > 1;
        if (ragged
                && firsts.size() == rows.size()
                && !rest.isEmpty()
                && (firsts.containsAll(rest)
                        || (rows.stream().map(Row::size).distinct().count() > 2
                                && rest.stream().allMatch(label -> label.matches("\\d+"))))) {
            throw table.file()
                    .error(
                            0,
                            "the rows differ in length, and may list each node's neighbours. Set `format` to adjlist or edges.");
        }
    }

    private static boolean mayBeMatrix(List<Row> rows) {
        int width = rows.getFirst().size();
        if (width < 3
                || rows.size() < 3
                || !rows.stream()
                        .allMatch(row ->
                                row.size() == width && row.fields().stream().allMatch(Heading::isNumber))) {
            return false;
        }
        double[][] cells = rows.stream()
                .map(row -> row.fields().stream()
                        .mapToDouble(field -> Double.parseDouble(field.replace(',', '.')))
                        .toArray())
                .toArray(double[][]::new);
        int side = Math.min(width, cells.length);
        boolean binary = Arrays.stream(cells).flatMapToDouble(Arrays::stream).allMatch(cell -> cell == 0 || cell == 1);
        boolean hollow = IntStream.range(0, side).allMatch(i -> cells[i][i] == 0);
        boolean symmetric =
                IntStream.range(0, side).allMatch(i -> IntStream.range(0, i).allMatch(j -> cells[i][j] == cells[j][i]));
        return width >= WIDE
                ? binary || hollow || symmetric || width == cells.length
                : width == cells.length && (binary || hollow || symmetric);
    }

    /** Any cell that is not zero is an edge. Without names, the nodes are numbered from 0. */
    static void readMatrix(TextTable table, GraphSink sink) throws IOException {
        List<Row> sample = withoutTitles(table.sample());
        if (sample.isEmpty()) {
            throw table.file().error(0, "there is no matrix here.");
        }
        int side = isLabelledMatrix(sample) ? 1 : 0;
        int nodes = sample.getLast().size() - side;
        List<String> numbers =
                IntStream.range(0, nodes).mapToObj(Integer::toString).toList();
        // pandas heads the columns 0, 1, 2 and so on.
        boolean headed = side == 1
                || !Heading.isNumber(sample.getFirst().get(0))
                || (sample.size() != nodes && sample.getFirst().fields().equals(numbers));
        List<String> names = headed ? names(sample.getFirst(), nodes) : numbers;
        names.forEach(sink::node);
        if (sink.nodes() != nodes) {
            throw table.file()
                    .error(
                            sample.getFirst().line(),
                            "the header must give each of the " + nodes + " columns a name of its own.");
        }
        int row = 0;
        try (Rows rows = table.rows()) {
            while (rows.advance()) {
                if (rows.line() < sample.getFirst().line() + (headed ? 1 : 0)) {
                    continue;
                }
                if (rows.size() != nodes + side
                        || row == nodes
                        || (side == 1 && !rows.field(0).equals(names.get(row)))) {
                    throw rows.error("an adjacency matrix must be square, with its rows in the order of its " + nodes
                            + " columns.");
                }
                for (int column = 0; column < nodes; column++) {
                    cell(row, column, rows.real(column + side, "each cell"), sink);
                }
                row++;
            }
        }
        if (row < nodes) {
            throw table.file()
                    .error(0, "an adjacency matrix must be square, and this has " + row + " rows of " + nodes + ".");
        }
        sink.note("read it as an adjacency matrix");
        sink.noteDirections();
    }

    /** One cell of any matrix. */
    static void cell(int row, int column, double value, GraphSink sink) {
        if (value != 0) {
            sink.edge(row, column);
        }
        if (value != 0 && value != 1) {
            sink.noteWeights();
        }
    }

    /** Each row has a node and then its neighbours, as networkx writes them. */
    static void readLists(TextTable table, GraphSink sink) throws IOException {
        try (Rows rows = table.rows()) {
            while (rows.advance()) {
                if (rows.isEmpty(0)) {
                    throw rows.error("a row must start with its node.");
                }
                int node = sink.node(rows.field(0).replaceFirst("(?<=.):$", ""));
                for (int column = 1; column < rows.size(); column++) {
                    if (!rows.isEmpty(column)) {
                        sink.edge(node, sink.node(rows.field(column)));
                    }
                }
            }
        }
    }
}
