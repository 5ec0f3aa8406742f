package voterlab.python;

import static voterlab.input.InputException.unless;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import voterlab.graph.GraphSpec;
import voterlab.graph.NodeAttributes;
import voterlab.graph.formats.GraphWriter;
import voterlab.graph.formats.ReadOptions;
import voterlab.graph.network.EdgeOptions;
import voterlab.graph.network.Graph;
import voterlab.graph.network.GraphCollector;
import voterlab.graph.network.Labels;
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
        boolean isSeeded = request.graph().unseededRecipe().isEmpty();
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

    /** The node numbers of both ends of each edge in turn, and the weight of each. */
    static Object edges(Request request) {
        Graph graph = request.graph().build(0);
        Memory.require(200.0 * (double) graph.edges(), "Listing the edges");
        IntStream.Builder ends = IntStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        boolean weighs = request.flag("weights");
        graph.forEachEdge((from, to, weight) -> {
            ends.add(from).add(to);
            if (weighs) {
                weights.add(weight);
            }
        });
        return List.of(ends.build().boxed().toList(), weights.build().boxed().toList());
    }
}
