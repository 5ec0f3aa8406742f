package voterlab.model;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import voterlab.graph.formats.Csv;
import voterlab.input.Heading;
import voterlab.input.Rows;
import voterlab.input.TextFile;

/** Reads a table with the column {@code node} and one of values. Without a header, they are its only two. */
final class NodeFile {
    private NodeFile() {}

    static Map<String, Integer> opinions(Path path) {
        return read(
                path, "opinion", List.of("opinion", "state"), (rows, column) -> rows.integer(column, "the opinion"));
    }

    /** {@code names} are what the header may call the values, and {@code value} reads one from its column. */
    static <T> Map<String, T> read(Path path, String name, List<String> names, BiFunction<Rows, Integer, T> value) {
        Map<String, T> values = new LinkedHashMap<>();
        Heading.read(
                path,
                "node," + name,
                List.of("(node|vertex)(id|name|label)?", "label|name", "id"),
                names,
                (rows, heading) -> {
                    if (rows.isEmpty(heading.first()) || rows.isEmpty(heading.second())) {
                        throw rows.error("a row needs a node and its " + name + ".");
                    }
                    String node = Csv.unguarded(rows.field(heading.first()));
                    if (values.put(node, value.apply(rows, heading.second())) != null) {
                        throw rows.error("the node " + TextFile.quote(node) + " is listed twice.");
                    }
                });
        return values;
    }
}
