package voterlab.results;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import voterlab.input.InputException;
import voterlab.measurements.EndValue;
import voterlab.model.sweeps.Sweep;
import voterlab.observables.Outcomes;
import voterlab.results.columns.EndMeans;
import voterlab.results.columns.PointInfo;
import voterlab.results.columns.RunningSums;
import voterlab.results.columns.StationaryTables;
import voterlab.results.columns.TableFiles;
import voterlab.results.columns.TableWriter;

/** A finished result, as the start of a longer one or the source of one point. Its points are taken in rising order. */
public final class StoredRuns implements AutoCloseable {
    private final StoredTables tables;
    private final List<PointInfo> points;
    private final Map<String, Place> places = new HashMap<>();

    private final Map<String, long[]> firstRows = new HashMap<>();

    /** A table, and how many of its rows have been passed. */
    private static final class Place {
        final Cursor cursor;
        long row;

        Place(Table table) {
            cursor = new Cursor(table);
        }

        void moveTo(long wanted) {
            for (; row <= wanted; row++) {
                if (!cursor.next()) {
                    throw new InputException("The result has fewer rows than its points call for.");
                }
            }
        }
    }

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

    private Place place(String name) {
        return places.computeIfAbsent(name, _ -> new Place(tables.table(name)));
    }

    public synchronized RunningSums tally(Sweep.Point point) {
        if (place(TableFiles.POINTS).row > point.number() + 1) {
            Objects.requireNonNull(places.remove(TableFiles.POINTS)).cursor.close();
        }
        Place place = place(TableFiles.POINTS);
        place.moveTo(point.number());
        return new RunningSums(point.experiment(), (byte[]) Objects.requireNonNull(place.cursor.get(PointInfo.SUMS)));
    }

    /** Copies the point's rows of the tables that grow with its runs. */
    void copyRows(int point, Map<String, TableWriter> writers) {
        Stream.of(
                        TableFiles.RUNS,
                        TableFiles.TRAJECTORIES,
                        TableFiles.FINAL_STATES,
                        TableFiles.FINAL_EDGES,
                        TableFiles.STATES)
                .filter(writers::containsKey)
                .forEach(name ->
                        copyRows(point, name, Objects.requireNonNull(writers.get(name)), UnaryOperator.identity()));
    }

    /** {@code source} gives the stored column for each of the writer's. */
    void copyRows(int point, String name, TableWriter writer, UnaryOperator<String> source) {
        List<String> columns = writer.ownColumns().stream().map(source).toList();
        long first = firstRows.computeIfAbsent(name, this::firstRows)[point];
        Place place = place(name);
        for (long row = first; row < first + rows(points.get(point), name); row++) {
            place.moveTo(row);
            columns.forEach(column -> writer.cell(place.cursor.get(column)));
        }
    }

    /** Adds how each of the point's runs ended. */
    void addOutcomes(Sweep.Point which, Outcomes outcomes, EndMeans ends) {
        int point = which.number();
        long first = firstRows.computeIfAbsent(TableFiles.RUNS, this::firstRows)[point];
        Place place = places.computeIfAbsent("outcomes", _ -> new Place(tables.table(TableFiles.RUNS)));
        for (long row = first; row < first + points.get(point).runs(); row++) {
            place.moveTo(row);
            outcomes.add(
                    place.cursor.get("consensus_time") instanceof Double time ? time : Double.NaN,
                    place.cursor.get("winner") instanceof Integer winner ? winner : 0);
            for (EndValue value : which.experiment().endValues()) {
                ends.add(
                        value,
                        place.cursor.get(value.column()) instanceof Number cell ? cell.doubleValue() : Double.NaN);
            }
        }
    }

    private long[] firstRows(String table) {
        long[] first = new long[points.size()];
        for (int point = 1; point < first.length; point++) {
            first[point] = first[point - 1] + rows(points.get(point - 1), table);
        }
        return first;
    }

    static long rows(PointInfo info, String table) {
        long samples = info.experiment().samples();
        return switch (table) {
            case TableFiles.MEAN -> samples;
            case TableFiles.BY_TYPE -> samples * info.experiment().scope().types();
            case TableFiles.TRAJECTORIES, TableFiles.STATES -> samples * info.runs();
            case TableFiles.FINAL_STATES -> info.graph().path("nodes").asLong() * info.runs();
            case TableFiles.RUNS -> info.runs();
            case TableFiles.FINAL_EDGES -> info.experiment().movesLinks() ? info.runs() : 0;
            case TableFiles.STATIONARY -> info.experiment().isStationary() ? 1 : 0;
            case TableFiles.DISTRIBUTION ->
                info.experiment().isStationary()
                        ? StationaryTables.distributionRows(
                                info.graph().path("nodes").asInt(),
                                info.experiment().opinions())
                        : 0;
            default -> 1;
        };
    }

    @Override
    public void close() {
        places.values().forEach(place -> place.cursor.close());
        places.clear();
    }
}
