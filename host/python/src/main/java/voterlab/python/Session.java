package voterlab.python;

import com.fasterxml.jackson.databind.JsonNode;
import voterlab.engine.gpu.Accelerators;
import voterlab.graph.GraphSpec;
import voterlab.input.Json;
import voterlab.input.OutputFile;
import voterlab.progress.ConsoleMonitor;
import voterlab.results.Result;

/** Passes each request of the Python package to its answer: JSON in, and maps, lists, strings and numbers out. */
final class Session {
    private final Handles handles = new Handles();
    private final Notes notes = new Notes();

    Object answer(JsonNode json) {
        Request request = new Request(json, handles);
        return switch (request.text("action")) {
            case "graph" -> noted(GraphRequests.make(request));
            case "largest_component" -> noted(GraphRequests.largestComponent(request));
            case "save_graph" -> GraphRequests.save(request);
            case "graph_info" -> GraphRequests.info(request);
            case "labels" -> GraphRequests.labels(request);
            case "edges" -> GraphRequests.edges(request);
            case "simulate" -> handles.describe(RunRequests.simulate(request, notes));
            case "devices" -> Json.plain(Accelerators.present().infos());
            case "crossvalidate" -> RunRequests.crossValidate(request);
            case "load" -> handles.describe(Result.load(request.path()));
            case "save" ->
                request.result()
                        .save(request.path(), request.flag("overwrite"))
                        .folder()
                        .toString();
            case "summary" -> request.result().summary();
            case "rows" -> request.table().rows();
            case "column" -> request.table().values(request.text("column"));
            case "save_table" ->
                request.table()
                        .save(new OutputFile(request.path(), request.flag("overwrite")))
                        .path()
                        .toString();
            case "theory" -> AnalysisRequests.theory(request);
            case "measure" -> AnalysisRequests.measure(request);
            case "result_panel" -> AnalysisRequests.resultPanel(request);
            case "draw" -> AnalysisRequests.draw(request);
            default -> throw new IllegalArgumentException("Unknown action " + request.text("action"));
        };
    }

    private Object noted(GraphSpec graph) {
        graph.notes().forEach(notes.once(ConsoleMonitor.onStandardError())::note);
        return handles.describe(graph);
    }
}
