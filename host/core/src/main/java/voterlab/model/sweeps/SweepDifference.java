package voterlab.model.sweeps;

import static voterlab.model.sweeps.SweepJson.brief;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.input.Json;
import voterlab.mechanisms.own.OwnModel;
import voterlab.model.ExperimentJson;
import voterlab.model.Parameters;

/** Compares the JSON of a stored sweep with that of one that is asked for. */
public final class SweepDifference {
    private SweepDifference() {}

    /** What differs, in words, or nothing. With {@code extending}, more runs and a finer precision are no difference. */
    public static Optional<String> between(JsonNode stored, JsonNode asked, boolean extending) {
        Map<String, JsonNode> there = parameters(stored);
        Map<String, JsonNode> here = parameters(asked);
        String text = Stream.concat(here.keySet().stream(), there.keySet().stream())
                .distinct()
                .filter(name -> !(extending && isExtension(name, stored.path(name), asked.path(name))))
                .flatMap(name ->
                        describe(name, there.getOrDefault(name, Json.NULL), here.getOrDefault(name, Json.NULL))
                                .stream())
                .collect(Collectors.joining("; "));
        return text.isEmpty() ? Optional.empty() : Optional.of(text);
    }

    private static boolean isExtension(String name, JsonNode stored, JsonNode asked) {
        return name.equals(Sweep.PRECISION)
                ? Precision.of(asked).isAtLeast(Precision.of(stored))
                : name.equals("runs") && !stored.isMissingNode() && asked.asLong() >= stored.asLong();
    }

    /** Going through text makes equal numbers equal, whatever type held them. */
    private static Map<String, JsonNode> parameters(JsonNode sweep) {
        ObjectNode json = (ObjectNode) Json.parse(sweep.toString());
        JsonNode swept = json.path(ExperimentJson.SWEPT);
        json.remove(List.of(ExperimentJson.SWEPT, ExperimentJson.GUESSES));
        Parameters.DERIVED.forEach(parameter -> json.remove(parameter.name));
        UnaryOperator<JsonNode> identity =
                model -> Json.tree(OwnModel.MODEL.parse(model).identity());
        json.optional("model").ifPresent(model -> json.set("model", identity.apply(model)));
        if (swept.path("model") instanceof ArrayNode models) {
            IntStream.range(0, models.size()).forEach(at -> models.set(at, identity.apply(models.get(at))));
        }
        swept.path("graph").forEach(graph -> byContent((ObjectNode) graph));
        Map<String, JsonNode> parameters = new LinkedHashMap<>();
        byContent(json).forEachEntry(parameters::put);
        swept.forEachEntry(parameters::put);
        return parameters;
    }

    /** A file is the same graph wherever it lies and however it was read. */
    private static ObjectNode byContent(ObjectNode json) {
        if (json.has("graph_sha256")) {
            String hash = json.path("graph_sha256").asText();
            json.put("graph", "a graph whose hash starts " + hash.substring(0, 16));
            json.remove(List.of("graph_sha256", "graph_options"));
        }
        return json;
    }

    private static Optional<String> describe(String name, JsonNode there, JsonNode here) {
        if (there.equals(here)) {
            return Optional.empty();
        }
        if (there.isArray() && here.isArray() && brief(there).equals(brief(here))) {
            int place = Arrays.mismatch(
                    there.valueStream().toArray(), here.valueStream().toArray());
            return Optional.of("entry " + (place + 1) + " of `" + name + "` is " + brief(there.path(place))
                    + " there and " + brief(here.path(place)) + " here");
        }
        return Optional.of("`" + name + "` is " + brief(there) + " there and " + brief(here) + " here");
    }
}
