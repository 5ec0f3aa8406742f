package voterlab.graph.formats.tables;

import static voterlab.graph.formats.tables.TextTable.labels;
import static voterlab.graph.formats.tables.TextTable.lengths;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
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
                || (AdjacencyMatrix.isBare(sample) && EndNames.heading(sample).isEmpty())) {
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
        Predicate<String> isWord = field -> field.matches("\\p{L}.*");
        Predicate<Row> hasThirdWord = row -> !Heading.isNumber(row.get(0)) && isWord.test(row.get(2));
        boolean ragged = lengths(data) > 1 && data.stream().anyMatch(hasThirdWord);
        Set<String> seconds = labels(data, 1);
        // As in "Ann Lee club", where a first name always has the same word after it.
        boolean fullNames = labels(data, 0, 2).stream().allMatch(isWord)
                && Collections.disjoint(seconds, labels(data, 0))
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
        Predicate<Row> isCut =
                row -> row.size() > 1 && OPENED.matcher(row.get(0)).matches();
        String remedy = "Put them in quotes, number the nodes, or save the graph as GraphML.";
        int line = sample.getFirst().line();
        table.require(!sample.stream().allMatch(isCut), line, "labels such as (0, 0) would be cut in two. " + remedy);
        for (Row row : sample) {
            int brace = IntStream.range(1, row.size())
                    .filter(column -> row.get(column).matches("\\{(}|'.*)"))
                    .findFirst()
                    .orElse(0);
            String multiline = "this is a multiline adjacency list. Save the graph as an edge list or GraphML.";
            table.require(brace != 1, row.line(), multiline);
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

        boolean isWide = sample.size() <= LONG_ROW / 2 && first.size() >= LONG_ROW && lengths(sample) == 1;
        if (isWide && EndNames.heading(sample).isEmpty()) {
            throw table.error("with " + Numbers.count(sample.size(), "row") + " of " + first.size()
                    + " fields, this may have an edge in each column. Transpose it, or set `format` to edges.");
        }
    }
}
