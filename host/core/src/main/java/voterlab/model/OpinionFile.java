package voterlab.model;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import voterlab.graph.formats.Csv;
import voterlab.input.Heading;
import voterlab.input.TextFile;

/** Reads a table with the columns {@code node} and {@code opinion}. Without a header, they are its only two. */
final class OpinionFile {
    private OpinionFile() {}

    static Map<String, Integer> read(Path path) {
        Map<String, Integer> opinions = new LinkedHashMap<>();
        Heading.read(
                path,
                "node,opinion",
                List.of("(node|vertex)(id|name|label)?", "label|name", "id"),
                List.of("opinion", "state"),
                (rows, heading) -> {
                    if (rows.isEmpty(heading.first()) || rows.isEmpty(heading.second())) {
                        throw rows.error("a row needs a node and its opinion.");
                    }
                    String node = Csv.unguarded(rows.field(heading.first()));
                    if (opinions.put(node, rows.integer(heading.second(), "the opinion")) != null) {
                        throw rows.error("the node " + TextFile.quote(node) + " is listed twice.");
                    }
                });
        return opinions;
    }
}
