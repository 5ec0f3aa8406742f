package voterlab.python;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Base64;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import voterlab.campaign.Campaign;
import voterlab.campaign.Replay;
import voterlab.engine.gpu.Accelerators;
import voterlab.graph.GraphSpec;
import voterlab.input.Json;
import voterlab.input.Recipe;
import voterlab.input.ScratchFolders;
import voterlab.mechanisms.Mechanisms;
import voterlab.parameters.TypesParser;
import voterlab.plot.Picture;
import voterlab.plot.ResultPanel;
import voterlab.progress.Monitor;
import voterlab.requests.Requests;
import voterlab.requests.RuleDegrees;
import voterlab.results.CsvExport;
import voterlab.results.FrameFile;
import voterlab.results.Result;
import voterlab.results.StoredTables;
import voterlab.results.SweepResult;
import voterlab.results.Table;

/** Passes each request of the Python package to its answer: JSON in, and maps, lists, strings and numbers out. */
final class Session {
    private final Handles handles = new Handles();
    /** A script that loops over parameters should hear each note once. */
    private final Set<String> notesShown = ConcurrentHashMap.newKeySet();

    Object answer(JsonNode json, Consumer<String> warnings) {
        json.path("release").forEach(handles::release);
        try (RequestMonitor monitor =
                new RequestMonitor(notesShown, json.path("action").asText().equals("graph"), warnings)) {
            return answer(new Request(json, handles), monitor);
        }
    }

    private Object answer(Request request, Monitor monitor) {
        return switch (request.text("action")) {
            case "graph" -> noted(request, monitor, GraphRequests.make(request));
            case "largest_component" -> noted(request, monitor, GraphRequests.largestComponent(request));
            case "save_graph" -> GraphRequests.save(request);
            case "graph_info" ->
                Json.plain(request.graph().seededWith(0).build(0).info());
            case "labels" -> GraphRequests.labels(request.graph());
            case "blocks" ->
                Arrays.stream(TypesParser.blocks(request.graph())).boxed().toList();
            case "graph_rows" -> GraphRequests.rows(request);
            case "simulate" -> RunRequests.simulate(request, monitor);
            case "merge" -> RunRequests.merge(request, monitor);
            case "replay" -> Json.plain(Replay.of(request.path(), Requests.engine(request.get("settings")), monitor));
            case "rare_event" ->
                Requests.rareEvent(request.graph(), request.get("parameters"), monitor)
                        .estimate();
            case "run_degrees" ->
                RuleDegrees.forRuns(request.sweepOf(
                        new Campaign(request.folder(), Requests.settings(request.get("settings")), Monitor.SILENT)));
            case "theory_degrees" -> RuleDegrees.forTheory(request.get("parameters"), request.graphIfAny());
            case "first_state" -> RunRequests.firstState(request);
            case "begin_fit" -> FitRequests.begin(request, monitor);
            case "fit" -> FitRequests.proceed(request);
            case "table_request" ->
                Json.plain(Json.parse(request.table().metadata().getOrDefault(Result.REQUEST_KEY, "{}")));
            case "parameters" -> RunRequests.parameters();
            case "status" -> RunRequests.status(request);
            case "devices" -> Json.plain(Accelerators.present().infos());
            case "crossvalidate" -> RunRequests.crossValidate(request, monitor);
            case "load" -> handles.describe(new StoredTables(request.path()));
            case "load_table" -> handles.describe(FrameFile.read(request.path()));
            case "files" -> request.stored().files();
            case "scratch" -> ScratchFolders.next().toString();
            case "state" -> AnalysisRequests.state(request);
            case "layers" -> Picture.layers(request.get("panel"));
            case "distribution_panel" ->
                Json.plain(ResultPanel.distribution(request.result(), request.integer("opinion")));
            case "save" -> RunRequests.keepingRuns(request, StoredTables::save);
            case "export" -> RunRequests.keepingRuns(request, CsvExport::write);
            case "summary" -> request.stored().summary();
            case "point" ->
                handles.describe(new SweepResult(request.stored())
                        .point(request.integer("number"), ScratchFolders.next())
                        .tables());
            case "sweep_panel" -> AnalysisRequests.sweepPanel(request);

            case "table_file" -> AnalysisRequests.tableFile(request);
            case "png" -> Base64.getEncoder().encodeToString(new Picture(request.get("panels"), 1).png());
            case "rows" -> request.ofTable(HeldResult.HeldTable::rows, Table::rows);
            case "column" ->
                request.ofTable(
                        part -> part.values(request.text("column")), table -> table.values(request.text("column")));
            case "save_table" -> request.table().save(request.output()).path().toString();
            case "theory" -> AnalysisRequests.theory(request, monitor);
            case "measure" -> AnalysisRequests.measure(request, monitor);
            case "scaling" -> AnalysisRequests.scaling(request, monitor);
            case "expand" -> Recipe.expand(request.text("text"));
            case "changes" ->
                Json.plain(Mechanisms.CHANGES.parse(request.get("changes")).rows());
            case "result_panel" -> AnalysisRequests.resultPanel(request);
            case "draw_states" -> AnalysisRequests.drawStates(request);
            case "draw" -> AnalysisRequests.draw(request);
            default -> throw new IllegalArgumentException("Unknown action " + request.text("action"));
        };
    }

    private Object noted(Request request, Monitor monitor, GraphSpec graph) {
        for (String note : graph.notes()) {
            // A graph's warnings come when it is made, and not again with each run on it.
            if (!request.has("again")) {
                monitor.note(note);
            }
            notesShown.add(note);
        }
        return handles.describe(graph);
    }
}
