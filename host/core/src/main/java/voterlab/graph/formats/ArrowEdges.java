package voterlab.graph.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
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
import voterlab.graph.network.EdgeOptions;
import voterlab.graph.network.Graph;
import voterlab.input.Numbers;

/** Writes an Arrow table with a row for each edge. A row without a target declares a node. */
final class ArrowEdges {

    private static final int BATCH = 1 << 16;

    private ArrowEdges() {}

    /** With {@code inOrder}, all nodes with text labels are declared first, so that they come back in their order. */
    static void write(Graph graph, boolean inOrder, OutputStream out) throws IOException {
        boolean whole = IntStream.range(0, graph.nodes())
                .allMatch(node -> Numbers.plainWhole(graph.label(node)) != Numbers.NOT_WHOLE);
        ArrowType type = whole ? new ArrowType.Int(64, true) : ArrowType.Utf8.INSTANCE;
        List<Field> columns = List.of(
                Field.nullable("source", type),
                Field.nullable("target", type),
                Field.nullable(EdgeOptions.WEIGHT, new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE)));
        Map<String, String> metadata = Map.of(VoterlabMarkers.DIRECTED_KEY, Boolean.toString(graph.isDirected()));
        Schema schema = new Schema(columns.subList(0, graph.isWeighted() ? 3 : 2), metadata);
        try (BufferAllocator allocator = new RootAllocator();
                VectorSchemaRoot batch = VectorSchemaRoot.create(schema, allocator);
                ArrowFileWriter writer = new ArrowFileWriter(batch, null, Channels.newChannel(out))) {
            int[] rows = {0};
            Graph.EdgeAction<IOException> add = (source, target, weight) -> {
                set(batch.getVector(0), rows[0], graph.label(source));
                if (target >= 0) {
                    set(batch.getVector(1), rows[0], graph.label(target));
                }
                if (target >= 0 && graph.isWeighted()) {
                    ((Float8Vector) batch.getVector(2)).setSafe(rows[0], weight);
                }
                if (++rows[0] == BATCH) {
                    flush(batch, writer, rows);
                }
            };
            BitSet linked = graph.linked();
            for (int node = 0; node < graph.nodes(); node++) {
                if (!linked.get(node) || (inOrder && !whole)) {
                    add.accept(node, -1, 0);
                }
            }
            graph.forEachEdge(add);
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

    private static void set(FieldVector column, int row, String label) {
        if (column instanceof BigIntVector wholes) {
            wholes.setSafe(row, Long.parseLong(label));
        } else {
            ((VarCharVector) column).setSafe(row, label.getBytes(UTF_8));
        }
    }
}
