package voterlab.graph.formats.tables;

import static voterlab.input.Heading.isNumber;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import voterlab.graph.network.GraphCollector;
import voterlab.input.Rows;
import voterlab.input.Rows.Row;

/** Tables in which each row has a node and then its neighbours, as networkx writes them. */
final class AdjacencyLists {
    private AdjacencyLists() {}

    /** Whether a table may as well be such lists as an edge list. */
    static boolean mayBe(List<Row> sample) {
        int width = sample.getLast().size();
        List<Row> rows = sample.stream()
                .skip(isHeaded(sample) ? 1 : 0)
                .dropWhile(row -> row.size() < width - 1 && !isNumber(row.get(0)))
                .toList();
        Set<String> firsts = rows.stream().map(row -> row.get(0)).collect(Collectors.toSet());
        List<String> rest =
                rows.stream().flatMap(row -> row.fields().stream().skip(2)).toList();
        boolean ragged = rows.stream().skip(1).map(Row::size).distinct().count() > 1;
        return ragged
                && firsts.size() == rows.size()
                && !rest.isEmpty()
                && (firsts.containsAll(rest)
                        || (rows.stream().map(Row::size).distinct().count() > 2
                                && rest.stream().allMatch(label -> label.matches("\\d+"))));
    }

    /** Whether the first row has words that never come again, and that stand above numbers or are numbered themselves. */
    private static boolean isHeaded(List<Row> sample) {
        Row first = sample.getFirst();
        Set<String> below =
                sample.stream().skip(1).flatMap(row -> row.fields().stream()).collect(Collectors.toSet());
        return first.size() > 1
                && !below.isEmpty()
                && first.fields().stream()
                        .noneMatch(name -> isNumber(name) || (!name.isEmpty() && below.contains(name)))
                && (below.stream().allMatch(label -> label.isEmpty() || isNumber(label))
                        || EndNames.pair(first).stream().anyMatch(place -> place > 0));
    }

    static void read(TextTable table, GraphCollector sink) throws IOException {
        table.require(
                sink.options().weights() == null || sink.options().counts(),
                "lists of neighbours have no weights, so `weights` can only be count.");
        boolean headed = Objects.requireNonNullElseGet(table.options().header(), () -> isHeaded(table.sample()));
        boolean mutual = new Preamble(table).direction.isMutual(sink);
        boolean[] skipped = {false};
        try (Rows rows = table.rows()) {
            rows.onComment(text -> {
                if (sink.nodes() > 0 && text.matches("[#%][^\\s#%].*") && !skipped[0]) {
                    skipped[0] = true;
                    sink.note("skipped line " + rows.line()
                            + ", and any like it, as a comment. A label that starts with # or % can be put in quotes");
                }
            });
            if (headed && rows.advance()) {
                sink.note("skipped " + table.file().place(rows.line()) + " as a header");
            }
            while (rows.advance()) {
                rows.require(!rows.isEmpty(0), "a row must start with its node.");
                int node = sink.node(rows.field(0).replaceFirst("(?<=.):$", ""));
                for (int column = 1; column < rows.size(); column++) {
                    if (!rows.isEmpty(column)) {
                        sink.edge(node, sink.node(rows.field(column)), 1, mutual);
                    }
                }
            }
        }
    }
}
