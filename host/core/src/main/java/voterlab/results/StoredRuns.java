package voterlab.results;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import voterlab.arrow.Cursor;
import voterlab.arrow.TableWriter;
import voterlab.input.InputException;
import voterlab.model.ExperimentInfo;
import voterlab.model.sweeps.Sweep;
import voterlab.results.columns.PointInfo;
import voterlab.results.columns.RunningSums;
import voterlab.results.columns.StationaryTables;
import voterlab.results.columns.TableFiles;

/** A finished result, as the start of a longer one or the source of one point. Its points are taken in rising order. */
public final class StoredRuns implements AutoCloseable {
    private final StoredTables tables;
    private final List<PointInfo> points;
    private final Map<String, Cursor> cursors = new HashMap<>();

    private final Map<String, long[]> firstRows = new HashMap<>();

    StoredRuns(StoredTables tables) {
        this.tables = tables;
        points = tables.points();
    }

    /** Empty for a result that has no exact sums. */
    public static Optional<StoredRuns> of(StoredTables tables) {
        return tables.optional(TableFiles.POINTS).map(_ -> new StoredRuns(tables));
    }

    public int points() {
        return points.size();
    }

    public PointInfo info(int point) {
        return points.get(point);
    }

    /** Goes to a row of a table, from its start again if that row has been passed. */
    private Cursor at(String name, long row) {
        Cursor cursor = cursors.get(name);
        if (cursor == null || cursor.row() > row) {
            Optional.ofNullable(cursor).ifPresent(Cursor::close);
            cursor = tables.table(name).open();
            cursors.put(name, cursor);
        }
        InputException.unless(cursor.moveTo(row), "The result has fewer rows than its points call for.");
        return cursor;
    }

    public synchronized RunningSums sums(Sweep.Point point) {
        Object bytes = at(TableFiles.POINTS, point.number()).get(PointInfo.SUMS);
        return new RunningSums(point.experiment(), (byte[]) Objects.requireNonNull(bytes));
    }

    /** Copies the point's rows of the tables that grow with its runs, and passes on how each run ended. */
    void copyRuns(int point, Map<String, TableWriter> writers, Consumer<Cursor> outcomes) {
        for (String name : TableFiles.BY_RUN) {
            Consumer<Cursor> reader = name.equals(TableFiles.RUNS) ? outcomes : _ -> {};
            Optional.ofNullable(writers.get(name)).ifPresent(to -> copyRows(point, name, to, column -> column, reader));
        }
    }

    /** {@code source} gives the stored column for each of the writer's. {@code reader} sees each row too. */
    void copyRows(int point, String name, TableWriter writer, UnaryOperator<String> source, Consumer<Cursor> reader) {
        List<String> columns = writer.ownColumns().stream().map(source).toList();
        long[] first = firstRows.computeIfAbsent(name, this::firstRows);
        for (long row = first[point]; row < first[point + 1]; row++) {
            Cursor cursor = at(name, row);
            columns.forEach(column -> writer.cell(cursor.get(column)));
            reader.accept(cursor);
        }
    }

    private long[] firstRows(String table) {
        long[] first = new long[points.size() + 1];
        Arrays.setAll(first, point -> point == 0 ? 0 : first[point - 1] + rows(points.get(point - 1), table));
        return first;
    }

    static long rows(PointInfo info, String table) {
        ExperimentInfo experiment = info.experiment();
        long samples = experiment.samples();
        int nodes = info.graph().path("nodes").asInt();
        int stationary = experiment.isStationary() ? 1 : 0;
        return switch (table) {
            case TableFiles.MEAN -> samples;
            case TableFiles.BY_TYPE -> samples * experiment.scope().types();
            case TableFiles.TRAJECTORIES, TableFiles.STATES -> samples * info.runs();
            case TableFiles.FINAL_STATES -> (long) nodes * info.runs();
            case TableFiles.RUNS -> info.runs();
            case TableFiles.FINAL_EDGES -> experiment.movesLinks() ? info.runs() : 0;
            case TableFiles.STATIONARY -> stationary;
            case TableFiles.DISTRIBUTION ->
                (long) stationary * StationaryTables.distributionRows(nodes, experiment.opinions());
            default -> 1;
        };
    }

    @Override
    public void close() {
        cursors.values().forEach(Cursor::close);
        cursors.clear();
    }
}
