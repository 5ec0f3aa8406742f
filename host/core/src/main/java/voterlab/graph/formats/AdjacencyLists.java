package voterlab.graph.formats;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import voterlab.input.Heading;
import voterlab.input.Rows;
import voterlab.input.Rows.Row;

/** Tables in which each row has a node and then its neighbours, as networkx writes them. */
final class AdjacencyLists {
    private AdjacencyLists() {}

    /** Whether a table may as well be such lists as an edge list. */
    static boolean mayBe(List<Row> sample) {
        int width = sample.getLast().size();
        List<Row> rows = sample.stream()
                .dropWhile(row -> row.size() < width - 1 && !Heading.isNumber(row.get(0)))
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

    static void read(TextTable table, GraphSink sink) throws IOException {
        if (sink.options().weights() != null && !sink.options().counts()) {
            throw table.file().error(0, "lists of neighbours have no weights, so `weights` can only be count.");
        }
        boolean[] skipped = {false};
        try (Rows rows = table.rows()) {
            rows.onComment(text -> {
                if (sink.nodes() > 0 && text.matches("[#%][^\\s#%].*") && !skipped[0]) {
                    skipped[0] = true;
                    sink.note("skipped line " + rows.line()
                            + ", and any like it, as a comment. A label that starts with # or % can be put in quotes");
                }
            });
            while (rows.advance()) {
                if (rows.isEmpty(0)) {
                    throw rows.error("a row must start with its node.");
                }
                int node = sink.node(rows.field(0).replaceFirst("(?<=.):$", ""));
                for (int column = 1; column < rows.size(); column++) {
                    if (!rows.isEmpty(column)) {
                        sink.edge(node, sink.node(rows.field(column)), 1, false);
                    }
                }
            }
        }
    }
}
