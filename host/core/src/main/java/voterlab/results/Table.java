package voterlab.results;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.ipc.InvalidArrowFileException;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.Schema;
import org.apache.arrow.vector.util.Text;
import org.jspecify.annotations.Nullable;
import voterlab.input.FileErrors;
import voterlab.input.InputException;
import voterlab.input.OutputFile;

/** One Arrow file of a {@link Result}. Columns are read from the disk when they are asked for. */
public final class Table {
    private final Path path;
    private final Schema schema;

    Table(Path path) {
        this.path = path;
        schema = open(reader -> reader.getVectorSchemaRoot().getSchema());
    }

    private interface Reading<T> {
        T from(ArrowFileReader reader) throws IOException;
    }

    private <T> T open(Reading<T> reading) {
        try (BufferAllocator allocator = new RootAllocator();
                FileChannel channel = FileChannel.open(path);
                ArrowFileReader reader = new ArrowFileReader(channel, allocator)) {
            return reading.from(reader);
        } catch (IOException e) {
            throw FileErrors.unreadable(path, e);
        } catch (InvalidArrowFileException | IndexOutOfBoundsException e) {
            throw new InputException(path + " is not a whole Arrow file.", e);
        }
    }

    /** Passes each record batch to the action, and returns the number of rows. */
    long scan(Consumer<VectorSchemaRoot> action) {
        return open(reader -> {
            VectorSchemaRoot batch = reader.getVectorSchemaRoot();
            requireSame(batch.getSchema());
            long rows = 0;
            while (reader.loadNextBatch()) {
                action.accept(batch);
                rows += batch.getRowCount();
            }
            return rows;
        });
    }

    private void requireSame(Schema found) {
        if (!found.equals(schema)) {
            throw new InputException(path + " has been overwritten by another experiment. Load the result again.");
        }
    }

    /** Fails if another result has taken its place. Not part of the stable API. */
    public void requireUnchanged() {
        requireSame(open(reader -> reader.getVectorSchemaRoot().getSchema()));
    }

    Map<String, String> metadata() {
        return schema.getCustomMetadata();
    }

    List<Field> fields() {
        return schema.getFields();
    }

    public Path path() {
        return path;
    }

    /** Copies the table. */
    public Table save(OutputFile target) {
        requireUnchanged();
        target.write(copy -> Files.copy(path, copy));
        return new Table(target.path());
    }

    public List<String> columns() {
        return schema.getFields().stream().map(Field::getName).toList();
    }

    public long rows() {
        return scan(_ -> {});
    }

    /** A column as numbers, strings, lists and nulls. */
    public List<@Nullable Object> values(String column) {
        return values(column, 0, Long.MAX_VALUE);
    }

    List<@Nullable Object> values(String column, long first, long end) {
        List<@Nullable Object> values = new ArrayList<>();
        forEach(column, first, end, values::add);
        return values;
    }

    /** A column of numbers, with NaN for null. */
    public double[] doubles(String column) {
        return doubles(column, 0, Long.MAX_VALUE);
    }

    /** The same for the rows from {@code first} up to {@code end}. */
    public double[] doubles(String column, long first, long end) {
        DoubleStream.Builder values = DoubleStream.builder();
        forEach(column, first, end, value -> values.add(value == null ? Double.NaN : ((Number) value).doubleValue()));
        return values.build().toArray();
    }

    private interface Cells {
        void accept(@Nullable Object value);
    }

    private void forEach(String column, long first, long end, Cells action) {
        if (!columns().contains(column)) {
            throw new InputException(path.getFileName() + " has no column '" + column + "'.");
        }
        long[] passed = {0};
        scan(batch -> {
            FieldVector vector = batch.getVector(column);
            int from = Math.clamp(first - passed[0], 0, batch.getRowCount());
            int to = Math.clamp(end - passed[0], 0, batch.getRowCount());
            passed[0] += batch.getRowCount();
            for (int row = from; row < to; row++) {
                Object value = vector.getObject(row);
                action.accept(value instanceof Text text ? text.toString() : value);
            }
        });
    }
}
