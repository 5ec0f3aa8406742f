package voterlab.graph.network;

import static voterlab.input.InputException.unless;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import voterlab.input.Heading;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.input.TextFile;

/**
 * What is kept of a graph's edges beyond their ends.
 *
 * @param reverse whether each arc is turned round
 * @param weights the column or attribute that has them, {@link #COUNT}, or null to ignore them
 * @param openDirections whether the user has left the directions to the source: they are kept once it declares them, unless every arc is mutual
 * @param openWeights the same for the weights, unless all are equal
 */
public record EdgeOptions(
        boolean directed, boolean reverse, @Nullable String weights, boolean openDirections, boolean openWeights) {

    /** Keeps what the source declares. */
    public static final EdgeOptions AS_DECLARED = new EdgeOptions(false, false, null, true, true);

    /** Among stored options, these say that a file's declaration was read, and came to nothing. */
    private static final String MUTUAL_ARCS = "mutual_arcs";

    private static final String EQUAL_WEIGHTS = "equal_weights";

    /** What voterlab calls the weights that it writes. */
    public static final String WEIGHT = "weight";

    /** Each edge weighs 1 for each time that it is listed, unless a column has this name. */
    private static final String COUNT = "count";

    public EdgeOptions {
        directed |= reverse;
        unless(weights == null || !weights.isBlank(), "`weights` must name a column or an attribute, or be count.");
    }

    /** Leaves nothing to the source. */
    public EdgeOptions(boolean directed, boolean reverse, @Nullable String weights) {
        this(directed, reverse, weights, false, false);
    }

    /** From an object whose keys are the names of the command-line options. What is absent is left to the source, and what is false is dropped. */
    public static EdgeOptions of(JsonNode json) {
        JsonNode weights = json.path("weights");
        boolean reverse = Json.isSet(json, "reverse");
        boolean directed = Json.isSet(json, "directed");
        boolean isOpen = !json.hasNonNull("weights");
        boolean fits = isOpen || weights.isBoolean() || weights.isTextual() || weights.isIntegralNumber();
        Json.expect(fits, weights, "`weights`", "a name, such as weight, or a column's number");
        String name = weights.isBoolean() ? (weights.asBoolean() ? WEIGHT : null) : isOpen ? null : weights.asText();
        return new EdgeOptions(directed, reverse, name, !json.hasNonNull("directed") && !reverse, isOpen);
    }

    /** Stored options as a user would give them. There, what is absent was dropped. */
    public static ObjectNode asGiven(JsonNode stored) {
        ObjectNode json = stored instanceof ObjectNode object ? object.deepCopy() : Json.object();
        Map.of("directed", MUTUAL_ARCS, "weights", EQUAL_WEIGHTS).forEach((option, open) -> {
            if (!json.has(option) && !json.has(open)) {
                json.put(option, false);
            }
        });
        return json;
    }

    /** The options to store for the graph that these have given. */
    public ObjectNode stored(Graph graph) {
        boolean mutual = directed && !graph.isDirected();
        boolean equal = weights != null && !graph.isWeighted();
        return new EdgeOptions(directed && !mutual, reverse, equal ? null : weights)
                .json()
                .put(MUTUAL_ARCS, mutual ? true : null)
                .put(EQUAL_WEIGHTS, equal ? true : null)
                .removeNulls();
    }

    /** Those for a source that declares directions. */
    public EdgeOptions withDeclaredDirections() {
        return new EdgeOptions(directed || openDirections, reverse, weights, openDirections, openWeights);
    }

    /** Those for a source that declares weights under this name. */
    public EdgeOptions withDeclaredWeights(String name) {
        return openWeights && weights == null ? new EdgeOptions(directed, reverse, name, openDirections, true) : this;
    }

    /** Whether a column or an attribute of this name declares weights. */
    public static boolean declaresWeights(String name) {
        return Heading.plain(name).matches("(edge|link)?weights?");
    }

    /** Those that give a graph back from a file that voterlab wrote. */
    public static EdgeOptions of(Graph graph) {
        return new EdgeOptions(graph.isDirected(), false, graph.isWeighted() ? WEIGHT : null);
    }

    /** Only what is set. */
    public ObjectNode json() {
        return Json.object()
                .put("directed", directed ? true : null)
                .put("reverse", reverse ? true : null)
                .put("weights", weights)
                .removeNulls();
    }

    public boolean names(@Nullable String attribute) {
        return weights != null && weights.strip().equalsIgnoreCase(attribute);
    }

    public boolean counts() {
        return names(COUNT);
    }

    public boolean namesValues() {
        return names(WEIGHT) || names("value") || names("3");
    }

    /** Whether to read the values of a format that has one for each edge, without a name. */
    public boolean takesValues(TextFile file) {
        boolean takes = namesValues();
        if (weights != null && !takes && !counts()) {
            throw file.error("its edges have only one value each, so `weights` must be weight or count, not "
                    + TextFile.quote(weights) + ".");
        }
        return takes;
    }

    /** A weight as it is written on a line of the file. */
    public static double weight(TextFile file, String text, long line) {
        return file.parsed(line, () -> {
            unless(!text.isBlank(), "the edge has no weight.");
            return checked(file.real(text, "the weight", line));
        });
    }

    /** Which of an edge's attributes or a table's columns has the weights, or -1. Its case matters only where two differ in nothing else. */
    public int placeAmong(List<String> attributes) {
        return Heading.placeOf(String.valueOf(weights), weights == null ? List.of() : attributes);
    }

    public static double checked(double weight) {
        if (!(weight >= 0 && Double.isFinite(weight))) {
            throw new InputException("a weight must be finite and not negative, unlike " + Numbers.show(weight) + ".");
        }
        return weight;
    }
}
