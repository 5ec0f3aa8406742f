package voterlab.python;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import voterlab.campaign.Campaign;
import voterlab.graph.GraphSpec;
import voterlab.input.Json;
import voterlab.input.OutputFile;
import voterlab.input.ScratchFolders;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
import voterlab.model.sweeps.Sweep;
import voterlab.requests.Requests;
import voterlab.results.Result;
import voterlab.results.StoredTables;
import voterlab.results.Table;

/** One request of the Python package, and the arguments that many requests have. */
record Request(JsonNode json, Handles handles) {

    boolean has(String name) {
        return json.hasNonNull(name);
    }

    JsonNode get(String name) {
        return json.path(name);
    }

    String text(String name) {
        return Json.text(get(name), "`" + name + "`");
    }

    @Nullable
    String textIfAny(String name) {
        return Json.textAt(json, name);
    }

    List<String> texts(String name) {
        return get(name).valueStream().map(JsonNode::asText).toList();
    }

    /** Those of these arguments that are set, to be stored with a table. */
    ObjectNode only(String... names) {
        return ((ObjectNode) json).deepCopy().retain(names).removeNulls();
    }

    double[] reals(String name) {
        return get(name)
                .valueStream()
                .mapToDouble(value -> Json.real(value, "Each of `" + name + "`"))
                .toArray();
    }

    int integer(String name) {
        return Json.integer(get(name), "`" + name + "`");
    }

    double real(String name) {
        return Json.real(get(name), "`" + name + "`");
    }

    boolean flag(String name) {
        return Json.flag(get(name), "`" + name + "`");
    }

    Path path() {
        return Path.of(text("path"));
    }

    OutputFile output() {
        return new OutputFile(path(), flag("overwrite"));
    }

    /** The user's folder, or else a new temporary one. */
    Path folder() {
        return has("path") ? path() : ScratchFolders.next();
    }

    GraphSpec graph() {
        return handles.get(get("graph"), GraphSpec.class);
    }

    @Nullable
    GraphSpec graphIfAny() {
        return has("graph") ? graph() : null;
    }

    Result result() {
        return new Result(stored());
    }

    StoredTables stored() {
        Object held = handles.get(get("result"), Object.class);
        return held instanceof HeldResult result ? result.stored() : (StoredTables) held;
    }

    Table table() {
        return ofTable(HeldResult.HeldTable::table, table -> table);
    }

    <T> T ofTable(Function<HeldResult.HeldTable, T> ofDraft, Function<Table, T> ofFile) {
        Object held = handles.get(get("table"), Object.class);
        return held instanceof HeldResult.HeldTable part ? ofDraft.apply(part) : ofFile.apply((Table) held);
    }

    Experiment experiment() {
        return ExperimentJson.read(get("experiment"), this::graphIn);
    }

    Sweep sweepOf(Campaign campaign) {
        return Requests.sweep(get("experiment"), this::graphIn, campaign);
    }

    /** An experiment's graph has its handle among the options, and its text is only for people. */
    private GraphSpec graphIn(String text, JsonNode options) {
        return handles.get(options.path("handle"), GraphSpec.class);
    }
}
