package voterlab.python;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.ref.WeakReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.OutputFile;
import voterlab.input.ScratchFolders;
import voterlab.observables.Frame;
import voterlab.results.FrameFile;
import voterlab.results.StoredTables;
import voterlab.results.Table;

/** The graphs, results and tables that stay in the JVM. Python holds a number for each, and a few facts about it. */
final class Handles {
    /** It starts at random, so that a number from a JVM that has died means nothing to the next. */
    private final AtomicLong last = new AtomicLong(ThreadLocalRandom.current().nextLong(1L << 50));

    private final Map<Long, Object> held = new ConcurrentHashMap<>();
    /** A script that reads the same file again and again must not fill the memory with copies. */
    private final Map<List<?>, WeakReference<GraphSpec>> graphs = new ConcurrentHashMap<>();

    private long hold(Object value) {
        long handle = last.incrementAndGet();
        held.put(handle, value);
        return handle;
    }

    <T> T get(JsonNode handle, Class<T> type) {
        Object value = held.get(handle.asLong());
        if (value == null) {
            throw new InputException(
                    "This graph or result belonged to a JVM that has ended, or to another process. Make or load it again.");
        }
        return type.cast(value);
    }

    /** Python has no more use for it. */
    void release(JsonNode handle) {
        held.remove(handle.asLong());
    }

    Object describe(GraphSpec graph) {
        List<?> name = List.of(
                graph.toString(),
                graph.options(),
                graph.fingerprint(),
                graph.title(),
                graph.labels().hashCode());
        GraphSpec known = Optional.ofNullable(graphs.get(name))
                .map(WeakReference::get)
                .filter(old -> old.labels().equals(graph.labels()))
                .orElse(graph);
        graphs.put(name, new WeakReference<>(known));
        return Map.of(
                "handle",
                hold(known),
                "text",
                graph.toString(),
                "nodes",
                graph.nodes(),
                "name",
                graph.title().orElse(graph.name()),
                "directed",
                graph.isDirected(),
                "weighted",
                graph.isWeighted(),
                "from_file",
                graph.recipe().isEmpty() && !GraphSpec.isKept(graph + ".arrow"));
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
                "path",
                result.folder().toString(),
                "tables",
                tables);
    }

    Object describe(Table table) {
        return Map.of(
                "handle",
                hold(table),
                "columns",
                table.columns(),
                "path",
                table.path().toString());
    }

    /** A table made in memory goes to a file, so that Python gets it like any other. */
    Object describe(Frame frame, String request) {
        return describe(FrameFile.write(frame, OutputFile.table(ScratchFolders.next(), "table", false), request));
    }
}
