package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.lang.ref.SoftReference;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.SmallIntVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowFileWriter;
import org.apache.arrow.vector.types.Types.MinorType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.Schema;
import voterlab.arrow.Cursor;
import voterlab.graph.GraphSpec;
import voterlab.input.Bytes;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Memory;
import voterlab.input.OutputFile;
import voterlab.parameters.ByLabel;
import voterlab.parameters.Settings;
import voterlab.process.Mechanism;

/** Reads {@link SavedConfigurations} from a result's final states, and writes and reads the file in which a later result keeps them. */
final class ConfigurationFiles {
    private static final String FINAL_STATES = "final_states.arrow";
    private static final String CELL = "cell";

    /** What was read last, since each point of a sweep asks again. */
    private static SoftReference<Map.Entry<List<Object>, SavedConfigurations>> last = new SoftReference<>(null);

    private ConfigurationFiles() {}

    /** Whether {@link #read} is for this path. */
    static boolean holdsStarts(String text) {
        return SavedConfigurations.isKept(text.substring(text.lastIndexOf('/') + 1))
                || (!text.isEmpty() && new File(text).isDirectory());
    }

    private static Path fileOf(Path path) {
        boolean isResult = Files.isDirectory(path);
        Path file = isResult ? path.resolve(FINAL_STATES) : path;
        InputException.unless(
                !isResult || Files.exists(file),
                Files.exists(path.resolve("runs.arrow"))
                        ? "The result that is `init` has no final states to go on from. Make it with `final_states`."
                        : "`init` is the folder " + path + ", which holds no finished result.");
        return file;
    }

    /** The experiment that the starts come from. */
    static JsonNode origin(Path path) {
        Path file = fileOf(path);
        try (Cursor rows = new Cursor(file)) {
            String origin = rows.schema().getCustomMetadata().get(Settings.METADATA_KEY);
            InputException.unless(origin != null, file + " was not written by voterlab.");
            return Json.parse(String.valueOf(origin));
        }
    }

    static synchronized SavedConfigurations read(Path path, GraphSpec graph) {
        Path file = fileOf(path);
        boolean isResult = !file.equals(path);
        JsonNode origin = origin(path);
        List<Object> key =
                List.of(file, Bytes.reading(file, () -> Files.getLastModifiedTime(file)), origin, graph.labels());
        Map.Entry<List<Object>, SavedConfigurations> known = last.get();
        if (known == null || !known.getKey().equals(key)) {
            try (Cursor rows = new Cursor(file)) {
                short[][] cells = isResult ? finalStates(rows, origin, graph) : kept(rows);
                known = Map.entry(key, new SavedConfigurations(cells, origin));
            }
            last = new SoftReference<>(known);
        }
        InputException.unless(
                isResult || file.endsWith(known.getValue() + ".arrow"), file + " has changed since it was written.");
        return known.getValue();
    }

    private static short[][] finalStates(Cursor rows, JsonNode experiment, GraphSpec graph) {
        InputException.unless(
                !experiment.has(ExperimentJson.SWEPT), "`init` is a sweep. Go on from one of its points.");
        for (Mechanism mechanism : new ExperimentInfo(experiment).mechanisms()) {
            InputException.unless(
                    mechanism.allowsContinuing(),
                    "Runs with " + mechanism.name()
                            + " cannot go on, since a final state has only the opinions of the nodes. Use `changes`.");
        }
        int runs = experiment.path("runs").asInt();
        int nodes = graph.nodes();
        Memory.require(2.0 * runs * nodes, "The start of each run");
        int states = SavedConfigurations.statesOf(experiment);
        Map<String, Integer> types = new HashMap<>();
        experiment.path(Parameters.TYPE_NAMES.name).forEach(name -> types.put(name.asText(), types.size()));
        Map<String, Integer> places = new LinkedHashMap<>();
        short[][] cells = new short[runs][nodes];
        BaseIntVector numbers = (BaseIntVector) rows.vector("run");
        BaseIntVector opinions = (BaseIntVector) rows.vector("opinion");
        for (long at = 0; rows.next(); at++) {
            if (numbers.getValueAsLong(rows.place()) != at / nodes) {
                throw new InputException("The runs of `init` were made on another number of nodes than the " + nodes
                        + " of this graph.");
            }
            if (at < nodes) {
                places.put(String.valueOf(rows.get("node")), (int) at);
            }
            long type = types.isEmpty() ? 0 : types.getOrDefault(String.valueOf(rows.get("type")), 0);
            cells[(int) (at / nodes)][(int) (at % nodes)] =
                    (short) (opinions.getValueAsLong(rows.place()) + type * states);
        }
        int[] order = ByLabel.opinions(places, graph);
        for (short[] run : cells) {
            short[] stored = run.clone();
            IntStream.range(0, nodes).forEach(node -> run[node] = stored[order[node]]);
        }
        return cells;
    }

    /** Each run is a record batch. */
    private static short[][] kept(Cursor rows) {
        List<short[]> runs = new ArrayList<>();
        SmallIntVector cells = (SmallIntVector) rows.vector(CELL);
        for (long first = 0; rows.moveTo(first); first += cells.getValueCount()) {
            short[] run = new short[cells.getValueCount()];
            IntStream.range(0, run.length).forEach(node -> run[node] = cells.get(node));
            runs.add(run);
        }
        return runs.toArray(short[][]::new);
    }

    static void write(short[][] cells, JsonNode origin, Path file) {
        Schema schema = new Schema(
                List.of(Field.notNullable(CELL, MinorType.SMALLINT.getType())),
                Map.of(Settings.METADATA_KEY, origin.toString()));
        new OutputFile(file, true).write(path -> {
            try (BufferAllocator allocator = new RootAllocator();
                    VectorSchemaRoot batch = VectorSchemaRoot.create(schema, allocator);
                    FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE, StandardOpenOption.CREATE);
                    ArrowFileWriter writer = new ArrowFileWriter(batch, null, channel)) {
                SmallIntVector vector = (SmallIntVector) batch.getVector(CELL);
                for (short[] run : cells) {
                    IntStream.range(0, run.length).forEach(node -> vector.setSafe(node, run[node]));
                    batch.setRowCount(run.length);
                    writer.writeBatch();
                }
            }
        });
    }
}
