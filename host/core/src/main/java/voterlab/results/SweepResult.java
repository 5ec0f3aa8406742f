package voterlab.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.vector.types.pojo.Field;
import org.jspecify.annotations.Nullable;
import voterlab.arrow.Columns;
import voterlab.arrow.TableWriter;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.measurements.EndValue;
import voterlab.measurements.Measurement;
import voterlab.measurements.Names;
import voterlab.measurements.Scope;
import voterlab.mechanisms.Mechanisms;
import voterlab.mechanisms.own.OwnModel;
import voterlab.model.ExperimentInfo;
import voterlab.model.Parameters;
import voterlab.observables.ClusteredMean;
import voterlab.observables.Frame;
import voterlab.results.columns.Layout;
import voterlab.results.columns.MeanTable;
import voterlab.results.columns.PointInfo;
import voterlab.results.columns.PointWriter;
import voterlab.results.columns.RunTables;
import voterlab.results.columns.TableFiles;

/** The tables of a sweep. */
public record SweepResult(StoredTables tables) {
    private static final int ROWS_SHOWN = 40;

    public Table summaryTable() {
        return tables.table(TableFiles.SUMMARY);
    }

    /** The table that has the column for each point: the stationary one before the summary. */
    public Table tableWith(String column) {
        return tables.optional(TableFiles.STATIONARY)
                .filter(table -> table.columns().contains(column))
                .orElseGet(this::summaryTable);
    }

    /** The columns that tell the points apart, after their number. */
    public List<String> keys() {
        List<String> columns = tables.table(TableFiles.MEAN).columns();
        return columns.subList(1, columns.indexOf("t"));
    }

    /** The swept parameter within whose text a key is a number, as graph is for n, and init for init_0. */
    Optional<String> ownerOf(String key) {
        boolean isPart = key.contains("_") && Parameters.named(key).isEmpty();
        String owner = Layout.SETTINGS.contains(key) ? "graph" : isPart ? key.substring(0, key.indexOf('_')) : null;
        return Optional.ofNullable(owner);
    }

    /** Whether a key tells what its owner's text does not, as the parameter of a function does. */
    boolean standsAlone(String key) {
        return ownerOf(key).isEmpty()
                || (key.startsWith(OwnModel.PREFIX) && Set.copyOf(texts(key)).size() > 1)
                || (key.startsWith("rule_")
                        && !(keys().contains("rule") && texts("rule").stream().allMatch(rule -> rule.contains(":"))));
    }

    /** A column of a table that has a row for some or all points, with the graphs' own names where those tell them apart. */
    public List<@Nullable Object> shown(Table table, String column) {
        List<@Nullable Object> cells = table.values(column);
        if (!column.equals("graph")
                || cells.stream().noneMatch(cell -> String.valueOf(cell).startsWith("given-"))) {
            return cells;
        }
        List<PointInfo> infos = tables.points();
        double[] points = table.doubles(Layout.POINT);
        List<@Nullable Object> named = new ArrayList<>();
        for (int row = 0; row < points.length; row++) {
            JsonNode graph = infos.get((int) points[row]).graph();
            named.add(graph.path(PointInfo.NAME).asText(String.valueOf(cells.get(row))));
        }
        return new HashSet<>(named).size() == new HashSet<>(cells).size() ? named : cells;
    }

    /** The head of the summary table, for people. */
    String summary() {
        Table table = summaryTable();
        Map<String, List<String>> columns = new LinkedHashMap<>();
        keys().stream()
                .filter(key -> !key.equals("runs") && standsAlone(key))
                .forEach(key -> columns.put(key, texts(key)));
        columns.put("runs", texts("runs"));
        if (table.columns().contains("dt")) {
            columns.put("dt", texts("dt"));
        }
        List<ExperimentInfo> experiments = experiments();
        int rows = experiments.size();
        // The points without an absorbing state, in rising order.
        List<Integer> endless = IntStream.range(0, rows)
                .filter(row -> experiments.get(row).isStationary())
                .boxed()
                .toList();
        if (endless.size() < rows) {
            List<String> censored = new ArrayList<>(texts("censored"));
            endless.forEach(row -> censored.set(row, "-"));
            columns.put("censored", censored);
        }
        if (Arrays.stream(table.doubles("t")).anyMatch(t -> t > 0)) {
            columns.put("t", texts("t"));
            columns.put("rho", estimates(table, "rho"));
            experiments.getFirst().scope().variables().stream()
                    .limit(4)
                    .forEach(name -> columns.put(name, estimates(table, name)));
            if (endless.isEmpty() && experiments.stream().anyMatch(ExperimentInfo::hasSign)) {
                columns.put("m", estimates(table, "m"));
            }
        }
        if (table.values("consensus_time").stream().anyMatch(Objects::nonNull)) {
            columns.put("consensus time", estimates(table, "consensus_time"));
            if (table.columns().contains("wins_0")) {
                columns.put("opinion 0 wins", estimates(table, "wins_0"));
            }
        }
        endValues(experiments).stream()
                .filter(value -> value.kind() != EndValue.Kind.COUNT)
                .map(EndValue::column)
                .forEach(name -> columns.put(name.replace('_', ' '), estimates(table, name)));
        if (table.columns().contains(PointWriter.MET)) {
            Stream<String> met = texts(PointWriter.MET).stream().map(text -> text.equals("true") ? "met" : "not met");
            columns.put("precision", met.toList());
        }
        StringBuilder warnings =
                new StringBuilder(endless.isEmpty() ? "" : addStationary(endless, experiments, columns));
        warnings.append(warning(rows, point -> caution(experiments.get(point))));
        endValues(experiments).stream()
                .filter(value -> value.kind() == EndValue.Kind.OUTCOME)
                .flatMap(value -> cutShort(value.column()).stream())
                .forEach(text -> warnings.append("\nwarning: " + text.replace("`", "")));
        Frame frame = new Frame(List.copyOf(columns.keySet()));
        IntStream.range(0, Math.min(rows, ROWS_SHOWN))
                .forEach(row -> frame.add(
                        columns.values().stream().map(cells -> cells.get(row)).toArray()));
        JsonNode seed = tables.request().path("seed");
        return "sweep of " + Numbers.count(rows, "point") + (seed.isNumber() ? ", seed " + seed : "")
                + "; ± is one standard error"
                + (experiments.stream().anyMatch(ExperimentInfo::isOnOneDraw) ? ", on one graph of each recipe" : "")
                + "\n" + frame
                + (rows > ROWS_SHOWN ? "\n... and " + (rows - ROWS_SHOWN) + " more in the summary table" : "")
                + GroupsText.ofSweep(tables.request(), experiments)
                + warnings;
    }

    /** Why the errors of some point are rough, if they are. */
    public Optional<String> caution() {
        return experiments().stream().flatMap(point -> caution(point).stream()).findFirst();
    }

    private static Optional<String> caution(ExperimentInfo point) {
        return ClusteredMean.caution(point.clusters(), point.runs());
    }

    /** A warning, if a column is about how runs end, and some did not. */
    public Optional<String> cutShort(String column) {
        Table table = summaryTable();
        Predicate<EndValue> isAsked = value -> value.kind() != EndValue.Kind.TIME && column.equals(value.column());
        boolean isCut = table.columns().contains(column)
                && endValues(experiments()).stream().anyMatch(isAsked)
                && Arrays.stream(table.doubles("censored")).anyMatch(runs -> runs > 0);
        return Optional.of("runs were censored, so '" + column + "' is as at `t_max`, and not as at their end")
                .filter(_ -> isCut);
    }

    private static List<EndValue> endValues(List<ExperimentInfo> experiments) {
        return Mechanisms.endValues(experiments.stream().flatMap(point -> point.mechanisms().stream()));
    }

    private List<ExperimentInfo> experiments() {
        return tables.points().stream().map(PointInfo::experiment).toList();
    }

    /** The column of the stationary table that has the order parameter at every point, or else ρ. */
    public String orderColumn() {
        ExperimentInfo most = Collections.max(experiments(), Comparator.comparingInt(ExperimentInfo::opinions));
        return StationaryText.orderColumn(tables.table(TableFiles.STATIONARY), most)
                .orElse("rho");
    }

    /** Adds the columns for the points that have a stationary state, and returns the warning for any that have not settled. */
    private String addStationary(
            List<Integer> points, List<ExperimentInfo> experiments, Map<String, List<String>> columns) {
        Table stationary = tables.table(TableFiles.STATIONARY);
        String order = orderColumn();
        List<String> names =
                new ArrayList<>(order.equals("rho") ? List.of(order) : List.of(order, "susceptibility", "binder"));
        if (experiments.stream().anyMatch(ExperimentInfo::hasSign)) {
            names.addFirst("m");
        }
        for (String name : names) {
            List<String> cells = new ArrayList<>(Collections.nCopies(experiments.size(), "-"));
            List<String> found = estimates(stationary, name);
            IntStream.range(0, points.size()).forEach(row -> cells.set(points.get(row), found.get(row)));
            columns.put(
                    name.equals(order) || name.equals("m") ? "stationary " + name.replace("abs_m", "|m|") : name,
                    cells);
        }
        List<Boolean> settled = StationaryText.settled(stationary);
        return warning(
                experiments.size(),
                point -> Optional.of(Collections.binarySearch(points, point))
                        .filter(row -> row >= 0 && !settled.get(row))
                        .map(_ -> "the runs are not shown to have settled. Give a longer t_max"));
    }

    /** One line for all the points that get a warning, or nothing. */
    private static String warning(int count, IntFunction<Optional<String>> warning) {
        int[] points = IntStream.range(0, count)
                .filter(point -> warning.apply(point).isPresent())
                .toArray();
        return points.length == 0
                ? ""
                : "\nwarning: at " + Numbers.count(points.length, "point") + ", first at number " + points[0] + ", "
                        + warning.apply(points[0]).orElseThrow();
    }

    private static List<String> estimates(Table table, String column) {
        return table.estimates(column).stream()
                .map(value -> Double.isNaN(value.mean()) ? "-" : value.toString())
                .toList();
    }

    private List<String> texts(String column) {
        return shown(summaryTable(), column).stream().map(Frame::show).toList();
    }

    /** Writes one point into a folder, as the result that its experiment alone gives. */
    public Result point(int number, Path target) {
        try (StoredRuns stored = new StoredRuns(tables);
                ResultFolder folder = new ResultFolder(target, target, false)) {
            PointInfo info = stored.info(number);
            Map<String, String> metadata = new TreeMap<>(summaryTable().metadata());
            Result.describe(info, metadata);
            Optional.ofNullable(metadata.remove(Result.POINT_EDITIONS_KEY))
                    .ifPresent(editions -> metadata.put(
                            Result.EDITION_KEY,
                            Json.parse(editions).path(number).asText()));
            folder.writing(() -> {
                for (String name : ResultFolder.filesIn(tables.folder())) {
                    if (!TableFiles.FILES.contains(name)) {
                        Files.copy(tables.folder().resolve(name), folder.staged(name));
                    } else if (!name.equals(TableFiles.SUMMARY) && StoredRuns.rows(info, name) > 0) {
                        try (TableWriter writer =
                                new TableWriter(folder.staged(name), ownColumns(name, info), metadata)) {
                            stored.copyRows(number, name, writer, column -> storedName(name, column), _ -> {});
                            writer.finish();
                        }
                    }
                }
                folder.commit();
            });
        }
        return Result.load(target);
    }

    private String storedName(String table, String column) {
        boolean isKey = table.equals(TableFiles.MEAN) && keys().contains(column);
        return column.equals("graph") ? RunTables.GRAPH_IN_SWEEPS : isKey ? column + Layout.IN_TIME : column;
    }

    /** Without the keys, and without the columns of opinions or groups that only other points have. */
    private List<Field> ownColumns(String name, PointInfo info) {
        Table table = tables.table(name);
        Scope scope = info.experiment().scope();

        Set<String> own = new HashSet<>(Measurement.columns(List.of(scope), false));
        own.addAll(Names.perOpinion("n", scope.opinions()));
        own.addAll(Names.perOpinion("state", scope.states()));
        own.addAll(scope.variables());
        Set<String> foreign = new HashSet<>();
        experiments().forEach(point -> foreign.addAll(point.scope().variables()));
        List<String> keys = keys();
        List<EndValue> ofOthers = new ArrayList<>(endValues(name.equals(TableFiles.RUNS) ? experiments() : List.of()));
        ofOthers.removeAll(endValues(List.of(info.experiment())));
        return table.fields().stream()
                .skip(1L + keys.size())
                .filter(field -> own.contains(field.getName().replace("_sem", ""))
                        || !(field.getName().matches("(x|n|state|rho)_.*\\d+(_sem)?")
                                || (name.equals(TableFiles.MEAN)
                                        && foreign.contains(field.getName().replace("_sem", "")))))
                .filter(field ->
                        ofOthers.stream().noneMatch(value -> value.column().equals(field.getName())))
                .map(field -> keys.stream().anyMatch(key -> field.getName().equals(key + Layout.IN_TIME))
                        ? new Field(
                                field.getName().replaceFirst(Layout.IN_TIME + "$", ""), field.getFieldType(), List.of())
                        : field)
                .filter(field -> scope.types() > 0 || !field.getName().equals("type"))
                .filter(field -> info.experiment().isGrouped()
                        || !List.of(RunTables.GROUP, MeanTable.EFFECTIVE_RUNS).contains(field.getName()))
                .map(field -> field.getName().equals(RunTables.GRAPH_IN_SWEEPS) ? Columns.int32("graph") : field)
                .toList();
    }
}
