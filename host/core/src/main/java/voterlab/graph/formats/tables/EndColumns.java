package voterlab.graph.formats.tables;

import static voterlab.input.Numbers.count;

import com.carrotsearch.hppc.LongHashSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.input.Heading;
import voterlab.input.Numbers;
import voterlab.input.Rows;
import voterlab.input.Rows.Row;
import voterlab.input.Separator;

/**
 * Weighs the evidence on which two columns of an edge list hold the ends of the edges. Every pair of columns gets a score. The first
 * two stand unless another pair scores higher, which is then taken if it is clearly the best, and otherwise asked about.
 */
final class EndColumns {
    /** The scores. A pair gets {@link #SHARING} times the share of its labels that both of its columns have. */
    private static final double SHARING = 4;

    private static final double FIRST_TWO = 1.5;
    private static final double APART = -1;
    private static final double OF_TWO_KINDS = -1;
    private static final double NAMED_AS_ENDS = 6;
    private static final double NAMED_AS_VALUE = -6;
    private static final double LIKE_A_VALUE = -3;

    /** The lead that settles it, and the share of labels below which sharing may be an accident. */
    private static final double CLEAR = 3;

    private static final double SOME = 0.25;

    private static final int MANY_ROWS = 10;
    private static final int MAX_ROWS = 200_000;
    static final int MAX_COLUMNS = 12;

    private final TextTable table;
    private final Row names;
    /** The column of the layers or times, or -1. */
    private final int tagged;

    private final boolean namesAreSure;
    private final List<Column> columns;
    private int rows;

    /** The rows in which the second column is not the first plus one, as it is along a path. */
    private int offPath;

    /** The rows whose first two columns are equal. */
    private int loops;

    /** What has been seen in one column. */
    private static final class Column {
        final LongHashSet labels = new LongHashSet();
        int words;
        int reals;
        boolean rises = true;
        boolean countsUp = true;
        long last;

        void add(Rows row, int place, int number) {
            long whole = row.whole(place);
            if (whole == Numbers.NOT_WHOLE) {
                String text = row.field(place);
                whole = Numbers.asWhole(text);
                if (whole == Numbers.NOT_WHOLE) {
                    labels.add(((long) text.hashCode() << Integer.SIZE) ^ text.length() ^ Long.MIN_VALUE);
                    boolean startsWithoutLetter = !text.isEmpty() && !Character.isLetter(text.charAt(0));
                    boolean isValue = startsWithoutLetter && VALUE.matcher(text).matches();
                    reals += isValue ? 1 : 0;
                    words += isValue ? 0 : 1;
                    rises = false;
                    countsUp = false;
                    return;
                }
            }
            labels.add(whole);
            rises &= number == 0 || whole >= last;
            countsUp &= number == 0 ? whole == 0 || whole == 1 : whole == last + 1;
            last = whole;
        }

        int shared(Column other) {
            return labels.size() > other.labels.size()
                    ? other.shared(this)
                    : (int) Arrays.stream(labels.toArray())
                            .filter(other.labels::contains)
                            .count();
        }
    }

    /** A fraction, a date or a time of day. */
    private static final Pattern VALUE =
            Pattern.compile("[-+]?\\d*[.,]\\d+([eE][-+]?\\d+)?|\\d{1,4}[-/]\\d\\d?[-/]\\d.*|\\d\\d?:\\d\\d.*");

    private record Reading(int first, int second, double sharing, double score) {}

    /** As `columns` takes them. */
    private String pair(int one, int other) {
        return (inFile(Math.min(one, other)) + 1) + "," + (inFile(Math.max(one, other)) + 1);
    }

    /** The columns here are numbered without the tagged one. */
    private int inFile(int place) {
        return tagged >= 0 && place >= tagged ? place + 1 : place;
    }

    /** For the rows below the first {@code top}. {@code names} may be empty, or be those of a comment that is no header after all. */
    EndColumns(TextTable table, int top, Row names, int tagged) throws IOException {
        this.table = table;
        this.tagged = tagged;
        IntStream others = IntStream.range(0, names.size()).filter(place -> place != tagged);
        this.names = new Row(names.line(), others.mapToObj(names::get).toList());
        namesAreSure = top > 0 || table.separator() != Separator.SPACE;
        int[] widths = table.sample().stream()
                .skip(top)
                .mapToInt(Row::size)
                .filter(size -> size > 1)
                .sorted()
                .toArray();
        // The median, so that a line of counts or a row that was cut off hides no column.
        int width = Math.max(2, widths.length == 0 ? 0 : widths[(widths.length - 1) / 2] - (tagged < 0 ? 0 : 1));
        columns =
                Stream.generate(Column::new).limit(Math.min(MAX_COLUMNS, width)).toList();
        try (Rows all = table.rows().skip(top)) {
            while (width > 2 && rows < MAX_ROWS && all.advance()) {
                if (all.size() > inFile(columns.size() - 1)) {
                    IntStream.range(0, columns.size())
                            .forEach(place -> columns.get(place).add(all, inFile(place), rows));
                    offPath += all.whole(inFile(1)) == all.whole(inFile(0)) + 1 ? 0 : 1;
                    loops += all.field(inFile(0)).equals(all.field(inFile(1))) ? 1 : 0;
                    rows++;
                }
            }
        }
    }

    /** The two columns, or an error that says what is in doubt. */
    Heading choose(int top) {
        int[][] shared = columns.stream()
                .map(one -> columns.stream()
                        .mapToInt(other -> one.equals(other) ? 0 : one.shared(other))
                        .toArray())
                .toArray(int[][]::new);
        int mostShared = Stream.of(shared).flatMapToInt(Arrays::stream).max().orElseThrow();
        double[] own = IntStream.range(0, columns.size())
                .mapToDouble(place -> ownScore(place, shared[place], mostShared))
                .toArray();

        List<Reading> readings = new ArrayList<>();
        for (int first = 0; first < columns.size(); first++) {
            for (int second = first + 1; second < columns.size(); second++) {
                Reading reading = score(first, second, shared[first][second], mostShared, own[first] + own[second]);
                if (second == 1 || contends(reading, own)) {
                    readings.add(reading);
                }
            }
        }
        readings.sort(Comparator.comparingDouble(reading -> -reading.score));
        Reading best = readings.getFirst();
        if (namesAreSure && (EndNames.isMeasure(names.get(best.first)) || EndNames.isMeasure(names.get(best.second)))) {
            throw table.error(
                    names.line(),
                    "the header does not show which columns hold the ends of the edges. Set `columns` to those, by name or by number from 1.");
        }
        boolean hasRowNames = columns.size() > 2 && names.get(0).isEmpty() && isWords(0) && !isWords(best.second);
        long binaries =
                IntStream.range(0, columns.size()).filter(this::isBinary).count();
        boolean looksBinary = (isBinary(best.first) && isBinary(best.second))
                || ((isBinary(best.first) || isBinary(best.second)) && binaries > (isNamed(best) ? 2 : 1));
        if (top > 0 && columns.size() > 2 && (hasRowNames || looksBinary)) {
            throw table.error(
                    "its columns of numbers may be a matrix. If so, put the rows' names first, remove any other column, and set `format` to matrix or twomode. Otherwise set `columns` to the two that hold the ends.");
        }
        boolean hasEvidence = isNamed(best)
                || isNamedValue(0)
                || isNamedValue(1)
                || (rows >= MANY_ROWS && tagged < 0 && best.sharing >= 2 * SOME);
        if (best.second != 1 && !(hasEvidence && best.score - readings.get(1).score >= CLEAR)) {
            throw table.error("the ends of the edges seem to be in columns " + (inFile(best.first) + 1) + " and "
                    + (inFile(best.second) + 1) + ". If so, set `columns` to " + pair(best.first, best.second)
                    + ", and otherwise to those that hold them.");
        }
        if (!isNamed(best)) {
            if (best.second == 1 && tagged < 0) {
                requireNoLayer(shared);
            }
            requireNoKind(best.first, best.second, shared, own);
            requireNoKind(best.second, best.first, shared, own);
        }
        return new Heading(top, inFile(best.first), inFile(best.second));
    }

    /** A first column of a few small numbers in order may be the layers of a multiplex, if the next two have more nodes and share some. */
    private void requireNoLayer(int[][] shared) {
        Column first = columns.getFirst();
        boolean isFew = first.rises && first.last <= labels(0) && columns.size() > 2 && rows >= MANY_ROWS;
        if (isFew
                && columns.get(2).reals == 0
                && 4 * labels(0) <= Math.max(labels(1), labels(2))
                && (4 * loops >= rows || shared[1][2] > Math.max(labels(0), labels(1) / 2))) {
            throw table.error(
                    "column 1 holds only " + count(labels(0), "number")
                            + ", which may be layers. If so, set `layers` to 1, or `columns` to 2,3 to merge them. Otherwise set `columns` to 1,2.");
        }
    }

    /** A few words, none of which the other end has, may be the kinds of the links, if another column can take their place. */
    private void requireNoKind(int end, int other, int[][] shared, double[] own) {
        if (!isWords(end) || shared[end][other] > 0 || 2 * labels(end) > rows + 1) {
            return;
        }
        for (int place = 0; place < columns.size(); place++) {
            boolean isFree = place != end && place != other && own[place] == 0 && isWords(place) == isWords(other);
            if (isFree && (shared[place][other] > 0 || labels(place) > labels(end))) {
                throw table.error("column " + (inFile(end) + 1) + " holds only " + count(labels(end), "word")
                        + ", which may be kinds of link. If so, set `columns` to " + pair(place, other)
                        + ", and otherwise to " + pair(end, other) + ".");
            }
        }
    }

    private boolean isNamed(Reading reading) {
        return EndNames.arePair(names.get(reading.first), names.get(reading.second));
    }

    private boolean isNamedValue(int place) {
        return namesAreSure && place < names.size() && columns.size() > 2 && EndNames.isValue(names.get(place));
    }

    private double sharing(int first, int second, int shared) {
        return shared == 0 ? 0 : (double) shared / (labels(first) + labels(second) - shared);
    }

    /** How many different ones a column has. */
    private int labels(int place) {
        return columns.get(place).labels.size();
    }

    private boolean isBinary(int place) {
        return rows > 1
                && Arrays.stream(columns.get(place).labels.toArray()).allMatch(label -> label == 0 || label == 1);
    }

    private boolean isWords(int place) {
        return 2 * columns.get(place).words > rows;
    }

    /** How unlike the ends a column is by itself: a measure, an index, a time that only rises, or one word throughout. */
    private double ownScore(int place, int[] shared, int mostShared) {
        Column column = columns.get(place);
        boolean isApart =
                IntStream.range(0, shared.length).allMatch(other -> sharing(place, other, shared[other]) < SOME / 5);
        boolean isKey = rows >= MANY_ROWS && column.labels.size() == rows && !isWords(0) && isWords(1);
        boolean isIndex = place == 0 && rows > 2 && ((column.countsUp && offPath > 1) || isKey);
        // Layers and waves count from 1 as nodes do, but are far fewer than the labels that two other columns share.
        boolean isTime =
                column.rises && column.labels.size() > 1 && (isApart || 2 * column.labels.size() <= mostShared);
        boolean isRelation = place > 0 && rows > 2 && column.labels.size() == 1 && isWords(place);
        return (isNamedValue(place) ? NAMED_AS_VALUE : 0)
                + (isIndex || isTime || isRelation || 2 * column.reals > rows ? LIKE_A_VALUE : 0);
    }

    /** Other pairs than the first count for less where they share few labels, as classes do, and where there are few rows. */
    private Reading score(int first, int second, int shared, int mostShared, double own) {
        double sharing = sharing(first, second, shared);
        double ofOtherPair =
                sharing * Math.sqrt((double) shared / Math.max(1, mostShared)) - 1 / Math.sqrt(Math.max(1, rows));
        double ofLabels = second == 1 ? FIRST_TWO + SHARING * sharing : SHARING * ofOtherPair;
        double apart = second > first + 1 ? APART : 0;
        double kinds = isWords(first) != isWords(second) ? OF_TWO_KINDS : 0;
        double named = EndNames.arePair(names.get(first), names.get(second)) ? NAMED_AS_ENDS : 0;
        return new Reading(first, second, sharing, ofLabels + own + apart + kinds + named);
    }

    /** Whether anything speaks for a pair other than the first. */
    private boolean contends(Reading reading, double[] own) {
        int most = Math.max(labels(reading.first), labels(reading.second));
        boolean skipsNodes = IntStream.range(reading.first + 1, reading.second)
                .anyMatch(place -> labels(place) >= most && own[place] == 0);
        boolean areWords = isWords(reading.first) && isWords(reading.second) && labels(reading.second) > 1;
        boolean hasNodes = !skipsNodes && (reading.sharing >= SOME || (own[0] < 0 && !isWords(0) && areWords));
        return isNamed(reading) || isNamedValue(0) || isNamedValue(1) || hasNodes;
    }
}
