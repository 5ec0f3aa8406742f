package voterlab.python;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import voterlab.graph.GraphSpec;
import voterlab.input.Json;
import voterlab.input.OutputFile;
import voterlab.input.ScratchFolders;
import voterlab.results.Frame;
import voterlab.results.StoredTables;
import voterlab.results.Table;

/** The graphs, results and tables that stay in the JVM. Python holds a number for each, and a few facts about it. */
final class Handles {
    private final AtomicInteger last = new AtomicInteger();
    private final Map<Integer, Object> held = new ConcurrentHashMap<>();
    private final Map<List<?>, Integer> handleOfGraph = new ConcurrentHashMap<>();

    private int hold(Object value) {
        int handle = last.incrementAndGet();
        held.put(handle, value);
        return handle;
    }

    <T> T get(JsonNode handle, Class<T> type) {
        return type.cast(Objects.requireNonNull(held.get(handle.asInt())));
    }

    Object describe(GraphSpec graph) {
        // A script that reads the same file again and again must not fill the memory with copies.
        int handle = handleOfGraph.computeIfAbsent(
                List.of(graph.toString(), graph.options(), graph.fingerprint(), graph.labels()), _ -> hold(graph));
        return Map.of("handle", handle, "text", graph.toString(), "nodes", graph.nodes());
    }

    Object describe(StoredTables result) {
        Map<String, Object> tables = new LinkedHashMap<>();
        result.all().forEach((name, table) -> tables.put(name, describe(table)));
        return Map.of(
                "handle",
                hold(result),
                "experiment",
                Json.plain(Json.parse(result.experiment())),
                "engine",
                result.engine(),
                "tables",
                tables);
    }

    /** The graph that a text stands for in a request, which has its handle among the options. */
    GraphSpec graphIn(JsonNode options) {
        return get(options.path("handle"), GraphSpec.class);
    }

    Object describe(Table table) {
        return Map.of("handle", hold(table), "columns", table.columns());
    }

    /** A table made in memory goes to a file, so that Python gets it like any other. */
    Object describe(Frame frame, String request) {
        return describe(frame.write(OutputFile.table(ScratchFolders.next(), "table", false), request));
    }
}
