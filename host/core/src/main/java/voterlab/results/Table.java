package voterlab.results;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.Schema;
import org.jspecify.annotations.Nullable;
import voterlab.arrow.Cursor;
import voterlab.input.InputException;
import voterlab.input.OutputFile;
import voterlab.observables.Measured;

/** One Arrow file of a {@link Result}. Columns are read from the disk when they are asked for. */
public final class Table {
    private final Path path;
    private final Schema schema;

    Table(Path path) {
        this.path = path;
        try (Cursor rows = new Cursor(path)) {
            schema = rows.schema();
        }
    }

    /** Fails if another result has taken its place. */
    Cursor open() {
        Cursor rows = new Cursor(path);
        if (!rows.schema().equals(schema)) {
            rows.close();
            throw new InputException(path + " has been overwritten by another experiment. Load the result again.");
        }
        return rows;
    }

    /** Fails if another result has taken its place. Not part of the stable API. */
    public void requireUnchanged() {
        open().close();
    }

    public Map<String, String> metadata() {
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
        try (Cursor rows = open()) {
            rows.moveTo(Long.MAX_VALUE);
            return rows.row();
        }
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

    private void forEach(String column, long first, long end, Consumer<@Nullable Object> action) {
        InputException.unless(columns().contains(column), path.getFileName() + " has no column '" + column + "'.");
        try (Cursor rows = open()) {
            for (long row = Math.max(0, first); row < end && rows.moveTo(row); row++) {
                action.accept(rows.get(column));
            }
        }
    }

    /** A column with its standard errors. */
    List<Measured> estimates(String column) {
        double[] means = doubles(column);
        double[] errors = doubles(column + "_sem");
        return IntStream.range(0, means.length)
                .mapToObj(row -> new Measured(means[row], errors[row]))
                .toList();
    }
}
