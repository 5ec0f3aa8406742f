package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Json;

/** The JSON form of an {@link Experiment}. Its keys are the Python keywords, and null stands for the default. */
public final class ExperimentJson {
    private ExperimentJson() {}

    public static ObjectNode write(Experiment experiment) {
        ObjectNode json = Json.object().put("graph", experiment.graph().toString());
        if (!experiment.graph().options().isEmpty()) {
            json.set("graph_options", experiment.graph().options());
        }
        experiment.graph().fingerprint().ifPresent(hash -> json.put("graph_sha256", hash));
        json.put("q", experiment.usesQ() ? Double.valueOf(experiment.q()) : null)
                .put("opinions", experiment.opinions());
        Rates rates = experiment.rates();
        if (!(rates.rule() instanceof Imitation.Power)) {
            json.set("rule", rates.rule().json());
        }
        if (rates.noise() > 0) {
            json.put("noise", rates.noise());
        }
        if (experiment.zealots().total() > 0) {
            json.set("zealots", experiment.zealots().json());
        }
        experiment.burnIn().ifPresent(time -> json.put("burn_in", time));
        if (experiment.start() instanceof Start.Given given) {
            Arrays.stream(given.opinions()).forEach(json.putArray("init")::add);
        } else {
            json.put("init", experiment.init().toString());
        }
        json.put("update", experiment.update().toString());
        json.put("dt", experiment.update() == Update.SYNC ? Double.valueOf(experiment.dt()) : null);
        json.put("runs", experiment.runs());
        json.putNull("runs_per_graph");
        experiment.runsPerGraph().ifPresent(runs -> json.put("runs_per_graph", runs));
        ArrayNode times = json.putArray("times");
        Arrays.stream(experiment.times()).forEach(times::add);
        // JSON has no infinity, and null would mean the last of the times.
        if (Double.isFinite(experiment.tMax())) {
            json.put("t_max", experiment.tMax());
        } else {
            json.put("t_max", "inf");
        }
        if (!experiment.stream().isEmpty()) {
            json.put("stream", experiment.stream());
        }
        return json.put("seed", experiment.seed())
                .put("trajectories", experiment.trajectories())
                .put("final_states", experiment.finalStates());
    }

    /** {@code graphs} finds the graph for what stands under "graph" and "graph_options", as {@link GraphSpec#parse} does. */
    public static Experiment read(JsonNode json, BiFunction<String, JsonNode, GraphSpec> graphs) {
        GraphSpec graph = graphs.apply(Json.text(json.path("graph"), "`graph`"), json.path("graph_options"));
        Experiment.Builder builder =
                Experiment.builder(graph, json.hasNonNull("q") ? Json.real(json.path("q"), "`q`") : Double.NaN);
        long seed = json.path("seed").asLong();
        for (Map.Entry<String, JsonNode> entry : json.properties()) {
            JsonNode value = entry.getValue();
            String what = "`" + entry.getKey() + "`";
            if (value.isNull()) {
                continue;
            }
            switch (entry.getKey()) {
                case "graph", "graph_options", "q" -> {}
                case "graph_sha256" -> requireUnchanged(graph.seededWith(seed), Json.text(value, what));
                case "opinions" -> builder.opinions(Json.integer(value, what));
                case "init" -> builder.init(init(value));
                case "update" -> builder.update(Update.parse(Json.text(value, what)));
                case "dt" -> builder.dt(Json.real(value, what));
                case "runs" -> builder.runs(Json.integer(value, what));
                case "runs_per_graph" -> builder.runsPerGraph(Json.integer(value, what));
                case "times" -> builder.times(times(value));
                case "t_max" ->
                    builder.tMax(value.asText().equals("inf") ? Double.POSITIVE_INFINITY : Json.real(value, what));
                case "seed" -> builder.seed(Json.whole(value, what));
                case "rule" -> builder.rule(value);
                case "noise" -> builder.noise(Json.real(value, what));
                case "zealots" -> builder.zealots(value);
                case "burn_in" -> builder.burnIn(Json.real(value, what));
                case "stream" -> builder.stream(Json.text(value, what));
                case "trajectories" -> builder.trajectories(Json.flag(value, what));
                case "final_states" -> builder.finalStates(Json.flag(value, what));
                default -> throw new InputException("An experiment has no parameter '" + entry.getKey() + "'.");
            }
        }
        return builder.build();
    }

    public static void requireUnchanged(GraphSpec graph, String fingerprint) {
        if (!graph.fingerprint().orElse("").equals(fingerprint)) {
            throw new InputException(
                    "The graph in " + graph + " has changed since it was first read: its hash is not the stored one.");
        }
    }

    private static double[] times(JsonNode value) {
        if (value.isTextual()) {
            return SampleTimes.parse(value.textValue());
        }
        return Json.expect(value.isArray(), value, "`times`", "a list of numbers, or a string such as 0:100:101")
                .valueStream()
                .mapToDouble(time -> Json.real(time, "Each of `times`"))
                .toArray();
    }

    private static InitialState init(JsonNode value) {
        String what = "Each opinion of `init`";
        if (value.isArray()) {
            return InitialState.byNode(value.valueStream()
                    .mapToInt(opinion -> Json.integer(opinion, what))
                    .toArray());
        }
        if (value.isObject()) {
            Map<String, Integer> opinions = new LinkedHashMap<>();
            value.forEachEntry((label, opinion) -> opinions.put(label, Json.integer(opinion, what)));
            return InitialState.byLabel(opinions);
        }
        return InitialState.parse(Json.expect(value.isTextual(), value, "`init`", "a string, a list or a dict")
                .textValue());
    }
}
