package voterlab.python;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import voterlab.Simulation;
import voterlab.crosscheck.CrossValidation;
import voterlab.engine.gpu.Accelerators;
import voterlab.graph.Graph;
import voterlab.graph.GraphSpec;
import voterlab.graph.Labels;
import voterlab.input.Json;
import voterlab.input.Memory;
import voterlab.measure.Surviving;
import voterlab.measure.Waits;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
import voterlab.progress.ConsoleMonitor;
import voterlab.progress.Monitor;
import voterlab.results.Frame;
import voterlab.results.Result;
import voterlab.results.ScratchFolders;
import voterlab.results.Table;
import voterlab.results.TableFile;
import voterlab.theory.Theory;

/**
 * Answers the requests of the Python package: JSON in, and maps, lists, strings and numbers out. Graphs and results stay
 * here, and Python holds their handles.
 */
final class Session {
    private final AtomicInteger handles = new AtomicInteger();
    private final Map<Integer, GraphSpec> graphs = new ConcurrentHashMap<>();
    private final Map<List<?>, Integer> handleOfGraph = new ConcurrentHashMap<>();
    private final Map<Integer, Result> results = new ConcurrentHashMap<>();
    private final Map<Integer, Table> tables = new ConcurrentHashMap<>();
    /** A script that loops over parameters should hear each note once. */
    private final Set<String> notesShown = ConcurrentHashMap.newKeySet();

    Object answer(JsonNode request) {
        String action = request.path("action").asText();
        return switch (action) {
            case "graph" -> describe(GraphSpec.parse(request.path("text").asText()));
            case "graph_info" ->
                Json.plain(graph(request).seededWith(0).build(0).info());
            case "labels" -> labels(graph(request).labels());
            case "edges" -> edges(graph(request).build(0));
            case "simulate" -> describe(simulate(request));
            case "load" -> describe(Result.load(folder(request)));
            case "save" ->
                result(request)
                        .save(folder(request), overwrite(request))
                        .folder()
                        .toString();
            case "summary" -> result(request).summary();
            case "rows" -> table(request).rows();
            case "column" -> table(request).values(request.path("column").asText());
            case "save_table" ->
                table(request)
                        .save(new TableFile(folder(request), overwrite(request)))
                        .path()
                        .toString();
            case "devices" -> Json.plain(Accelerators.present().infos());
            case "crossvalidate" -> crossValidate(request);
            case "theory" -> theory(request);
            case "measure" -> measure(request);
            default -> throw new IllegalArgumentException("Unknown action " + action);
        };
    }

    private GraphSpec graph(JsonNode request) {
        return Objects.requireNonNull(graphs.get(request.path("graph").asInt()));
    }

    private Result result(JsonNode request) {
        return Objects.requireNonNull(results.get(request.path("result").asInt()));
    }

    private Table table(JsonNode request) {
        return Objects.requireNonNull(tables.get(request.path("table").asInt()));
    }

    private static Path folder(JsonNode request) {
        return Path.of(request.path("folder").asText());
    }

    private static boolean overwrite(JsonNode request) {
        return Json.flag(request.path("overwrite"), "`overwrite`");
    }

    private Object describe(GraphSpec graph) {
        // A script that reads the same file again and again must not fill the memory with copies.
        int handle = handleOfGraph.computeIfAbsent(
                List.of(graph.toString(), graph.fingerprint(), graph.labels()), _ -> handles.incrementAndGet());
        graphs.putIfAbsent(handle, graph);
        return Map.of("handle", handle, "text", graph.toString(), "nodes", graph.nodes());
    }

    private Object describe(Result result) {
        int handle = handles.incrementAndGet();
        results.put(handle, result);
        Map<String, Object> parts =
                new LinkedHashMap<>(Map.of("runs", describe(result.runs()), "mean", describe(result.mean())));
        result.trajectories().ifPresent(table -> parts.put("trajectories", describe(table)));
        result.finalStates().ifPresent(table -> parts.put("final_states", describe(table)));
        return Map.of(
                "handle",
                handle,
                "experiment",
                Json.plain(Json.parse(result.experiment())),
                "engine",
                result.engine(),
                "tables",
                parts);
    }

    private Object describe(Table table) {
        int handle = handles.incrementAndGet();
        tables.put(handle, table);
        return Map.of("handle", handle, "columns", table.columns());
    }

    /** A table made in memory goes to a file, so that Python gets it like any other. */
    private Object describe(Frame frame, String request) {
        return describe(frame.write(TableFile.in(ScratchFolders.next(), "table", false), request));
    }

    private Object theory(JsonNode request) {
        String topic = request.path("topic").asText();
        ObjectNode parameters = (ObjectNode) request.path("parameters");
        Object answer = Theory.answer(topic, parameters, request.hasNonNull("graph") ? graph(request) : null);
        return answer instanceof Frame curve
                ? describe(curve, parameters.put("theory", topic).removeNulls().toString())
                : answer;
    }

    private Object measure(JsonNode request) {
        Result result = result(request);
        OptionalDouble tMin = request.hasNonNull("t_min")
                ? OptionalDouble.of(Json.real(request.path("t_min"), "`t_min`"))
                : OptionalDouble.empty();
        String what = request.path("what").asText();
        if (what.equals("consensus_time")) {
            return new Waits(result).consensusTime();
        }
        Frame frame =
                switch (what) {
                    case "plateaus" -> new Surviving(result).plateaus(tMin);
                    case "quasi_stationary" ->
                        new Surviving(result).quasiStationary(Json.integer(request.path("opinion"), "`opinion`"), tMin);
                    default -> new Waits(result).stages();
                };
        ObjectNode asked = ((ObjectNode) request)
                .deepCopy()
                .retain("what", "t_min", "opinion")
                .removeNulls();
        return describe(
                frame, asked.set("experiment", Json.parse(result.experiment())).toString());
    }

    private static @Nullable String device(JsonNode request) {
        return request.hasNonNull("device") ? Json.text(request.path("device"), "`device`") : null;
    }

    private Object crossValidate(JsonNode request) {
        Experiment experiment = request.hasNonNull("experiment")
                ? ExperimentJson.read(request.path("experiment"), _ -> graph(request))
                : null;
        try (ConsoleMonitor console = ConsoleMonitor.onStandardError()) {
            CrossValidation.Report report =
                    CrossValidation.onThisMachine(device(request), console).check(experiment);
            return Map.of(
                    "passed", report.passed(),
                    "text", report.table() + "\n\n" + report.verdict(),
                    "table", describe(report.table(), report.request()));
        }
    }

    private static List<?> labels(Labels labels) {
        return labels.areWhole() ? labels.all().stream().map(Long::valueOf).toList() : labels.all();
    }

    /** The node numbers of both ends of each edge in turn. */
    private static List<Integer> edges(Graph graph) {
        Memory.require(200.0 * (double) graph.edges(), "Listing the edges");
        return IntStream.range(0, graph.nodes())
                .flatMap(node -> graph.neighbours(node)
                        .filter(other -> other > node)
                        .flatMap(other -> IntStream.of(node, other)))
                .boxed()
                .toList();
    }

    private Result simulate(JsonNode request) {
        Experiment experiment = ExperimentJson.read(request.path("experiment"), _ -> graph(request));
        Simulation simulation = Simulation.of(experiment)
                .engine(Json.text(request.path("engine"), "`engine`"))
                .overwrite(overwrite(request));
        Optional.ofNullable(device(request)).ifPresent(simulation::device);
        if (request.hasNonNull("threads")) {
            simulation.threads(Json.integer(request.path("threads"), "`threads`"));
        }
        try (ConsoleMonitor console = ConsoleMonitor.onStandardError()) {
            simulation.monitor(new Monitor() {
                @Override
                public void note(String message) {
                    if (notesShown.add(message)) {
                        console.note(message);
                    }
                }

                @Override
                public void progress(double share) {
                    console.progress(share);
                }
            });
            return simulation.writeTo(request.hasNonNull("folder") ? folder(request) : ScratchFolders.next());
        }
    }
}
