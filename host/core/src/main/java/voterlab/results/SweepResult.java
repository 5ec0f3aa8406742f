package voterlab.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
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
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.vector.types.pojo.Field;
import org.jspecify.annotations.Nullable;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.measurements.EndValue;
import voterlab.measurements.Names;
import voterlab.measurements.Need;
import voterlab.measurements.Scope;
import voterlab.mechanisms.Mechanisms;
import voterlab.model.ExperimentInfo;
import voterlab.model.Parameters;
import voterlab.observables.ClusteredMean;
import voterlab.observables.Frame;
import voterlab.results.columns.Columns;
import voterlab.results.columns.Layout;
import voterlab.results.columns.MeanTable;
import voterlab.results.columns.PointInfo;
import voterlab.results.columns.RunTables;
import voterlab.results.columns.SummaryTable;
import voterlab.results.columns.TableFiles;
import voterlab.results.columns.TableWriter;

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
        return Layout.SETTINGS.contains(key)
                ? Optional.of("graph")
                : Parameters.named(key).isPresent() || !key.contains("_")
                        ? Optional.empty()
                        : Optional.of(key.substring(0, key.indexOf('_')));
    }

    /** Whether a key tells what its owner's text does not, as the parameter of a function does. */
    boolean standsAlone(String key) {
        return ownerOf(key).isEmpty()
                || (key.startsWith("rule_")
                        && !(keys().contains("rule")
                                && summaryTable().values("rule").stream()
                                        .allMatch(rule -> String.valueOf(rule).contains(":"))));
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
        List<String> named = IntStream.range(0, points.length)
                .mapToObj(row -> infos.get((int) points[row])
                        .graph()
                        .path(PointInfo.NAME)
                        .asText(String.valueOf(cells.get(row))))
                .toList();
        return Set.copyOf(named).size() == new HashSet<>(cells).size() ? new ArrayList<>(named) : cells;
    }

    /** The head of the summary table, for people. */
    String summary() {
        Table table = summaryTable();
        List<String> shown = keys().stream()
                .filter(key -> !key.equals("runs") && standsAlone(key))
                .toList();
        Map<String, List<String>> columns = new LinkedHashMap<>();
        Stream.concat(shown.stream(), Stream.of("runs"))
                .forEach(name -> columns.put(
                        name, shown(table, name).stream().map(Frame::show).toList()));
        if (table.columns().contains("dt")) {
            columns.putIfAbsent(
                    "dt", table.values("dt").stream().map(Frame::show).toList());
        }
        List<ExperimentInfo> experiments = experiments();
        int rows = (int) table.rows();
        Set<Double> endless = tables.optional(TableFiles.STATIONARY).stream()
                .flatMapToDouble(stationary -> Arrays.stream(stationary.doubles(Layout.POINT)))
                .boxed()
                .collect(Collectors.toSet());
        if (endless.size() < rows) {
            List<@Nullable Object> censored = table.values("censored");
            columns.put(
                    "censored",
                    IntStream.range(0, rows)
                            .mapToObj(row -> endless.contains((double) row) ? "-" : Frame.show(censored.get(row)))
                            .toList());
        }
        if (Arrays.stream(table.doubles("t")).anyMatch(t -> t > 0)) {
            columns.put("t", table.values("t").stream().map(Frame::show).toList());
            columns.put("rho", estimates(table, "rho"));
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
        if (table.columns().contains(SummaryTable.MET)) {
            columns.put(
                    "precision",
                    table.values(SummaryTable.MET).stream()
                            .map(met -> Boolean.TRUE.equals(met) ? "met" : "not met")
                            .toList());
        }
        List<String> warnings = new ArrayList<>();
        tables.optional(TableFiles.STATIONARY)
                .ifPresent(stationary -> addStationary(stationary, experiments, columns, warnings));
        warn(warnings, experiments, (_, experiment) -> ClusteredMean.caution(experiment.clusters(), experiment.runs()));
        endValues(experiments).stream()
                .filter(value -> value.kind() == EndValue.Kind.OUTCOME)
                .flatMap(value -> cutShort(value.column()).stream())
                .forEach(text -> warnings.add("\nwarning: " + text.replace("`", "")));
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
                + String.join("", warnings);
    }

    /** Why the errors of some point are rough, if they are. */
    public Optional<String> caution() {
        return experiments().stream()
                .flatMap(experiment -> ClusteredMean.caution(experiment.clusters(), experiment.runs()).stream())
                .findFirst();
    }

    /** A warning, if a column is about how runs end, and some did not. */
    public Optional<String> cutShort(String column) {
        Table table = summaryTable();
        boolean isCut = table.columns().contains(column)
                && endValues(experiments()).stream()
                        .anyMatch(value -> value.kind() != EndValue.Kind.TIME
                                && value.column().equals(column))
                && Arrays.stream(table.doubles("censored")).anyMatch(runs -> runs > 0);
        return Optional.of("runs were censored, so '" + column + "' is as at `t_max`, and not as at their end")
                .filter(_ -> isCut);
    }

    private static List<EndValue> endValues(List<ExperimentInfo> experiments) {
        return Mechanisms.endValues(experiments.stream()
                .flatMap(experiment -> experiment.mechanisms().stream())
                .toList());
    }

    private List<ExperimentInfo> experiments() {
        return tables.points().stream().map(PointInfo::experiment).toList();
    }

    /** The column of the stationary table that has the order parameter at every point, or else ρ. */
    public String orderColumn() {
        ExperimentInfo most =
                Collections.max(experiments(), Comparator.comparingInt(experiment -> experiment.opinions()));
        return StationaryText.orderColumn(tables.table(TableFiles.STATIONARY), most)
                .orElse("rho");
    }

    private void addStationary(
            Table stationary,
            List<ExperimentInfo> experiments,
            Map<String, List<String>> columns,
            List<String> warnings) {
        List<Integer> points = Arrays.stream(stationary.doubles(Layout.POINT))
                .mapToObj(point -> (int) point)
                .toList();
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
        warn(
                warnings,
                experiments,
                (point, _) -> Optional.of(Collections.binarySearch(points, point))
                        .filter(row -> row >= 0 && !settled.get(row))
                        .map(_ -> "the runs are not shown to have settled. Give a longer t_max"));
    }

    /** Adds one line for all the points that get a warning. */
    private static void warn(
            List<String> lines,
            List<ExperimentInfo> experiments,
            BiFunction<Integer, ExperimentInfo, Optional<String>> warning) {
        int[] points = IntStream.range(0, experiments.size())
                .filter(point -> warning.apply(point, experiments.get(point)).isPresent())
                .toArray();
        if (points.length > 0) {
            lines.add("\nwarning: at " + Numbers.count(points.length, "point") + ", first at number " + points[0] + ", "
                    + warning.apply(points[0], experiments.get(points[0])).orElseThrow());
        }
    }

    private static List<String> estimates(Table table, String column) {
        double[] values = table.doubles(column);
        double[] errors = table.doubles(column + "_sem");
        return IntStream.range(0, values.length)
                .mapToObj(row -> Double.isNaN(values[row]) ? "-" : Summary.estimate(values[row], errors[row]))
                .toList();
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
            try {
                for (String name : ResultFolder.filesIn(tables.folder())) {
                    if (!TableFiles.FILES.contains(name)) {
                        Files.copy(tables.folder().resolve(name), folder.staged(name));
                    } else if (!name.equals(TableFiles.SUMMARY) && StoredRuns.rows(info, name) > 0) {
                        try (TableWriter writer =
                                new TableWriter(folder.staged(name), ownColumns(name, info), metadata)) {
                            stored.copyRows(
                                    number,
                                    name,
                                    writer,
                                    column -> column.equals("graph")
                                            ? RunTables.GRAPH_IN_SWEEPS
                                            : name.equals(TableFiles.MEAN) && keys().contains(column)
                                                    ? column + Layout.IN_TIME
                                                    : column);
                            writer.finish();
                        }
                    }
                }
                folder.commit();
            } catch (IOException e) {
                throw folder.failure(e);
            }
        }
        return Result.load(target);
    }

    /** Without the keys, and without the columns of opinions or groups that only other points have. */
    private List<Field> ownColumns(String name, PointInfo info) {
        Table table = tables.table(name);
        Scope scope = info.experiment().scope();
        int opinions = scope.opinions();
        Set<String> own = Stream.of(
                        Names.perOpinion("x", opinions),
                        Names.perOpinion("n", opinions),
                        Names.perOpinion("state", scope.states()),
                        Names.pairs(Need.pairs(opinions)))
                .flatMap(List::stream)
                .collect(Collectors.toSet());
        List<String> keys = keys();
        List<String> ofOthers = endValues(name.equals(TableFiles.RUNS) ? experiments() : List.of()).stream()
                .filter(value -> !endValues(List.of(info.experiment())).contains(value))
                .map(EndValue::column)
                .toList();
        return table.fields().stream()
                .skip(1L + keys.size())
                .filter(field -> own.contains(field.getName().replace("_sem", ""))
                        || !field.getName().matches("(x|n|state|rho)_.*\\d+(_sem)?"))
                .filter(field -> !ofOthers.contains(field.getName()))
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
