package voterlab.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import voterlab.input.Numbers;
import voterlab.input.Rows;

/** Reads a table with the columns {@code node} and {@code opinion}. Without a header, they are its only two. */
final class OpinionFile {
    private OpinionFile() {}

    static Map<String, Integer> read(Path path) {
        return Rows.read(path, OpinionFile::parse);
    }

    private static Map<String, Integer> parse(Rows rows) throws IOException {
        List<String> row = rows.next();
        List<String> names = row == null
                ? List.of()
                : row.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
        int node = names.indexOf("node");
        int opinion = names.indexOf("opinion");
        if (node >= 0 && opinion >= 0) {
            row = rows.next();
        } else if (names.size() == 2 && names.get(1).matches("[0-9.]+")) {
            node = 0;
            opinion = 1;
        } else {
            throw rows.error("an initial state must start with the header node,opinion.");
        }
        Map<String, Integer> opinions = new LinkedHashMap<>();
        for (; row != null; row = rows.next()) {
            if (row.size() <= Math.max(node, opinion)) {
                throw rows.error("a row needs a node and its opinion.");
            }
            String field = row.get(opinion);
            int value = rows.parsed(() -> Numbers.integer(field, "the opinion"));
            if (opinions.put(row.get(node), value) != null) {
                throw rows.error("the node '" + row.get(node) + "' is listed twice.");
            }
        }
        return opinions;
    }
}
