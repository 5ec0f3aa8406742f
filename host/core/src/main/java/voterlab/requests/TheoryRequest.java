package voterlab.requests;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.model.Experiment;
import voterlab.model.ExperimentInfo;
import voterlab.model.ExperimentJson;
import voterlab.progress.Monitor;
import voterlab.theory.Question;
import voterlab.theory.Theory;
import voterlab.theory.pair.Degrees;

/** A request for a prediction. A null parameter counts as absent, and {@code graph} stands for the one of that name. */
public final class TheoryRequest {
    /** Stands in for the graph when only degrees or shares matter. */
    private static final GraphSpec LARGE = GraphSpec.parse("complete:n=1000000000");

    /** The same where links move, which needs a graph that can be held edge by edge. */
    private static final GraphSpec SPARSE = GraphSpec.parse("ring:n=1000000");

    private TheoryRequest() {}

    public static Object answer(String topic, JsonNode json, @Nullable GraphSpec graph, Monitor monitor) {
        List<String> known = Theory.parameters(topic);
        json.forEachEntry((name, value) -> InputException.unless(
                value.isNull() || known.contains(name),
                "`" + name + "` does not apply to " + topic + ", which takes `" + String.join("`, `", known) + "`."));
        InputException.unless(graph == null || !json.hasNonNull("degrees"), "Give `graph` or `degrees`, not both.");
        Experiment experiment = null;
        if (Stream.of("q", "rule", "transitions").anyMatch(json::hasNonNull)) {
            ObjectNode implied = (ObjectNode) Json.tree(Theory.implied(topic));
            experiment = experiment(((ObjectNode) json).deepCopy().setAll(implied), graph);
            experiment.notes().forEach(monitor::note);
        }
        Degrees degrees = distribution(json.path("degrees"));
        String method = json.hasNonNull("method") ? Json.text(json.path("method"), "`method`") : null;
        double[] shares = json.hasNonNull("shares") ? shares(json.path("shares")) : null;
        int points = json.hasNonNull("points") ? Json.integer(json.path("points"), "`points`") : 101;
        boolean timed = json.hasNonNull("times");
        return Theory.answer(topic, new Question(graph, degrees, experiment, timed, method, shares, points));
    }

    /** The degrees for which a prediction with these parameters may ask for rates. */
    public static IntStream degrees(JsonNode json, @Nullable GraphSpec graph) {
        Question question = new Question(graph, distribution(json.path("degrees")), null, false, null, null, 0);
        boolean hasOwn = graph == null || !(graph.isDirected() || graph.isWeighted());
        IntStream asked = hasOwn ? question.degrees().all() : IntStream.empty();
        return graph == null
                ? asked
                : IntStream.concat(asked, Degrees.of(graph.seededWith(0)).all());
    }

    /** A random graph without a seed gets seed 0. */
    private static Experiment experiment(JsonNode json, @Nullable GraphSpec graph) {
        Predicate<String> isShares =
                name -> !json.hasNonNull(name) || json.path(name).asText().startsWith("fractions:");
        boolean hasShares = isShares.test("zealots")
                && (isShares.test("types") || json.path("types").path(0).isDouble());
        InputException.unless(graph != null || hasShares, "This prediction needs `graph`.");
        InputException.unless(
                graph != null || !json.hasNonNull("activity"), "A prediction with `activity` needs `graph`.");
        Experiment.Builder builder = ExperimentJson.builder(
                ((ObjectNode) json).deepCopy().remove(List.of("degrees", "method", "shares", "points")),
                graph != null ? graph : new ExperimentInfo(json).movesLinks() ? SPARSE : LARGE);
        if (json.hasNonNull("shares")) {
            builder.opinions(Math.max(2, shares(json.path("shares")).length));
        }
        return (json.hasNonNull("times") ? builder : builder.tMax(0)).seed(0).build();
    }

    private static @Nullable Degrees distribution(JsonNode degrees) {
        if (degrees.isMissingNode() || degrees.isNull()) {
            return null;
        }
        if (!degrees.isObject()) {
            return Degrees.parse(Json.expect(degrees.isTextual(), degrees, "`degrees`", "a string or a dict")
                    .asText());
        }
        return new Degrees(degrees.propertyStream()
                .collect(Collectors.toMap(
                        entry -> Numbers.integer(entry.getKey(), "Each key of `degrees`"),
                        entry -> Json.real(entry.getValue(), "Each weight of `degrees`"),
                        Double::sum)));
    }

    private static double[] shares(JsonNode given) {
        return given.isTextual()
                ? Numbers.reals(given.asText(), "Each of `shares`")
                : given.valueStream()
                        .mapToDouble(share -> Json.real(share, "Each of `shares`"))
                        .toArray();
    }
}
