package voterlab.results;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.util.Text;
import org.jspecify.annotations.Nullable;
import voterlab.input.FileErrors;

/** Goes through a table row by row, holding one record batch at a time. */
final class Cursor implements AutoCloseable {
    private final Path path;
    private final BufferAllocator allocator = new RootAllocator();
    private final ArrowFileReader reader;
    private final VectorSchemaRoot batch;
    private int row = -1;

    Cursor(Table table) {
        path = table.path();
        try {
            reader = new ArrowFileReader(FileChannel.open(path), allocator);
            batch = reader.getVectorSchemaRoot();
        } catch (IOException e) {
            throw FileErrors.unreadable(path, e);
        }
    }

    /** Moves to the next row, and says whether there is one. */
    boolean next() {
        try {
            for (row++; row >= batch.getRowCount(); row = 0) {
                if (!reader.loadNextBatch()) {
                    return false;
                }
            }
            return true;
        } catch (IOException e) {
            throw FileErrors.unreadable(path, e);
        }
    }

    /** Null also in a column that the table's release did not have. */
    @Nullable
    Object get(String column) {
        FieldVector vector = batch.getVector(column);
        Object value = vector == null ? null : vector.getObject(row);
        return value instanceof Text text ? text.toString() : value;
    }

    @Override
    public void close() {
        try (allocator) {
            reader.close();
        } catch (IOException e) {
            throw FileErrors.unreadable(path, e);
        }
    }
}
