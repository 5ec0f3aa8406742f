package voterlab.arrow;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.ipc.InvalidArrowFileException;
import org.apache.arrow.vector.types.pojo.Schema;
import org.apache.arrow.vector.util.Text;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;
import voterlab.input.FileErrors;
import voterlab.input.InputException;

/** Goes through an Arrow file row by row, holding one record batch at a time. */
public final class Cursor implements AutoCloseable {
    private final Path path;
    private final BufferAllocator allocator = new RootAllocator();
    private final ArrowFileReader reader;
    private final VectorSchemaRoot batch;
    private final Map<String, FieldVector> vectors = new HashMap<>();

    /** In the whole file: the first row of the batch, and the present one. */
    private long first;

    private long row = -1;

    public Cursor(Path path) {
        this.path = path;
        reader = new ArrowFileReader(reading(() -> FileChannel.open(path)), allocator);
        try {
            batch = reading(reader::getVectorSchemaRoot);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        batch.getFieldVectors().forEach(vector -> vectors.putIfAbsent(vector.getName(), vector));
    }

    private <T> T reading(IOSupplier<T> step) {
        try {
            return step.get();
        } catch (IOException e) {
            throw FileErrors.unreadable(path, e);
        } catch (InvalidArrowFileException | IndexOutOfBoundsException e) {
            throw new InputException(path + " is not a whole Arrow file.", e);
        }
    }

    public Schema schema() {
        return batch.getSchema();
    }

    /** Moves to the next row, and says whether there is one. */
    public boolean next() {
        return moveTo(row + 1);
    }

    /** The same for any later row. */
    public boolean moveTo(long wanted) {
        for (row = wanted; row >= first + batch.getRowCount(); ) {
            first += batch.getRowCount();
            if (!reading(reader::loadNextBatch)) {
                row = first;
                return false;
            }
        }
        return true;
    }

    /** The number of the present row, or past the end the number of rows. */
    public long row() {
        return row;
    }

    /** The place of the present row in each {@link #vector}. */
    public int place() {
        return (int) (row - first);
    }

    public FieldVector vector(String column) {
        return Objects.requireNonNull(vectors.get(column), column);
    }

    /** Null also in a column that the file's release did not have. */
    public @Nullable Object get(String column) {
        FieldVector vector = vectors.get(column);
        Object value = vector == null ? null : vector.getObject(place());
        return value instanceof Text text ? text.toString() : value;
    }

    /** NaN for null. */
    public double real(String column) {
        return get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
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
