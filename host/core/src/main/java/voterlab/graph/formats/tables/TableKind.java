package voterlab.graph.formats.tables;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.graph.formats.Format;
import voterlab.input.Heading;
import voterlab.input.Numbers;
import voterlab.input.Rows.Row;
import voterlab.input.Separator;

/** Tells an edge list from the other kinds of table. It refuses those that would read without a hitch, and may give another graph than the one that was saved. */
final class TableKind {
    private static final Pattern OPENED = Pattern.compile("\\([^)]*");
    /** A table with so many columns and at most half as many rows may lie on its side. */
    private static final int LONG_ROW = 8;

    private TableKind() {}

    /** What a table is, of which the user has said nothing. {@code named} is what its file's name suggests. */
    static Format of(TextTable table, Format named) {
        if (!table.file().isGrid()) {
            requireWholeLabels(table, named);
        }
        List<Row> sample = table.sample();
        if (AdjacencyMatrix.isLabelled(sample)) {
            return Format.MATRIX;
        }
        if (named == Format.ADJLIST) {
            return named;
        }
        if (NamedMatrix.isReordered(sample)
                || (AdjacencyMatrix.isBare(sample)
                        && Heading.named(sample, EndNames.SOURCES, EndNames.TARGETS)
                                .isEmpty())) {
            return Format.MATRIX;
        }
        boolean namesEnds = Stream.of(table.names(0), sample.getFirst())
                .anyMatch(names -> EndNames.pair(names).stream()
                        .anyMatch(first -> !EndNames.arePair(names.get(first + 1), names.get(first + 2))
                                && !isNumbered(names, first)));
        if (!namesEnds && NamedMatrix.isTwoMode(table)) {
            return Format.TWOMODE;
        }
        if (!namesEnds) {
            requireEdgeList(table);
        }
        return Format.EDGES;
    }

    /** As in u1, u2, u3, where the first two are no pair. */
    private static boolean isNumbered(Row names, int first) {
        return names.fields().contains(names.get(first).replaceFirst("\\d$", "3"))
                && names.get(first).matches(".*\\d");
    }

    /** Further words in rows that spaces separate may belong to the labels. */
    static void requireNoSpacesInLabels(TextTable table, List<Row> data) {
        if (table.separator() != Separator.SPACE || data.size() < 3) {
            return;
        }
        boolean ragged = data.stream().map(Row::size).distinct().count() > 1
                && data.stream()
                        .anyMatch(row ->
                                !Heading.isNumber(row.get(0)) && row.get(2).matches("\\p{L}.*"));
        Set<String> seconds = data.stream().map(row -> row.get(1)).collect(Collectors.toSet());
        // As in "Ann Lee club", where a first name always has the same word after it.
        boolean fullNames = data.stream()
                        .allMatch(row -> row.get(0).matches("\\p{L}.*")
                                && row.get(2).matches("\\p{L}.*")
                                && !seconds.contains(row.get(0)))
                && data.stream()
                                .map(row -> row.fields().subList(0, 2))
                                .distinct()
                                .count()
                        < data.size()
                && seconds.size() > 1;
        table.require(
                !ragged && !fullNames,
                "the rows have further words, so labels may have spaces in them. Put those in quotes, or else set `columns` to the two that hold the ends.");
    }

    /** networkx writes labels without quotes, and an edge's attributes in braces after the second. */
    private static void requireWholeLabels(TextTable table, Format format) {
        List<Row> sample = table.sample();
        if (sample.stream()
                .allMatch(row -> row.size() > 1 && OPENED.matcher(row.get(0)).matches())) {
            throw table.error(
                    sample.getFirst().line(),
                    "labels such as (0, 0) would be cut in two. Put them in quotes, number the nodes, or save the graph as GraphML.");
        }
        for (Row row : sample) {
            int brace = IntStream.range(1, row.size())
                    .filter(column -> row.get(column).matches("\\{(}|'.*)"))
                    .findFirst()
                    .orElse(0);
            if (brace == 1) {
                throw table.error(
                        row.line(), "this is a multiline adjacency list. Save the graph as an edge list or GraphML.");
            }
            if (brace > 2 && table.separator() == Separator.SPACE && format == Format.EDGES) {
                throw table.error(
                        row.line(),
                        "the attributes start in column " + (brace + 1)
                                + ", so labels may have spaces in them. Save the graph with commas between them, or set `columns` to 1,2.");
            }
        }
    }

    private static void requireEdgeList(TextTable table) {
        List<Row> sample = table.sample();
        Row first = sample.getFirst();
        // As in id, friend1, friend2, friend3.
        boolean nominates = first.size() > 3 && EndNames.arePair(first.get(1), first.get(2)) && isNumbered(first, 1);
        if (nominates || (AdjacencyLists.mayBe(sample) && !AdjacencyMatrix.mayBe(sample))) {
            throw table.error((nominates ? "the rows" : "the rows differ in length, and")
                    + " may list each node's neighbours. Set `format` to adjlist or edges.");
        }
        table.require(
                !AdjacencyMatrix.mayBe(sample),
                "this table of numbers may be an adjacency matrix or an edge list. Set `format` to matrix or edges, or to twomode if its rows and columns are different nodes.");

        if (sample.size() <= LONG_ROW / 2
                && sample.stream()
                        .allMatch(row -> row.size() >= LONG_ROW
                                && row.size() == sample.getFirst().size())
                && Heading.named(sample, EndNames.SOURCES, EndNames.TARGETS).isEmpty()) {
            throw table.error("with " + Numbers.count(sample.size(), "row") + " of "
                    + sample.getFirst().size()
                    + " fields, this may have an edge in each column. Transpose it, or set `format` to edges.");
        }
    }
}
