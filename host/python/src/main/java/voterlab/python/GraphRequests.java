package voterlab.python;

import static voterlab.input.InputException.unless;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import voterlab.graph.GraphSpec;
import voterlab.graph.NodeAttributes;
import voterlab.graph.formats.GraphWriter;
import voterlab.graph.formats.ReadOptions;
import voterlab.graph.network.EdgeOptions;
import voterlab.graph.network.Graph;
import voterlab.graph.network.GraphCollector;
import voterlab.graph.network.Labels;
import voterlab.graph.network.Structure;
import voterlab.input.Json;
import voterlab.input.Memory;
import voterlab.input.TextFile;
import voterlab.model.ExperimentJson;
import voterlab.results.Result;
import voterlab.results.RunStates;

/** The requests about a graph. */
final class GraphRequests {
    private GraphRequests() {}

    static GraphSpec make(Request request) {
        if (request.has("final_of")) {
            return new RunStates(request.result(), request.integer("final_of")).finalGraph();
        }
        if (request.has("used_by")) {
            Result result = Result.load(Path.of(request.text("used_by")));
            return ExperimentJson.graph(
                    Json.parse(result.experiment()),
                    (text, options) -> GraphSpec.find(text, options, List.of(result.folder())));
        }
        if (request.has("layers")) {
            Map<String, GraphSpec> layers = new HashMap<>();
            request.get("layers")
                    .forEachEntry(
                            (name, handle) -> layers.put(name, request.handles().get(handle, GraphSpec.class)));
            return GraphSpec.multiplex(layers);
        }
        if (request.has("text")) {
            JsonNode options = request.get("options");
            return GraphSpec.parse(
                    request.text("text"), request.has("stored") ? EdgeOptions.asGiven(options) : options);
        }
        if (request.has("frame")) {
            TextFile frame = TextFile.of(request.get("frame"), "edges");
            return GraphSpec.of(frame, request.texts("labels"), ReadOptions.of(request.get("options")));
        }
        EdgeOptions options = EdgeOptions.of(request.get("options"));
        boolean hasDirections = request.get("has_directions").asBoolean();
        boolean hasWeights = request.get("has_weights").asBoolean();
        options = hasDirections ? options.withDeclaredDirections() : options;
        options = hasWeights ? options.withDeclaredWeights(EdgeOptions.WEIGHT) : options;
        GraphCollector collector = new GraphCollector("The graph", options);
        if (hasDirections) {
            collector.noteDirections();
        }
        Map<String, Map<String, String>> attributes = new LinkedHashMap<>();
        request.get("attributes")
                .forEachEntry((name, values) -> values.forEachEntry((label, value) -> attributes
                        .computeIfAbsent(name, _ -> new LinkedHashMap<>())
                        .put(label, value.asText())));
        List<String> labels = request.texts("labels");
        int[] ends = request.get("ends").valueStream().mapToInt(JsonNode::asInt).toArray();
        String title = request.get("name").asText("");
        return GraphSpec.of(
                labels, ends, request.reals("weights"), collector, title, new NodeAttributes.Given(attributes));
    }

    static GraphSpec largestComponent(Request request) {
        boolean isSeeded = !request.graph().isUnseeded();
        unless(isSeeded, "A random graph needs a seed before it has a largest component.");
        return request.graph().largestComponent();
    }

    static Object save(Request request) {
        GraphWriter.write(request.graph().build(0), request.output());
        return request.text("path");
    }

    static List<?> labels(GraphSpec graph) {
        Labels labels = graph.labels();
        return labels.areWhole() ? labels.all().stream().map(Long::valueOf).toList() : labels.all();
    }

    /** As columns: the nodes of all rows in turn, and each row's number of nodes, layer, time and weight. */
    static Object rows(Request request) {
        Graph graph = request.graph().build(0);
        Memory.require(200.0 * (double) graph.edges(), "Listing the edges");
        List<Structure.Row> rows = new ArrayList<>();
        if (request.flag("plain")) {
            graph.forEachEdge((from, to, weight) -> rows.add(new Structure.Row(new int[] {from, to}, "", 0, weight)));
        } else {
            graph.structure().forEach(rows::add);
        }
        Map<String, Function<Structure.Row, Stream<?>>> columns = Map.of(
                "nodes", row -> Arrays.stream(row.nodes()).boxed(),
                "size", row -> Stream.of(row.nodes().length),
                "layer", row -> Stream.of(row.layer()),
                "time", row -> Stream.of(row.time()),
                "weight", row -> Stream.of(row.weight()));
        return request.texts("columns").stream()
                .map(name -> rows.stream()
                        .flatMap(Objects.requireNonNull(columns.get(name)))
                        .toList())
                .toList();
    }
}
