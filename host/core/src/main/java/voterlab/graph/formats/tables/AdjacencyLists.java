package voterlab.graph.formats.tables;

import static voterlab.graph.formats.tables.TextTable.labels;
import static voterlab.graph.formats.tables.TextTable.lengths;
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
        Set<String> firsts = labels(rows, 0);
        List<String> rest =
                rows.stream().flatMap(row -> row.fields().stream().skip(2)).toList();
        boolean ragged = lengths(rows.stream().skip(1).toList()) > 1;
        boolean areNumbers = lengths(rows) > 2 && rest.stream().allMatch(label -> label.matches("\\d+"));
        return ragged && firsts.size() == rows.size() && !rest.isEmpty() && (firsts.containsAll(rest) || areNumbers);
    }

    /** Whether the first row has words that never come again, and that stand above numbers or are numbered themselves. */
    private static boolean isHeaded(List<Row> sample) {
        Row first = sample.getFirst();
        Set<String> below =
                sample.stream().skip(1).flatMap(row -> row.fields().stream()).collect(Collectors.toSet());
        boolean areNew = !first.any(name -> isNumber(name) || (!name.isEmpty() && below.contains(name)));
        boolean overNumbers = below.stream().allMatch(label -> label.isEmpty() || isNumber(label));
        boolean isNumbered = EndNames.pair(first).orElse(0) > 0;
        return first.size() > 1 && !below.isEmpty() && areNew && (overNumbers || isNumbered);
    }

    static void read(TextTable table, GraphCollector sink) throws IOException {
        boolean hasNoWeights =
                sink.options().weights() == null || sink.options().counts();
        table.require(hasNoWeights, "lists of neighbours have no weights, so `weights` can only be count.");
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
