package voterlab.graph;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import voterlab.input.Rows;

/**
 * Reads a row per edge, whose first two fields are the labels of its ends. Nodes are numbered in numerical order when
 * every label is a whole number, and otherwise as they first appear.
 */
final class EdgeListReader {
    private static final Pattern COLUMN_NAME =
            Pattern.compile("(source|target|src|dst|dest|from|to)([ _]?node)?([ _]?id)?");
    private static final Pattern OTHER_FORMAT = Pattern.compile(
            "(<\\?xml|<graphml|<gexf|\\*vertices|\\*network|creator \"?|graph ?\\[|graph$|%%matrixmarket|\\{|\\[).*");

    private final Rows rows;
    private final NetworkBuilder builder = new NetworkBuilder(1024);
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> labels = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private boolean extraColumns;

    private EdgeListReader(Rows rows) {
        this.rows = rows;
    }

    static Network read(Path path) {
        return Rows.read(path, rows -> new EdgeListReader(rows).parse());
    }

    private Network parse() throws IOException {
        List<String> first = rows.next();
        if (first == null) {
            throw rows.error("the file has no edges.");
        }
        int firstLine = rows.line();
        if (isOtherFormat(rows.banner()) || isOtherFormat(String.join(" ", first))) {
            throw rows.error("this is not an edge list. Save the graph with one edge per line, as two node labels.");
        }
        requireEdge(first);
        boolean header = isColumnName(first.get(0)) && isColumnName(first.get(1));
        if (header) {
            notes.add("skipped the header on line " + firstLine);
        } else if (first.stream().filter(EdgeListReader::isColumnName).count() > 1) {
            throw rows.error("the ends of each edge must be the first two columns. Remove the columns before them.");
        } else {
            add(first);
        }
        boolean restIsWhole = true;
        int edges = 0;
        for (List<String> row = rows.next(); row != null; row = rows.next()) {
            requireEdge(row);
            add(row);
            restIsWhole = restIsWhole && Labels.isWhole(row.get(0)) && Labels.isWhole(row.get(1));
            edges++;
        }
        if (!header && edges > 0 && restIsWhole && !(Labels.isWhole(first.get(0)) || Labels.isWhole(first.get(1)))) {
            throw rows.error(firstLine, "this looks like a title or a header, not an edge. Start the line with #.");
        }
        if (builder.ends() == 0) {
            throw rows.error("the file has no edges between different nodes.");
        }
        if (extraColumns) {
            notes.add("ignored the columns after the first two, such as weights");
        }
        if (labels.stream().allMatch(Labels::isWhole)) {
            sortNumerically();
        }
        return builder.build(labels.size(), Labels.named(labels), notes);
    }

    private static boolean isOtherFormat(String line) {
        return OTHER_FORMAT.matcher(line.strip().toLowerCase(Locale.ROOT)).matches();
    }

    private static boolean isColumnName(String field) {
        return COLUMN_NAME.matcher(field.toLowerCase(Locale.ROOT)).matches();
    }

    private void requireEdge(List<String> row) {
        if (row.size() < 2 || row.get(0).isEmpty() || row.get(1).isEmpty()) {
            throw rows.error("an edge needs two node labels at the start of its line. Start a comment with #.");
        }
    }

    private void add(List<String> row) {
        builder.add(number(row.get(0)), number(row.get(1)));
        extraColumns |= row.size() > 2;
    }

    private int number(String label) {
        @Nullable Integer known = numbers.putIfAbsent(label, labels.size());
        if (known != null) {
            return known;
        }
        labels.add(label);
        return labels.size() - 1;
    }

    private void sortNumerically() {
        labels.sort(Comparator.comparingLong(Long::parseLong));
        int[] newNumbers = new int[labels.size()];
        for (int node = 0; node < newNumbers.length; node++) {
            newNumbers[number(labels.get(node))] = node;
        }
        builder.renumber(newNumbers);
    }
}
