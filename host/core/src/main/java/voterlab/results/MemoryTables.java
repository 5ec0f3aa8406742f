package voterlab.results;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.arrow.vector.types.pojo.Field;
import org.jspecify.annotations.Nullable;
import voterlab.arrow.CellWriter;
import voterlab.model.Experiment;
import voterlab.model.sweeps.Sweep;
import voterlab.results.columns.Layout;
import voterlab.results.columns.PointWriter;
import voterlab.results.columns.RunningSums;

/** The tables of one experiment, made from its runs in memory, each when it is first read. */
public final class MemoryTables {
    private final Experiment experiment;
    private final Layout layout;
    private final Consumer<PointWriter> runs;

    /** By the names that {@link StoredTables#all} has. */
    private final Map<String, List<String>> columns = new LinkedHashMap<>();

    private final Map<String, Filled> filled = new HashMap<>();

    private record Filled(List<String> ownColumns, List<@Nullable Object> cells) implements CellWriter {
        @Override
        public void cell(@Nullable Object value) {
            cells.add(value instanceof Double real && real.isNaN() ? null : value);
        }
    }

    /** {@code runs} passes them all to a writer, and finishes it. */
    public MemoryTables(Sweep sweep, Consumer<PointWriter> runs) {
        experiment = sweep.points().getFirst().experiment();
        this.runs = runs;
        layout = new Layout(sweep);
        layout.tables().forEach((file, fields) -> {
            List<String> names = fields.stream().map(Field::getName).toList();
            StoredTables.nameOf(file).ifPresent(name -> columns.put(name, names));
        });
    }

    public Map<String, List<String>> columns() {
        return columns;
    }

    public synchronized long rows(String table) {
        Filled found = filled.computeIfAbsent(table, this::fill);
        return found.cells.size() / found.ownColumns.size();
    }

    /** As {@link Table#values}. */
    public synchronized List<@Nullable Object> values(String table, String column) {
        Filled found = filled.computeIfAbsent(table, this::fill);
        List<@Nullable Object> values = new ArrayList<>();
        for (int at = found.ownColumns.indexOf(column); at < found.cells.size(); at += found.ownColumns.size()) {
            values.add(found.cells.get(at));
        }
        return values;
    }

    private Filled fill(String name) {
        Filled table = new Filled(Objects.requireNonNull(columns.get(name)), new ArrayList<>());

        runs.accept(new PointWriter(
                experiment, layout, new RunningSums(experiment), Map.of(StoredTables.fileOf(name), table)));
        return table;
    }
}
