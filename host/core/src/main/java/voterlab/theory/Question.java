package voterlab.theory;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
import voterlab.model.Rates;
import voterlab.model.Start;
import voterlab.model.Update;
import voterlab.theory.pair.Degrees;

/** The parameters of a request to the theory, under the names that an experiment's have. */
final class Question {
    /** Stands in for the graph when only degrees or shares matter. */
    private static final GraphSpec LARGE = GraphSpec.parse("complete:n=1000000000");

    private final JsonNode json;
    private final @Nullable GraphSpec graph;

    Question(JsonNode json, @Nullable GraphSpec graph) {
        this.json = json;
        this.graph = graph;
    }

    boolean has(String name) {
        return json.hasNonNull(name);
    }

    JsonNode get(String name) {
        if (!has(name)) {
            throw new InputException("This prediction needs `" + name + "`.");
        }
        return json.path(name);
    }

    /** One of the choices. The first is the default. */
    String method(String... choices) {
        String method = has("method") ? Json.text(get("method"), "`method`") : choices[0];
        if (!List.of(choices).contains(method)) {
            throw new InputException(
                    "`method` must be one of " + String.join(", ", choices) + ", not '" + method + "'.");
        }
        return method;
    }

    /** Refuses a method outside its range. */
    void require(boolean holds, String range) {
        if (!holds) {
            throw new InputException(
                    (has("method") ? "The `method` " + get("method").asText() : "This prediction") + " is only for "
                            + range + ".");
        }
    }

    void requirePlain() {
        require(experiment().isPlain(), "the rule (n/k)^q without noise or zealots");
    }

    /** The rates, for the pair approximation. */
    Rates pairRates(Experiment experiment) {
        require(experiment.zealots().total() == 0, "models without zealots");
        return experiment.rates();
    }

    GraphSpec graph() {
        if (graph == null) {
            throw new InputException("This prediction needs `graph`.");
        }
        return graph;
    }

    /** Whether the question is about the complete graph, which it is if it names neither a graph nor degrees. */
    boolean isComplete() {
        return !has("degrees") && (graph == null || graph.isComplete());
    }

    Degrees degrees() {
        if (!has("degrees")) {
            if (graph == null) {
                throw new InputException("This prediction needs `graph` or `degrees`.");
            }
            return Degrees.of(graph);
        }
        JsonNode degrees = get("degrees");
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

    /** The parameters that are an experiment's, checked as those are. A random graph without a seed gets seed 0. */
    Experiment experiment() {
        ObjectNode own = ((ObjectNode) json)
                .deepCopy()
                .retain("opinions", "init", "update", "dt", "times", "rule", "noise", "zealots");
        if (has("q") || !has("rule")) {
            own.set("q", get("q"));
        }
        if (!has("times") && (has("rule") || has("noise") || has("zealots"))) {
            own.put("t_max", 0);
        }
        if (has("zealots") && !get("zealots").asText().startsWith("fractions:")) {
            graph();
        }
        own.put("graph", "").put("seed", 0);
        return ExperimentJson.read(own, (_, _) -> graph == null ? LARGE : graph);
    }

    /** The experiment, for the approximations, which are all of continuous time. */
    Experiment asyncExperiment() {
        Experiment experiment = experiment();
        require(experiment.update() == Update.ASYNC, "async updates");
        return experiment;
    }

    /** The initial shares of a random arrangement. */
    double[] shares(Experiment experiment) {
        require(isComplete() || !(experiment.start() instanceof Start.Given), "an `init` that does not name each node");
        return experiment.shares();
    }

    double[] times(Experiment experiment) {
        get("times");
        return experiment.times();
    }
}
