package voterlab.results;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.arrow.vector.types.pojo.Field;
import org.jspecify.annotations.Nullable;
import voterlab.arrow.TableWriter;
import voterlab.model.sweeps.Sweep;
import voterlab.results.columns.Layout;
import voterlab.results.columns.PointInfo;
import voterlab.results.columns.PointWriter;
import voterlab.results.columns.RunningSums;

/**
 * Streams a sweep's runs into a folder of tables: {@link #begin}, then each {@link #point}, and last {@link #commit}.
 */
public final class ResultWriter implements AutoCloseable {
    private final Sweep sweep;
    private final Layout layout;
    private final ResultFolder folder;
    private final Map<String, TableWriter> tables = new LinkedHashMap<>();
    private final Map<String, String> metadata = new TreeMap<>();

    /** Fails at once if the folder holds a result or cannot be written. Tables are put together under {@code scratch}. */
    public ResultWriter(Sweep sweep, Path path, Path scratch, boolean overwrite) {
        this.sweep = sweep;
        layout = new Layout(sweep);
        folder = new ResultFolder(path, scratch, overwrite);
    }

    /** A folder for other files, which is deleted with all that is in it when the writer ends. */
    public Path scratch() {
        return folder.staged("");
    }

    /** {@code first} describes the first point. */
    public void begin(String engine, int edition, PointInfo first) {
        metadata.put(Result.FORMAT_KEY, Result.FORMAT);
        metadata.put(Result.ENGINE_KEY, engine);
        metadata.put(Result.EDITION_KEY, Integer.toString(edition));
        metadata.put(Result.VERSION_KEY, Result.version());
        if (layout.isSweep()) {
            metadata.put(Result.EXPERIMENT_KEY, sweep.json().toString());

        } else {
            Result.describe(first, metadata);
            if (sweep.precision().isSet()) {
                metadata.put(Result.REQUEST_KEY, sweep.json().toString());
            }
        }
        layout.tables().forEach((name, columns) -> {
            List<Field> all = Stream.concat(layout.keyColumns().stream(), columns.stream())
                    .toList();
            folder.writing(() -> tables.put(name, new TableWriter(folder.staged(name), all, metadata)));
        });
        sweep.points().forEach(point -> point.experiment().keepIn(folder.staged("")));
    }

    /** Writes the next point, whose runs go to a writer. With {@code earlier}, they follow those that the point has there. */
    public void point(Sweep.Point point, @Nullable StoredRuns earlier, Consumer<PointWriter> runs) {
        List<Object> keys = layout.keysOf(point);
        tables.values().forEach(table -> table.startRowsWith(keys));
        folder.writing(() -> {
            RunningSums sums = earlier == null ? new RunningSums(point.experiment()) : earlier.sums(point);
            PointWriter rows = new PointWriter(point.experiment(), layout, sums, tables);
            if (earlier != null) {
                earlier.copyRuns(point.number(), tables, rows::addStored);
            }
            runs.accept(rows);
        });
    }

    public void commit() {
        folder.writing(() -> {
            for (TableWriter table : tables.values()) {
                table.finish();
            }
            folder.commit();
        });
    }

    @Override
    public void close() {
        try (folder) {
            for (TableWriter table : tables.values()) {
                folder.writing(table::close);
            }
        }
    }
}
