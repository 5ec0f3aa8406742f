package voterlab.graph.formats.tables;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import voterlab.input.Heading;
import voterlab.input.Rows.Row;

/** What headers call the two ends of an edge. */
final class EndNames {
    private static final String TAIL = "(node|vertex|user)?(id|name|label)?";
    static final List<String> SOURCES = List.of("(source|src|from)" + TAIL, "(node|vertex)(from|source)");
    static final List<String> TARGETS =
            List.of("(target|dst|dest|destination|tgt|trg|to)" + TAIL, "(node|vertex)(to|target)");

    private static final Pattern PAIRS = Pattern.compile(
            "u v|i j|head tail|start end|left right|first second|ego alter|sender (receiver|recipient)|parent child"
                    + "|citing cited|follower followe[ed]|origin dest(ination)?|caller callee|mentioner mentioned"
                    + "|predator prey|bait prey|pre post|(tf|regulator) target"
                    + "|quelle ziel|von nach|origen destino|source cible");

    /** As in node1 and node2, author_a and author_b, or V1 and V2, with a space between the two. */
    private static final Pattern TWINS =
            Pattern.compile("(\\p{L}+)(?:1 \\1[2]|a \\1b|0 \\1[1]|x \\1y|i \\1j|from \\1to)");

    private static final Pattern TIMES = Pattern.compile(
            "t|ts|(start|end|unix|date)?time(stamp|step)?|date|year|month|week|day|wave|round|period|step|frame|snapshot");
    private static final Pattern MEASURES = Pattern.compile("weight|value|time(stamp)?|date|year");
    private static final Pattern OTHERS = Pattern.compile(
            "|unnamed0|index|row|(edge|link)(id|no)?|layer(id)?|type|kind|relation|interaction|duration|count|score|rating|sign|distance");

    private EndNames() {}

    /** The first row that names both ends. */
    static Optional<Heading> heading(List<Row> rows) {
        return Heading.named(rows, SOURCES, TARGETS);
    }

    static boolean isTime(String name) {
        return TIMES.matcher(Heading.plain(name)).matches();
    }

    /** Whether a column of this name cannot hold nodes. */
    static boolean isMeasure(String name) {
        return MEASURES.matcher(Heading.plain(name)).matches();
    }

    /** Whether it is unlikely to. */
    static boolean isValue(String name) {
        return isTime(name)
                || isMeasure(name)
                || OTHERS.matcher(Heading.plain(name)).matches();
    }

    /** Whether they name the two ends, in either order. */
    static boolean arePair(String first, String second) {
        String one = Heading.plain(first);
        String other = Heading.plain(second);
        boolean isReversed = areReversed(first, second) || areReversed(second, first);
        return isPair(one + " " + other) || isPair(other + " " + one) || isReversed;
    }

    /** The first of two neighbouring columns whose names make a pair. Labels can look like that too. */
    static OptionalInt pair(Row row) {
        return IntStream.range(0, Math.min(row.size(), 100) - 1)
                .filter(column -> arePair(row.get(column), row.get(column + 1)))
                .findFirst();
    }

    /** Whether the first of two names is that of an arc's end. Head and tail are used both ways round. */
    static boolean areReversed(String first, String second) {
        String one = Heading.plain(first);
        String other = Heading.plain(second);
        return (TARGETS.stream().anyMatch(one::matches) && SOURCES.stream().anyMatch(other::matches))
                || (isPair(other + " " + one) && !one.equals("tail"));
    }

    private static boolean isPair(String names) {
        return PAIRS.matcher(names).matches()
                || (names.length() < 200 && TWINS.matcher(names).matches());
    }

    /** The column that the user means by a name, or by a number from 1. Negative if there is none. */
    static int column(Row header, String wanted) {
        String name = wanted.strip();
        if (name.matches("[1-9]\\d{0,6}")) {
            return Integer.parseInt(name) - 1;
        }
        return Heading.placeOf(name, header.fields());
    }
}
