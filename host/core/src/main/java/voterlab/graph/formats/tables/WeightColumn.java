package voterlab.graph.formats.tables;

import static voterlab.input.TextFile.quote;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import voterlab.graph.network.EdgeOptions;
import voterlab.input.Heading;
import voterlab.input.Rows;
import voterlab.input.Rows.Row;
import voterlab.input.TextFile;

/** Where the rows of an edge list have the weights that were asked for. */
final class WeightColumn {
    private final TextFile file;
    private final int column;

    /** Whether a row without a weight counts once, as it does for KONECT and networkx. */
    private final boolean isOptional;

    /** Finds the weight among the attributes that networkx writes in braces, if that is where it is. */
    private final @Nullable Pattern attribute;

    /** {@code names} has a name for each column, or none. {@code tagged} is the column of the layers or times, or -1. */
    WeightColumn(TextTable table, Heading heading, Row names, Preamble preamble, int tagged) {
        file = table.file();
        EdgeOptions options = table.options().edges();
        String wanted = options.weights();
        int named = wanted == null ? -1 : file.parsed(0, () -> EndNames.column(names, wanted));
        Row first = table.sample().get(Math.min(heading.rows(), table.sample().size() - 1));
        boolean isElsewhere = wanted != null && named < 0;
        boolean inBraces = first.get(2).startsWith("{")
                && (!options.counts() || rest(first).contains("'count'"));
        attribute = wanted != null && isElsewhere && inBraces
                ? Pattern.compile("(?i)['\"]" + Pattern.quote(wanted) + "['\"]: ?(?:np\\.\\w+\\()?([^\\s,})]*)")
                : null;
        boolean mayBeThird = heading.rows() == 0 && (first.size() == (tagged < 0 ? 3 : 4) || !preamble.kind.isEmpty());
        boolean isThird = isElsewhere && attribute == null && mayBeThird && options.names(EdgeOptions.WEIGHT);
        boolean countsRepeats = options.counts() && preamble.countsRepeats();
        isOptional = countsRepeats || (attribute != null && options.openWeights());
        column = isThird || countsRepeats ? (tagged == -1 || tagged > 2 ? 2 : 3) : named;
        boolean isDynamic = preamble.kind.equals("dynamic");
        file.require(column < 0 || !isDynamic, "its rows add and remove edges, and have no `weights`.");
        if (wanted != null && !isUsed() && !options.counts()) {
            throw table.error("no column is called " + quote(wanted)
                    + ". Set `weights` to a column's name or number, or to count. The first row is "
                    + table.sample().getFirst().quoted(",") + ".");
        }
        boolean isEnd = column == heading.first() || column == heading.second();
        table.require(
                !isEnd, "column " + (column + 1) + " holds an end of the edges, so it cannot hold the `weights`.");
    }

    /** The name under which a table declares weights: in its header, among networkx's attributes, or as KONECT and voterlab do. */
    static Optional<String> declared(TextTable table, Heading heading, Row names, Preamble preamble) {
        Row first = table.sample().get(Math.min(heading.rows(), table.sample().size() - 1));
        boolean isUnnamed = first.get(2).startsWith("{")
                ? table.sample().stream().anyMatch(row -> rest(row).matches(".*['\"]weight['\"]:.*"))
                : first.size() > 2 && heading.rows() == 0 && preamble.declaresWeights();
        return names.fields().stream()
                .filter(name -> heading.rows() > 0 && EdgeOptions.declaresWeights(name))
                .findFirst()
                .or(() -> Optional.of(EdgeOptions.WEIGHT).filter(_ -> isUnnamed));
    }

    /** Whether the rows have weights to read. */
    boolean isUsed() {
        return column >= 0 || attribute != null;
    }

    private static String rest(Row row) {
        return String.join(" ", row.fields().subList(Math.min(2, row.size()), row.size()));
    }

    /** Of the present row. */
    double of(Rows rows) {
        if (attribute != null) {
            Matcher found = attribute.matcher(rest(rows.row()));
            return EdgeOptions.weight(file, found.find() ? found.group(1) : isOptional ? "1" : "", rows.line());
        }
        boolean isAbsent = column < 0 || (isOptional && rows.isEmpty(column));
        long whole = isAbsent ? 1 : rows.whole(column);
        return whole >= 0 ? (double) whole : EdgeOptions.weight(file, rows.field(column), rows.line());
    }

    @Override
    public String toString() {
        return column < 0 ? "the attributes" : "column " + (column + 1);
    }
}
