package voterlab.python;

import static java.util.Map.entry;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import voterlab.campaign.Draft;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Memory;
import voterlab.input.OutputFile;
import voterlab.input.ScratchFolders;
import voterlab.observables.Frame;
import voterlab.results.FrameFile;
import voterlab.results.StoredTables;
import voterlab.results.Table;

/** The graphs, results and tables that stay in the JVM. Python holds a number for each, and a few facts about it. */
final class Handles {
    private static final long MAX_DRAFT_BYTES = 1L << 28;

    /** It starts at random, so that a number from a JVM that has died means nothing to the next. */
    private final AtomicLong last = new AtomicLong(ThreadLocalRandom.current().nextLong(1L << 50));

    private final Map<Long, Object> held = new ConcurrentHashMap<>();
    /** A script that reads the same file again and again must not fill the memory with copies. */
    private final Map<List<?>, WeakReference<GraphSpec>> graphs = new ConcurrentHashMap<>();

    /** The memory that drafts may still take. */
    private final AtomicLong room = new AtomicLong(Math.min(MAX_DRAFT_BYTES, (long) (Memory.heap() / 16.0)));

    long hold(Object value) {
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
        if (held.remove(handle.asLong()) instanceof HeldResult result) {
            result.drop();
        }
    }

    Object describe(GraphSpec graph) {
        List<?> name = List.of(
                graph.toString(),
                graph.options(),
                graph.fingerprint(),
                graph.title(),
                graph.labels().hashCode(),
                graph.attributes().hashCode());
        GraphSpec known = Optional.ofNullable(graphs.get(name))
                .map(WeakReference::get)
                .filter(old ->
                        old.labels().equals(graph.labels()) && old.attributes().equals(graph.attributes()))
                .orElse(graph);
        graphs.put(name, new WeakReference<>(known));
        return Map.ofEntries(
                entry("handle", hold(known)),
                entry("text", graph.toString()),
                entry("nodes", graph.nodes()),
                entry("name", graph.title().orElse(graph.name())),
                entry("directed", graph.isDirected()),
                entry("weighted", graph.isWeighted()),
                entry(
                        "from_file",
                        graph.recipe().isEmpty()
                                && !graph.options().has("multiplex")
                                && !GraphSpec.isKept(graph + ".arrow")));
    }

    boolean hasRoom(double draftBytes) {
        return draftBytes <= Math.min(Draft.MAX_BYTES, (double) room.get());
    }

    Object describe(Draft draft, double bytes) {
        room.addAndGet(-(long) bytes);
        HeldResult result = new HeldResult(draft, () -> room.addAndGet((long) bytes));
        Map<String, Object> tables = new LinkedHashMap<>();
        draft.tables().columns().forEach((name, columns) -> {
            Path file = draft.folder().resolve(StoredTables.fileOf(name));
            tables.put(name, describe(new HeldResult.HeldTable(result, name), columns, file));
        });
        return describe(result, draft.experiment(), draft.engine(), draft.folder(), tables);
    }

    Object describe(StoredTables result) {
        Map<String, Object> tables = new LinkedHashMap<>();
        result.all().forEach((name, table) -> tables.put(name, describe(table)));
        return describe(result, Json.parse(result.experiment()), result.engine(), result.folder(), tables);
    }

    private Object describe(
            Object result, JsonNode experiment, String engine, Path folder, Map<String, Object> tables) {
        return Map.ofEntries(
                entry("handle", hold(result)),
                entry("experiment", Json.plain(experiment)),
                entry("engine", engine),
                entry("path", folder.toString()),
                entry("tables", tables),
                entry("in_memory", result instanceof HeldResult),
                entry("temporary", ScratchFolders.hold(folder)));
    }

    Object describe(Table table) {
        return describe(table, table.columns(), table.path());
    }

    private Object describe(Object table, List<String> columns, Path file) {
        return Map.of("handle", hold(table), "columns", columns, "path", file.toString());
    }

    /** A table made in memory goes to a file, so that Python gets it like any other. */
    Object describe(Frame frame, String request) {
        return describe(FrameFile.write(frame, OutputFile.table(ScratchFolders.next(), "table", false), request));
    }
}
