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
import voterlab.measurements.Need;
import voterlab.measurements.Scope;

/** The JSON form of an {@link Experiment}. Its keys are the Python keywords, and null stands for the default. */
public final class ExperimentJson {
    /** Under which a table's metadata have it. */
    public static final String METADATA_KEY = "voterlab.experiment";

    static final List<String> GRAPH_KEYS = List.of("graph", "graph_options", "graph_sha256");

    /** Warnings that 0.3.0 and 0.4.0 stored among the parameters. */
    static final String GUESSES = "guesses";

    private ExperimentJson() {}

    public static ObjectNode write(Experiment experiment) {
        ObjectNode json = Json.object().put("graph", experiment.graph().toString());
        if (!experiment.graph().options().isEmpty()) {
            json.set("graph_options", experiment.graph().options());
        }
        experiment.graph().fingerprint().ifPresent(hash -> json.put("graph_sha256", hash));

        for (Parameter<?> parameter : Parameter.all()) {
            if (parameter.inUse == null || parameter.inUse.test(experiment)) {
                Object value = parameter.value.apply(experiment);
                json.set(parameter.name, value == null ? Json.NULL : Json.tree(value));
            }
        }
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
        String init = Parameter.INIT.name;
        if (json.has(init)) {
            json.set(init, RunStarts.located(json.path(init), folders));
        }
        if (json.path(Sweep.SWEPT).path(init) instanceof ArrayNode starts) {
            IntStream.range(0, starts.size())
                    .forEach(place -> starts.set(place, RunStarts.located(starts.path(place), folders)));
        }
        return json;
    }

    /** The parameters other than the graph. */
    public static Experiment.Builder builder(JsonNode json, GraphSpec graph) {
        Experiment.Builder builder = new Experiment.Builder(graph);
        json.forEachEntry((name, value) -> {
            if (!value.isNull() && !GRAPH_KEYS.contains(name)) {
                set(
                        builder,
                        Parameter.named(name)
                                .orElseThrow(
                                        () -> new InputException("An experiment has no parameter '" + name + "'.")),
                        name.equals(Parameter.INIT.name)
                                ? InitialState.withSharesSpelled(value, graph.nodes())
                                : value);
            }
        });
        return builder;
    }

    static <T> void set(Experiment.Builder builder, Parameter<T> parameter, JsonNode value) {
        builder.set(parameter, parameter.parser.apply(value, "`" + parameter.name + "`"));
    }

    /** The JSON of an experiment or a sweep whose runs are of an edition, with the meaning that it had there. */
    public static JsonNode asOf(int edition, JsonNode stored) {
        ObjectNode json = ((ObjectNode) stored).deepCopy().put(Parameter.STORED_EDITION.name, edition);
        json.remove(GUESSES);
        return edition >= Experiment.SYNC_GROUPS_EDITION ? json : json.put(Parameter.SYNC_GROUPS.name, false);
    }

    /** {@link Experiment#scope} from its JSON. */
    public static Scope scope(JsonNode experiment) {
        return new Scope(
                experiment.path("opinions").asInt(),
                experiment.has("shows") ? experiment.path("shows").asText().split("/", -1).length : 0,
                experiment.path("type_names").size(),
                Need.asked(experiment
                        .path("measure")
                        .valueStream()
                        .map(JsonNode::asText)
                        .toList()));
    }
}
