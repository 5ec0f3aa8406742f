package voterlab.arrow;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.BaseVariableWidthVector;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.arrow.vector.ipc.ArrowFileWriter;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.Schema;
import org.jspecify.annotations.Nullable;
import voterlab.input.ScratchFolders;

/**
 * Streams cells into an Arrow IPC file, left to right and row by row. Where a record batch ends depends on the rows
 * alone, so equal tables are equal files.
 */
public final class TableWriter implements CellWriter, Closeable {
    private static final int VALUES_PER_BATCH = 1 << 19;

    private final FileChannel channel;
    private final boolean durable;
    private final BufferAllocator allocator = new RootAllocator();
    private final VectorSchemaRoot root;
    private final FieldVector[] vectors;
    private final ArrowFileWriter writer;
    private List<Object> keys = List.of();
    private int row;
    private int column;
    private int values;

    public TableWriter(Path path, List<Field> columns, Map<String, String> metadata) throws IOException {
        channel = FileChannel.open(path, StandardOpenOption.WRITE, StandardOpenOption.CREATE_NEW);
        durable = !ScratchFolders.hold(path);
        root = VectorSchemaRoot.create(new Schema(columns, metadata), allocator);
        vectors = root.getFieldVectors().toArray(FieldVector[]::new);
        for (FieldVector vector : vectors) {
            vector.setInitialCapacity(16);
        }
        writer = new ArrowFileWriter(root, null, channel);
    }

    /** From now on each row begins with these cells, and the other methods fill the columns after them. */
    public void startRowsWith(List<Object> cells) {
        keys = cells;
    }

    @Override
    public List<String> ownColumns() {
        return Stream.of(vectors).skip(keys.size()).map(FieldVector::getName).toList();
    }

    /** The column that the next cell goes into. */
    private FieldVector vector() {
        if (column == 0 && !keys.isEmpty()) {
            List<Object> cells = keys;
            keys = List.of();
            cells.forEach(this::cell);
            keys = cells;
        }
        return vectors[column];
    }

    @Override
    public void cell(@Nullable Object value) {
        switch (value) {
            case null -> skip();
            case Double real when real.isNaN() -> skip();
            case Double real -> real(real);
            case Number whole -> whole(whole.longValue());
            case Boolean flag -> {
                ((BitVector) vector()).setSafe(row, flag ? 1 : 0);
                advance(1);
            }
            case byte[] bytes -> {
                ((BaseVariableWidthVector) vector()).setSafe(row, bytes);
                advance(1 + bytes.length / 8);
            }
            case List<?> items
            when ((ListVector) vector()).getDataVector() instanceof BaseIntVector ->
                wholes(items.size(), i -> ((Number) items.get(i)).intValue());
            case List<?> items ->
                reals(items.stream().mapToDouble(item -> (Double) item).toArray(), 0, items.size());
            default -> {
                ((BaseVariableWidthVector) vector())
                        .setSafe(row, value.toString().getBytes(UTF_8));
                advance(1 + value.toString().length() / 8);
            }
        }
    }

    @Override
    public void real(double value) {
        Float8Vector reals = (Float8Vector) vector();
        if (!Double.isNaN(value)) {
            reals.setSafe(row, value);
        }
        advance(1);
    }

    @Override
    public void whole(long value) {
        ((BaseIntVector) vector()).setWithPossibleTruncate(row, value);
        advance(1);
    }

    @Override
    public void reals(double[] source, int from, int count) {
        ListVector list = (ListVector) vector();
        int at = list.startNewValue(row);
        for (int i = 0; i < count; i++) {
            ((Float8Vector) list.getDataVector()).setSafe(at + i, source[from + i]);
        }
        list.endValue(row, count);
        advance(1 + count);
    }

    @Override
    public void wholes(int count, IntUnaryOperator item) {
        ListVector list = (ListVector) vector();
        int at = list.startNewValue(row);
        for (int i = 0; i < count; i++) {
            ((BaseIntVector) list.getDataVector()).setWithPossibleTruncate(at + i, item.applyAsInt(i));
        }
        list.endValue(row, count);
        advance(1 + count);
    }

    private void skip() {
        vector();
        advance(1);
    }

    private void advance(int written) {
        values += written;
        if (++column < vectors.length) {
            return;
        }
        column = 0;
        row++;
        if (values >= VALUES_PER_BATCH) {
            try {
                flush();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void flush() throws IOException {
        root.setRowCount(row);
        writer.writeBatch();
        for (FieldVector vector : vectors) {
            vector.reset();
        }
        row = 0;
        values = 0;
    }

    /** Completes the file, and unless it is temporary waits until it is on the disk. */
    public void finish() throws IOException {
        if (row > 0) {
            flush();
        }
        writer.end();
        if (durable) {
            channel.force(true);
        }
    }

    @Override
    public void close() throws IOException {
        try (channel;
                allocator) {
            root.close();
        }
    }
}
