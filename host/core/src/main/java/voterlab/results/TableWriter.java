package voterlab.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.arrow.vector.ipc.ArrowFileWriter;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.Schema;

/**
 * Streams cells into an Arrow IPC file, left to right and row by row. Where a record batch ends depends on the rows
 * alone, so equal tables are equal files.
 */
final class TableWriter implements Closeable {
    private static final int VALUES_PER_BATCH = 1 << 19;

    private final FileChannel channel;
    private final BufferAllocator allocator = new RootAllocator();
    private final VectorSchemaRoot root;
    private final FieldVector[] vectors;
    private final ArrowFileWriter writer;
    private int row;
    private int column;
    private int values;

    TableWriter(Path path, List<Field> columns, Map<String, String> metadata) throws IOException {
        channel = FileChannel.open(path, StandardOpenOption.WRITE, StandardOpenOption.CREATE_NEW);
        root = VectorSchemaRoot.create(new Schema(columns, metadata), allocator);
        vectors = root.getFieldVectors().toArray(FieldVector[]::new);
        for (FieldVector vector : vectors) {
            vector.setInitialCapacity(16);
        }
        writer = new ArrowFileWriter(root, null, channel);
    }

    /** NaN is written as null. */
    void real(double value) {
        if (!Double.isNaN(value)) {
            ((Float8Vector) vectors[column]).setSafe(row, value);
        }
        advance(1);
    }

    void whole(long value) {
        ((BaseIntVector) vectors[column]).setWithPossibleTruncate(row, value);
        advance(1);
    }

    void text(String value) {
        ((VarCharVector) vectors[column]).setSafe(row, value.getBytes(UTF_8));
        advance(1 + value.length() / 8);
    }

    void missing() {
        advance(1);
    }

    void reals(double[] source, int from, int count) {
        ListVector list = (ListVector) vectors[column];
        int at = list.startNewValue(row);
        for (int i = 0; i < count; i++) {
            ((Float8Vector) list.getDataVector()).setSafe(at + i, source[from + i]);
        }
        list.endValue(row, count);
        advance(1 + count);
    }

    void wholes(int[] source, int from, int count) {
        ListVector list = (ListVector) vectors[column];
        int at = list.startNewValue(row);
        for (int i = 0; i < count; i++) {
            ((IntVector) list.getDataVector()).setSafe(at + i, source[from + i]);
        }
        list.endValue(row, count);
        advance(1 + count);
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

    /** Completes the file, and waits until it is on the disk. */
    void finish() throws IOException {
        if (row > 0) {
            flush();
        }
        writer.end();
        channel.force(true);
    }

    @Override
    public void close() throws IOException {
        try (channel;
                allocator) {
            root.close();
        }
    }
}
