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
        points = PointInfo.read(tables.table(ResultFolder.POINTS));
    }

    /** Empty for a result that has no exact sums. */
    public static Optional<StoredRuns> of(StoredTables tables) {
        return tables.optional(ResultFolder.POINTS).map(_ -> new StoredRuns(tables));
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

    public synchronized Tally tally(Sweep.Point point) {
        if (place(ResultFolder.POINTS).row > point.number() + 1) {
            Objects.requireNonNull(places.remove(ResultFolder.POINTS)).cursor.close();
        }
        Place place = place(ResultFolder.POINTS);
        place.moveTo(point.number());
        return new Tally(point.experiment(), (byte[]) Objects.requireNonNull(place.cursor.get(PointInfo.SUMS)));
    }

    /** Copies the point's rows of the tables that grow with its runs. */
    void copyRows(int point, Map<String, TableWriter> writers) {
        Stream.of(
                        ResultFolder.RUNS,
                        ResultFolder.TRAJECTORIES,
                        ResultFolder.FINAL_STATES,
                        ResultFolder.FINAL_EDGES,
                        ResultFolder.STATES)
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
        long first = firstRows.computeIfAbsent(ResultFolder.RUNS, this::firstRows)[point];
        Place place = places.computeIfAbsent("outcomes", _ -> new Place(tables.table(ResultFolder.RUNS)));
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
            case ResultFolder.MEAN -> samples;
            case ResultFolder.BY_TYPE -> samples * info.experiment().scope().types();
            case ResultFolder.TRAJECTORIES, ResultFolder.STATES -> samples * info.runs();
            case ResultFolder.FINAL_STATES -> info.graph().path("nodes").asLong() * info.runs();
            case ResultFolder.RUNS -> info.runs();
            case ResultFolder.FINAL_EDGES -> info.experiment().movesLinks() ? info.runs() : 0;
            case ResultFolder.STATIONARY -> info.experiment().isStationary() ? 1 : 0;
            case ResultFolder.DISTRIBUTION ->
                info.experiment().isStationary()
                        ? Stationary.distributionRows(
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
