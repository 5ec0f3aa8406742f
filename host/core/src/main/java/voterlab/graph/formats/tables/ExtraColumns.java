package voterlab.graph.formats.tables;

import static voterlab.input.Numbers.count;
import static voterlab.input.TextFile.quote;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import voterlab.graph.formats.Direction;
import voterlab.graph.network.GraphCollector;
import voterlab.input.Heading;
import voterlab.input.Numbers;
import voterlab.input.Rows;
import voterlab.input.Rows.Row;

/** What the other columns of an edge list say of a row's tie: its direction, or that there is none. */
final class ExtraColumns {
    private static final Set<String> NONE = Set.of("", "false", "no", "na");
    private static final Set<String> REMOVALS =
            Set.of("remove", "removed", "delete", "deleted", "unfollow", "unfriend");

    private final TextTable table;
    private final Row names;
    private final int next;
    private final boolean weighs;

    /** The columns that may give the direction, that may say that there is no tie, and that hold words. */
    private final int[] directions;

    private final int[] values;
    private final int[] words;

    /** For each of the values, the rows that have no tie in it. */
    private final long[] absent;

    /** The rows with a 0, and with a negative number, in their last column next to the ends. */
    private long zeros;

    private long negatives;

    /** The columns that have given a direction, and by column the first word in its place that is none. */
    private final BitSet speaking = new BitSet();

    private final Map<Integer, String> unknown = new TreeMap<>();

    ExtraColumns(TextTable table, Heading heading, Row names, boolean weighs) {
        this.table = table;
        this.names = names;
        this.weighs = weighs;
        next = Math.max(heading.first(), heading.second()) + 1;
        List<Row> data = table.below(heading.rows());
        int[] others = IntStream.range(0, Math.min(EndColumns.MAX_COLUMNS, AdjacencyMatrix.width(table.sample())))
                .filter(column -> column != heading.first() && column != heading.second())
                .toArray();
        words = Arrays.stream(others)
                .filter(column -> data.stream().anyMatch(row -> row.get(column).matches("\\p{L}+")))
                .toArray();
        directions = Arrays.stream(others)
                .filter(column -> Direction.mayBeSaidBy(names.get(column))
                        || data.stream().anyMatch(row -> row.get(column).matches("(?i)(un)?directed")))
                .toArray();
        values = Arrays.stream(others)
                .filter(column ->
                        !weighs && !EndNames.isTime(names.get(column)) && !Direction.mayBeSaidBy(names.get(column)))
                .filter(column -> column >= next || !EndNames.isValue(names.get(column)))
                .toArray();
        absent = new long[values.length];
    }

    /** Takes note of a row that has both ends. */
    Direction add(Rows rows) {
        for (int i = 0; i < values.length; i++) {
            boolean isNone = rows.whole(values[i]) == Numbers.NOT_WHOLE && isIn(NONE, rows, values[i]);
            absent[i] += isNone || rows.isZero(values[i]) ? 1 : 0;
        }
        zeros += rows.size() == next + 1 && rows.isZero(next) ? 1 : 0;
        negatives += rows.isNegative(next) ? 1 : 0;
        for (int column : words) {
            if (table.isFormatOpen() && isIn(REMOVALS, rows, column)) {
                throw rows.error(
                        quote(rows.field(column))
                                + " may take an edge away. Save the edges of one time by themselves, or set `format` to edges to keep every row.");
            }
        }
        Direction said = Direction.UNSAID;
        for (int column : directions) {
            Direction own = Direction.of(names.get(column), rows.field(column));
            if (own != Direction.UNSAID) {
                speaking.set(column);
            } else if (!rows.isEmpty(column)) {
                unknown.putIfAbsent(column, rows.field(column));
            }
            said = said.or(own);
        }
        return said;
    }

    private static boolean isIn(Set<String> known, Rows rows, int column) {
        return known.contains(rows.field(column).toLowerCase(Locale.ROOT));
    }

    /** Asks about a table that lists pairs without a tie, once all its rows are in the sink. */
    void check(long edges, GraphCollector sink) {
        long nodes = sink.nodes();
        long pairs = nodes * (nodes - 1) / 2;
        boolean hasEachPair =
                List.of(pairs, pairs + nodes, 2 * pairs, 2 * pairs + nodes).contains(edges);
        for (int i = 0; i < values.length && nodes > 3 && table.isFormatOpen(); i++) {
            boolean isFull = hasEachPair || (edges >= pairs && values[i] == next && zeros > 0);
            if (isFull && absent[i] < edges && absent[i] > (EndNames.isMeasure(names.get(values[i])) ? 0 : 1)) {
                String found = absent[i] + " have a 0 or nothing in column " + (values[i] + 1);
                throw table.error(
                        "there are rows enough for every pair of nodes, and " + found
                                + ", so this may be a matrix in long form. Set `weights` to the column of the ties, or `format` to edges to keep every row.");
            }
        }
        unknown.forEach((column, word) -> {
            if (sink.options().directed()
                    && (speaking.get(column) || Heading.plain(names.get(column)).contains("direct"))) {
                sink.warn("took no direction from " + quote(word) + " in column " + (column + 1)
                        + ". Write directed or undirected there if it gives one");
            }
        });
        if (zeros > 0 && !weighs && !EndNames.isTime(names.get(next))) {
            sink.warn("kept " + count(zeros, "row") + " with a 0 after the ends as edges");
        }
        if (negatives > 0 && !weighs && !EndNames.isTime(names.get(next))) {
            sink.warn("kept " + count(negatives, "row") + " with a negative number after the ends as edges");
        }
    }
}
