package voterlab.graph.formats;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import voterlab.input.Heading;
import voterlab.input.Numbers;
import voterlab.input.Rows.Row;
import voterlab.input.Separator;

/** Refuses tables that would read without a hitch, and give another graph than the one that was saved. */
final class Lookalikes {
    private static final Pattern OPENED = Pattern.compile("\\([^)]*");
    /** A table with so many columns and at most half as many rows may lie on its side. */
    private static final int LONG_ROW = 8;

    private Lookalikes() {}

    /** networkx writes labels without quotes, and an edge's attributes in braces after the second. */
    static void requireWholeLabels(TextTable table, Format format) {
        List<Row> sample = table.sample();
        if (sample.stream()
                .allMatch(row -> row.size() > 1 && OPENED.matcher(row.get(0)).matches())) {
            throw table.file()
                    .error(
                            sample.getFirst().line(),
                            "labels such as (0, 0) would be cut in two. Put them in quotes, number the nodes, or save the graph as GraphML.");
        }
        for (Row row : sample) {
            int brace = IntStream.range(1, row.size())
                    .filter(column -> row.get(column).matches("\\{(}|'.*)"))
                    .findFirst()
                    .orElse(0);
            if (brace == 1) {
                throw table.file()
                        .error(
                                row.line(),
                                "this is a multiline adjacency list. Save the graph as an edge list or GraphML.");
            }
            if (brace > 2 && table.separator() == Separator.SPACE && format == Format.EDGES) {
                throw table.file()
                        .error(
                                row.line(),
                                "the attributes start in column " + (brace + 1)
                                        + ", so labels may have spaces in them. Save the graph with commas between them, or set `columns` to 1,2.");
            }
        }
    }

    static void requireEdgeList(TextTable table) {
        List<Row> sample = table.sample();
        if (AdjacencyMatrix.mayBe(sample)) {
            throw table.file()
                    .error(
                            0,
                            "this table of numbers may be an adjacency matrix or an edge list. Set `format` to matrix or edges.");
        }
        if (AdjacencyLists.mayBe(sample)) {
            throw table.file()
                    .error(
                            0,
                            "the rows differ in length, and may list each node's neighbours. Set `format` to adjlist or edges.");
        }
        if (sample.size() <= LONG_ROW / 2
                && sample.stream()
                        .allMatch(row -> row.size() >= LONG_ROW
                                && row.size() == sample.getFirst().size())
                && Heading.named(sample, EndNames.SOURCES, EndNames.TARGETS).isEmpty()) {
            throw table.file()
                    .error(
                            0,
                            "with " + Numbers.count(sample.size(), "row") + " of "
                                    + sample.getFirst().size()
                                    + " fields, this may have an edge in each column. Transpose it, or set `format` to edges.");
        }
    }
}
