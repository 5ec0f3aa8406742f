package voterlab.graph.formats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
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
 */
public record EdgeOptions(
        boolean directed, boolean reverse, @Nullable String weights) {
    public static final EdgeOptions NONE = new EdgeOptions(false, false, null);

    /** What voterlab calls the weights that it writes. */
    public static final String WEIGHT = "weight";

    /** Each edge weighs 1 for each time that it is listed, unless a column has this name. */
    private static final String COUNT = "count";

    public EdgeOptions {
        directed |= reverse;
        InputException.unless(
                weights == null || !weights.isBlank(), "`weights` must name a column or an attribute, or be count.");
    }

    /** From an object whose keys are the names of the flags. */
    public static EdgeOptions of(JsonNode json) {
        JsonNode weights = json.path("weights");
        return new EdgeOptions(
                isSet(json, "directed"),
                isSet(json, "reverse"),
                !json.hasNonNull("weights")
                        ? null
                        : Json.expect(
                                        weights.isTextual() || weights.isIntegralNumber(),
                                        weights,
                                        "`weights`",
                                        "a name, such as weight, or a column's number")
                                .asText());
    }

    private static boolean isSet(JsonNode json, String name) {
        return json.hasNonNull(name) && Json.flag(json.path(name), "`" + name + "`");
    }

    /** Those that give a graph back from a file that voterlab wrote. */
    public static EdgeOptions of(GraphSource graph) {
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
            throw file.error(
                    0,
                    "its edges have only one value each, so `weights` must be weight or count, not "
                            + TextFile.quote(weights) + ".");
        }
        return takes;
    }

    /** A weight as it is written on a line of the file. */
    public static double weight(TextFile file, String text, long line) {
        return file.parsed(line, () -> {
            InputException.unless(!text.isBlank(), "the edge has no weight.");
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
