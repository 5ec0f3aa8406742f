package voterlab.graph.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.ValueVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowFileWriter;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.Schema;
import org.apache.arrow.vector.util.Text;
import voterlab.input.ArrowFile;
import voterlab.input.Heading;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.input.Rows.Row;
import voterlab.input.TextFile;

/** An Arrow table with a row for each edge. A row without a target declares a node. */
final class ArrowEdges {

    /** In the metadata of a table that voterlab wrote. */
    private static final String DIRECTED = "voterlab.directed";

    private static final int BATCH = 1 << 16;

    private ArrowEdges() {}

    static void read(Path path, ReadOptions options, GraphSink sink) throws IOException {
        ArrowFile.read(path, reader -> readBatches(path, reader, options, sink));
    }

    private static void readBatches(Path path, ArrowReader reader, ReadOptions options, GraphSink sink)
            throws IOException {
        VectorSchemaRoot batch = reader.getVectorSchemaRoot();
        Row names = new Row(
                0,
                batch.getSchema().getFields().stream()
                        .map(field -> String.valueOf(field.getName()))
                        .toList());
        Heading ends = ends(names, options)
                .orElseThrow(() ->
                        new InputException(path + ": set `columns` to the two that hold the ends of the edges. It has "
                                + TextFile.quote(String.join(",", names.fields())) + "."));
        String wanted = options.edges().weights();
        int weights = wanted == null ? -1 : EndNames.column(names, wanted);
        if (wanted != null
                && (weights < 0
                        ? !options.edges().counts()
                        : weights >= names.size() || weights == ends.first() || weights == ends.second())) {
            throw new InputException(path + ": set `weights` to a column other than the ends, or to count. It has "
                    + TextFile.quote(String.join(",", names.fields())) + ".");
        }
        if (names.size() > 2) {
            sink.note("took the ends from " + TextFile.quote(names.get(ends.first())) + " and "
                    + TextFile.quote(names.get(ends.second()))
                    + (weights >= 0
                            ? ", and the weights from " + TextFile.quote(names.get(weights))
                            : ", and ignored the other columns, such as weights"));
        }
        boolean reversed = options.edges().directed()
                && options.columns() == null
                && EndNames.areReversed(names.get(ends.first()), names.get(ends.second()));
        String direction = batch.getSchema().getCustomMetadata().getOrDefault(DIRECTED, "");
        if (direction.equals("true")) {
            sink.noteDirections();
        }
        long rows = 0;
        while (reader.loadNextBatch()) {
            sink.expect(0, rows + batch.getRowCount());
            for (int row = 0; row < batch.getRowCount(); row++) {
                int source = node(path, reader, batch.getVector(ends.first()), row, sink);
                int target = node(path, reader, batch.getVector(ends.second()), row, sink);
                rows++;
                if (source < 0) {
                    throw new InputException(path + ", row " + rows + ": the edge has no source.");
                }
                if (target >= 0) {
                    sink.edge(
                            reversed ? target : source,
                            reversed ? source : target,
                            weights < 0 ? 1 : weight(path, ArrowFile.text(reader, batch.getVector(weights), row), rows),
                            direction.equals("false"));
                }
            }
        }
    }

    private static double weight(Path path, String text, long number) {
        try {
            return EdgeOptions.weight(text);
        } catch (InputException e) {
            throw new InputException(path + ", row " + number + ": " + e.getMessage(), e);
        }
    }

    private static Optional<Heading> ends(Row names, ReadOptions options) {
        List<String> chosen = options.columns();
        if (chosen != null) {
            return Optional.of(new Heading(
                            0, EndNames.column(names, chosen.get(0)), EndNames.column(names, chosen.get(1))))
                    .filter(ends -> IntStream.of(ends.first(), ends.second())
                            .allMatch(column -> column >= 0 && column < names.size()));
        }
        OptionalInt pair = names.size() == 2 ? OptionalInt.of(0) : EndNames.pair(names);
        return Heading.named(List.of(names), EndNames.SOURCES, EndNames.TARGETS)
                .or(() -> pair.stream()
                        .mapToObj(first -> new Heading(0, first, first + 1))
                        .findAny());
    }

    /** -1 for null. */
    private static int node(Path path, ArrowReader reader, FieldVector column, int row, GraphSink sink)
            throws IOException {
        if (column.isNull(row)) {
            return -1;
        }
        DictionaryEncoding categories = column.getField().getDictionary();
        ValueVector values = categories == null
                ? column
                : Objects.requireNonNull(reader.getDictionaryVectors().get(categories.getId()))
                        .getVector();
        int at = categories == null ? row : Math.toIntExact(((BaseIntVector) column).getValueAsLong(row));
        if (values instanceof BaseIntVector wholes) {
            long value = wholes.getValueAsLong(at);
            boolean signed = ((ArrowType.Int) values.getField().getType()).getIsSigned();
            return signed || value >= 0 ? sink.node(value) : sink.node(Long.toUnsignedString(value));
        }
        return switch (values.getObject(at)) {
            case Text text -> sink.node(text.toString());
            case Number real -> Double.isNaN(real.doubleValue()) ? -1 : sink.node(real.toString());
            case null, default ->
                throw new InputException(
                        path + ": the column " + TextFile.quote(column.getName()) + " holds neither numbers nor text.");
        };
    }

    /** With {@code inOrder}, all nodes with text labels are declared first, so that they come back in their order. */
    static void write(GraphSource graph, boolean inOrder, OutputStream out) throws IOException {
        boolean whole = IntStream.range(0, graph.nodes())
                .allMatch(node -> Numbers.plainWhole(graph.label(node)) != Numbers.NOT_WHOLE);
        ArrowType type = whole ? new ArrowType.Int(64, true) : ArrowType.Utf8.INSTANCE;
        List<Field> columns = List.of(
                Field.nullable("source", type),
                Field.nullable("target", type),
                Field.nullable(EdgeOptions.WEIGHT, new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE)));
        Schema schema = new Schema(
                columns.subList(0, graph.isWeighted() ? 3 : 2), Map.of(DIRECTED, Boolean.toString(graph.isDirected())));
        try (BufferAllocator allocator = new RootAllocator();
                VectorSchemaRoot batch = VectorSchemaRoot.create(schema, allocator);
                ArrowFileWriter writer = new ArrowFileWriter(batch, null, Channels.newChannel(out))) {
            int[] rows = {0};
            GraphSource.EdgeAction<IOException> add = (source, target, weight) -> {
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
