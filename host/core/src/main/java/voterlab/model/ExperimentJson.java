package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.parameters.Settings;
import voterlab.parameters.Shares;

/** The JSON form of an {@link Experiment}. Its keys are the Python keywords, and null stands for the default. */
public final class ExperimentJson {

    public static final List<String> GRAPH_KEYS = List.of("graph", "graph_options", "graph_sha256");

    /** Warnings that 0.3.0 and 0.4.0 stored among the parameters. */
    public static final String GUESSES = "guesses";

    /** Under which a sweep has its lists. */
    public static final String SWEPT = "swept";

    private static final int SYNC_GROUPS_EDITION = 5;

    /** Before this edition, runs had one graph, a tick of 1/Λ and two sample times unless they were told otherwise. */
    public static final int ENSEMBLES_EDITION = 6;

    private ExperimentJson() {}

    public static ObjectNode write(Experiment experiment) {
        ObjectNode json = Json.object().put("graph", experiment.graph().toString());
        if (!experiment.graph().options().isEmpty()) {
            json.set("graph_options", experiment.graph().options());
        }
        experiment.graph().fingerprint().ifPresent(hash -> json.put("graph_sha256", hash));

        Parameters.all()
                .forEach(parameter -> parameter.stored(experiment).ifPresent(value -> json.set(parameter.name, value)));
        return json;
    }

    /** {@code graphs} finds the graph for what stands under "graph" and "graph_options", as {@link GraphSpec#parse} does. */
    public static Experiment read(JsonNode json, BiFunction<String, JsonNode, GraphSpec> graphs) {
        return builder(json, graph(json, graphs)).build();
    }

    /** Its graph alone, which must be the one that was stored. */
    public static GraphSpec graph(JsonNode json, BiFunction<String, JsonNode, GraphSpec> graphs) {
        GraphSpec graph = graphs.apply(Json.text(json.path("graph"), "`graph`"), json.path("graph_options"));
        if (json.hasNonNull("graph_sha256")) {
            InputException.unless(
                    graph.seededWith(json.path("seed").asLong())
                            .fingerprint()
                            .orElse("")
                            .equals(json.path("graph_sha256").asText()),
                    "The graph in " + graph + " has changed since it was first read: its hash is not the stored one.");
        }
        return graph;
    }

    /** The stored JSON of an experiment or a sweep, with the path of each start that is kept in one of these folders. */
    public static JsonNode located(JsonNode stored, List<Path> folders) {
        ObjectNode json = ((ObjectNode) stored).deepCopy();
        String init = Parameters.INIT.name;
        if (json.has(init)) {
            json.set(init, SavedConfigurations.located(json.path(init), folders));
        }
        if (json.path(SWEPT).path(init) instanceof ArrayNode starts) {
            IntStream.range(0, starts.size())
                    .forEach(place -> starts.set(place, SavedConfigurations.located(starts.path(place), folders)));
        }
        return json;
    }

    /** The parameters other than the graph. */
    public static Experiment.Builder builder(JsonNode json, GraphSpec graph) {
        Settings settings = new Settings();
        json.forEachEntry((name, value) -> {
            if (!value.isNull() && !GRAPH_KEYS.contains(name)) {
                settings.parse(
                        Parameters.named(name)
                                .orElseThrow(
                                        () -> new InputException("An experiment has no parameter '" + name + "'.")),
                        name.equals(Parameters.INIT.name) ? Shares.withSharesSpelled(value, graph.nodes()) : value);
            }
        });
        return new Experiment.Builder(graph, settings);
    }

    /** The JSON of an experiment or a sweep whose runs are of an edition, with the meaning that it had there. */
    public static JsonNode asOf(int edition, JsonNode stored) {
        ObjectNode json = ((ObjectNode) stored).deepCopy().put(Parameters.STORED_EDITION.name, edition);
        json.remove(GUESSES);
        return edition >= SYNC_GROUPS_EDITION ? json : json.put(Parameters.SYNC_GROUPS.name, false);
    }

    /** Whether the settings were stored with the defaults of 0.4.0 or before. */
    static boolean isEarlier(Settings given) {
        return given.get(Parameters.STORED_EDITION, ENSEMBLES_EDITION) < ENSEMBLES_EDITION;
    }
}
