package voterlab.graph.formats;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import voterlab.graph.network.GraphCollector;
import voterlab.input.Heading;

/** What a file says of the direction of an edge, or of all its edges, in the words that every format uses for it. */
public enum Direction {
    UNSAID,
    DIRECTED,
    UNDIRECTED;

    private static final Pattern NAMES = Pattern.compile(
            "(?i)(default)?((edge|link)[ _.-]?)?(type|direction)|edgedefault|(is[ _.-]?)?(un)?directed");

    /** Whether a column or an attribute of this name may say it. */
    public static boolean mayBeSaidBy(String name) {
        return NAMES.matcher(name).matches();
    }

    /** From the name and the value of a column or an attribute, as in type = Undirected or directed = 0. */
    public static Direction of(String name, @Nullable String value) {
        return switch (String.valueOf(value).strip().toLowerCase(Locale.ROOT)) {
            case "directed" -> DIRECTED;
            case "undirected", "mutual" -> UNDIRECTED;
            case "true", "yes", "1", "1.0" -> answer(name, true);
            case "false", "no", "0", "0.0" -> answer(name, false);
            default -> UNSAID;
        };
    }

    private static Direction answer(String name, boolean holds) {
        return switch (Heading.plain(name)) {
            case "directed", "isdirected" -> holds ? DIRECTED : UNDIRECTED;
            case "undirected", "isundirected" -> holds ? UNDIRECTED : DIRECTED;
            default -> UNSAID;
        };
    }

    /** What the first of these attributes that says anything says. */
    public static Direction among(Map<String, String> attributes) {
        return attributes.entrySet().stream()
                .filter(attribute -> mayBeSaidBy(attribute.getKey()))
                .map(attribute -> of(attribute.getKey(), attribute.getValue()))
                .reduce(UNSAID, Direction::or);
    }

    /** An edge's own word goes before that of its graph. */
    public Direction or(Direction otherwise) {
        return this == UNSAID ? otherwise : this;
    }

    /** Whether the edge goes both ways. The sink hears of a direction, which it may have been told to merge. */
    public boolean isMutual(GraphCollector sink) {
        if (this == DIRECTED) {
            sink.declareDirections();
        }
        return this == UNDIRECTED;
    }
}
