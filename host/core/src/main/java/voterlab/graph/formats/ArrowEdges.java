package voterlab.graph.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowFileWriter;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.Schema;
import org.apache.commons.io.function.Uncheck;
import voterlab.graph.network.EdgeOptions;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Structure;
import voterlab.input.Json;
import voterlab.input.Numbers;

/** Writes an Arrow table with a row for each edge, contact, or member of a hyperedge. A row without a target declares a node. */
final class ArrowEdges {

    private static final int BATCH = 1 << 16;

    private ArrowEdges() {}

    /** With {@code inOrder}, all nodes with text labels are declared first, so that they come back in their order. */
    static void write(Graph graph, boolean inOrder, OutputStream out) throws IOException {
        boolean whole = IntStream.range(0, graph.nodes())
                .allMatch(node -> Numbers.plainWhole(graph.label(node)) != Numbers.NOT_WHOLE);
        ArrowType type = whole ? new ArrowType.Int(64, true) : ArrowType.Utf8.INSTANCE;
        boolean isHypergraph = graph.structure() instanceof Structure.Hyperedges;
        ArrowType real = new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE);
        List<Field> columns = new ArrayList<>(List.of(
                Field.nullable(isHypergraph ? "node" : "source", type),
                Field.nullable(isHypergraph ? "hyperedge" : "target", type)));
        if (graph.isWeighted()) {
            columns.add(Field.nullable(EdgeOptions.WEIGHT, real));
        }
        ObjectNode reading = Json.object();
        switch (graph.structure()) {
            case Structure.None _ -> {}
            case Structure.Hyperedges _ -> reading.put("format", Format.HYPEREDGES.toString());
            case Structure.Layers _ -> {
                columns.add(Field.nullable("layer", ArrowType.Utf8.INSTANCE));
                reading.put("layers", "layer");
            }
            case Structure.Contacts list -> {
                columns.add(Field.nullable("time", real));
                reading.put("time", "time").put("period", Double.isFinite(list.period()) ? list.period() : null);
            }
        }
        Map<String, String> metadata =
                new TreeMap<>(Map.of(VoterlabMarkers.DIRECTED_KEY, Boolean.toString(graph.isDirected())));
        if (!reading.isEmpty()) {
            metadata.put(VoterlabMarkers.STRUCTURE_KEY, reading.toString());
        }
        Schema schema = new Schema(columns, metadata);
        try (BufferAllocator allocator = new RootAllocator();
                VectorSchemaRoot batch = VectorSchemaRoot.create(schema, allocator);
                ArrowFileWriter writer = new ArrowFileWriter(batch, null, Channels.newChannel(out))) {
            int[] rows = {0};
            Consumer<List<Object>> add = cells -> {
                IntStream.range(0, Math.min(cells.size(), columns.size()))
                        .forEach(column -> set(batch.getVector(column), rows[0], cells.get(column)));
                if (++rows[0] == BATCH) {
                    Uncheck.run(() -> flush(batch, writer, rows));
                }
            };
            BitSet linked = graph.linked();
            for (int node = 0; node < graph.nodes(); node++) {
                if (!linked.get(node) || (inOrder && !whole)) {
                    add.accept(List.of(graph.label(node)));
                }
            }
            long[] number = {0};
            graph.forEachRow(row -> {
                List<String> labels =
                        Arrays.stream(row.nodes()).mapToObj(graph::label).toList();
                if (isHypergraph) {
                    String hyperedge = Long.toString(number[0]++);
                    labels.forEach(label -> add.accept(List.of(label, hyperedge)));
                    return;
                }
                Object tag = reading.has("time") ? (Object) row.time() : row.layer();
                add.accept(List.of(labels.get(0), labels.get(1), graph.isWeighted() ? row.weight() : tag, tag));
            });
            flush(batch, writer, rows);
            writer.end();
        }
    }

    private static void flush(VectorSchemaRoot batch, ArrowFileWriter writer, int[] rows) throws IOException {
        batch.setRowCount(rows[0]);
        writer.writeBatch();
        batch.getFieldVectors().forEach(FieldVector::reset);
        rows[0] = 0;
    }

    private static void set(FieldVector column, int row, Object cell) {
        if (cell instanceof Double value) {
            ((Float8Vector) column).setSafe(row, value);
        } else if (column instanceof BigIntVector wholes) {
            wholes.setSafe(row, Long.parseLong((String) cell));
        } else {
            ((VarCharVector) column).setSafe(row, ((String) cell).getBytes(UTF_8));
        }
    }
}
