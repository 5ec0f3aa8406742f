package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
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
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.ipc.ArrowFileWriter;
import org.apache.arrow.vector.ipc.InvalidArrowFileException;
import org.apache.arrow.vector.types.Types.MinorType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.Schema;
import voterlab.graph.GraphSpec;
import voterlab.input.FileErrors;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Memory;
import voterlab.input.OutputFile;
import voterlab.parameters.ByLabel;
import voterlab.parameters.Settings;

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
        return open(fileOf(path), (_, origin) -> Json.parse(origin));
    }

    static synchronized SavedConfigurations read(Path path, GraphSpec graph) {
        Path file = fileOf(path);
        boolean isResult = !file.equals(path);
        return open(file, (reader, origin) -> {
            List<Object> key = List.of(file, Files.getLastModifiedTime(file), origin, graph.labels());
            Map.Entry<List<Object>, SavedConfigurations> known = last.get();
            if (known == null || !known.getKey().equals(key)) {
                JsonNode experiment = Json.parse(origin);
                known = Map.entry(
                        key,
                        new SavedConfigurations(
                                isResult ? finalStates(reader, experiment, graph) : kept(reader), experiment));
                last = new SoftReference<>(known);
            }
            InputException.unless(
                    isResult || file.endsWith(known.getValue() + ".arrow"),
                    file + " has changed since it was written.");
            return known.getValue();
        });
    }

    private interface Reading<T> {
        T from(ArrowFileReader reader, String origin) throws IOException;
    }

    private static <T> T open(Path file, Reading<T> reading) {
        try (BufferAllocator allocator = new RootAllocator();
                FileChannel channel = FileChannel.open(file);
                ArrowFileReader reader = new ArrowFileReader(channel, allocator)) {
            String origin =
                    reader.getVectorSchemaRoot().getSchema().getCustomMetadata().get(Settings.METADATA_KEY);
            InputException.unless(origin != null, file + " was not written by voterlab.");
            return reading.from(reader, String.valueOf(origin));
        } catch (IOException e) {
            throw FileErrors.unreadable(file, e);
        } catch (InvalidArrowFileException | IndexOutOfBoundsException e) {
            throw new InputException(file + " is not a whole Arrow file.", e);
        }
    }

    private static short[][] finalStates(ArrowFileReader reader, JsonNode experiment, GraphSpec graph)
            throws IOException {
        InputException.unless(
                !experiment.has(ExperimentJson.SWEPT), "`init` is a sweep. Go on from one of its points.");
        new ExperimentInfo(experiment)
                .mechanisms()
                .forEach(
                        mechanism -> InputException.unless(
                                mechanism.allowsContinuing(),
                                "Runs with " + mechanism.name()
                                        + " cannot go on, since a final state has only the opinions of the nodes. Use `changes`."));
        int runs = experiment.path("runs").asInt();
        int nodes = graph.nodes();
        Memory.require(2.0 * runs * nodes, "The start of each run");
        int states = SavedConfigurations.statesOf(experiment);
        Map<String, Integer> types = new HashMap<>();
        experiment.path(Parameters.TYPE_NAMES.name).forEach(name -> types.put(name.asText(), types.size()));
        Map<String, Integer> places = new LinkedHashMap<>();
        short[][] cells = new short[runs][nodes];
        VectorSchemaRoot batch = reader.getVectorSchemaRoot();
        long at = 0;
        while (reader.loadNextBatch()) {
            BaseIntVector numbers = (BaseIntVector) batch.getVector("run");
            BaseIntVector opinions = (BaseIntVector) batch.getVector("opinion");
            for (int row = 0; row < batch.getRowCount(); row++, at++) {
                if (numbers.getValueAsLong(row) != at / nodes) {
                    throw new InputException("The runs of `init` were made on another number of nodes than the " + nodes
                            + " of this graph.");
                }
                if (at < nodes) {
                    places.put(String.valueOf(batch.getVector("node").getObject(row)), (int) at);
                }
                int type = types.isEmpty()
                        ? 0
                        : types.getOrDefault(
                                String.valueOf(batch.getVector("type").getObject(row)), 0);
                cells[(int) (at / nodes)][(int) (at % nodes)] =
                        (short) (opinions.getValueAsLong(row) + (long) type * states);
            }
        }
        int[] order = ByLabel.forAll(places, graph, "`init`", "opinion").stream()
                .mapToInt(place -> place)
                .toArray();
        for (short[] run : cells) {
            short[] stored = run.clone();
            IntStream.range(0, nodes).forEach(node -> run[node] = stored[order[node]]);
        }
        return cells;
    }

    /** Each run is a record batch. */
    private static short[][] kept(ArrowFileReader reader) throws IOException {
        List<short[]> runs = new ArrayList<>();
        while (reader.loadNextBatch()) {
            SmallIntVector cells = (SmallIntVector) reader.getVectorSchemaRoot().getVector(CELL);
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
