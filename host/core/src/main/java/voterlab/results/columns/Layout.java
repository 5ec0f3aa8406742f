package voterlab.results.columns;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.arrow.vector.types.pojo.Field;
import org.jspecify.annotations.Nullable;
import voterlab.arrow.Columns;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.input.Recipe;
import voterlab.measurements.EndValue;
import voterlab.measurements.Measurement;
import voterlab.measurements.Need;
import voterlab.measurements.Scope;
import voterlab.mechanisms.Mechanisms;
import voterlab.model.Experiment;
import voterlab.model.Parameters;
import voterlab.model.Update;
import voterlab.model.sweeps.Sweep;
import voterlab.observables.Batch;
import voterlab.parameters.ModelParameters;
import voterlab.parameters.Parameter;
import voterlab.process.Stage;
import voterlab.process.Types;

/** The columns that a sweep's tables need for all of its points. Without swept parameters there are no keys. */
public final class Layout {
    public static final String POINT = "point";

    /** Ends the column of something that changes in time, where the sweep has a key of its name. */
    public static final String IN_TIME = "_t";

    private static final Map<String, Parameter.Form> OTHER_KEYS =
            Map.of(POINT, Parameter.Form.WHOLE, "n", Parameter.Form.WHOLE, "graph", Parameter.Form.TEXT);

    /** The settings of recipes that get a column where the graphs differ in them. */
    public static final List<String> SETTINGS = List.of("n", "k", "p", "gamma", "min", "max", "size");

    final Sweep sweep;
    final List<String> keys = new ArrayList<>();

    /** The keys whose cell is text at some point, and so is made text at all. */
    private final Set<String> textKeys = new HashSet<>();

    /** The keys that are a number within another's text, each with that one. */
    private final Map<String, Parameter<?, ?>> owners = new HashMap<>();

    /** What changes in time at any point, and whether it is text. */
    private final Map<String, Boolean> changing = new LinkedHashMap<>();

    private final boolean shortNames;
    /** In the rising order of their opinions. */
    private final List<Scope> scopes;

    private final boolean wholeTypes;

    final int pairs;
    final boolean wholeLabels;
    final boolean hasGroups;

    /** Whether the points have ticks of different lengths, though those are not swept. */
    final boolean differsInDt;

    final List<EndValue> endValues;

    public Layout(Sweep sweep) {
        this.sweep = sweep;
        scopes = experiments()
                .map(Experiment::scope)
                .distinct()
                .sorted(Comparator.comparingInt(Scope::opinions))
                .toList();
        wholeTypes =
                experiments().allMatch(one -> Types.areWhole(one.model().types().names()));
        pairs = experiments().mapToInt(Experiment::pairs).max().orElseThrow();
        wholeLabels = experiments().allMatch(one -> one.graph().labels().areWhole());
        hasGroups = experiments().anyMatch(Experiment::isGrouped);
        Stream<Experiment> sync = experiments().filter(one -> one.update() == Update.SYNC);
        differsInDt = !sweep.axes().contains("dt")
                && sync.map(Experiment::dt).distinct().count() > 1;
        endValues = Mechanisms.endValues(experiments().flatMap(one -> one.model().mechanisms().stream()));
        shortNames = count(GraphSpec::name) == count(GraphSpec::toString);
        if (isSweep()) {
            keys.add(POINT);
        }
        for (String axis : sweep.axes()) {
            if (!axis.equals(ModelParameters.RULE_PARAMETERS.name)) {
                keys.add(axis);
            }
            if (axis.equals("graph")) {
                SETTINGS.stream()
                        .filter(name -> count(graph -> setting(graph, name)) > 1)
                        .forEach(keys::add);
            }
            if (sweep.points().stream().anyMatch(point -> key(point, axis) instanceof String)) {
                textKeys.add(axis);
                Parameters.named(axis)
                        .ifPresent(parameter -> experiments()
                                .flatMap(experiment -> parameter.numbers(experiment).keySet().stream())
                                .filter(key -> owners.putIfAbsent(key, parameter) == null)
                                .forEach(keys::add));
            }
        }
        owners.keySet().stream()
                .filter(key -> sweep.points().stream().anyMatch(point -> key(point, key) instanceof String))
                .forEach(textKeys::add);
        for (Stage stage : experiments().flatMap(one -> one.stages().stream()).toList()) {
            stage.cells().forEach((name, cell) -> changing.merge(name, cell instanceof String, Boolean::logicalOr));
        }
        for (String name : changing.keySet()) {
            InputException.unless(
                    !measured(true).contains(name) && !measured(false).contains(name),
                    "`changes` has the parameter " + name + ", and so has the table of means. Give it another name.");
        }
    }

    /** Refuses a variable of a user's model whose column a table has already. */
    public static void requireFreeNames(Sweep sweep) {
        if (sweep.points().stream().anyMatch(point -> point.experiment().model().actsAlone())) {
            Layout layout = new Layout(sweep);
            for (Scope scope : layout.scopes) {
                Scope without = new Scope(
                        scope.opinions(), scope.states(), scope.types(), Set.copyOf(Need.ON_REQUEST), List.of());
                List<String> taken = new ArrayList<>(layout.keys);
                taken.addAll(List.of("order", "drift", "susceptibility", "binder"));
                Stream.of(true, false)
                        .forEach(withError -> taken.addAll(Measurement.columns(List.of(without), withError)));
                List<String> columns = Stream.concat(
                                PointWriter.summaryColumns(layout).stream(), layout.changingColumns())
                        .map(Field::getName)
                        .toList();
                scope.variables()
                        .forEach(name -> InputException.unless(
                                !taken.contains(name)
                                        && Collections.frequency(columns, name) == 1
                                        && !name.endsWith("_sem"),
                                "The tables have a column " + name
                                        + " of their own. Give the variable of the `model` another name."));
            }
        }
    }

    private Stream<Experiment> experiments() {
        return sweep.points().stream().map(Sweep.Point::experiment);
    }

    private long count(Function<GraphSpec, Object> property) {
        Stream<GraphSpec> graphs = experiments().map(Experiment::graph).distinct();
        return graphs.map(property).distinct().count();
    }

    public boolean isSweep() {
        return !sweep.axes().isEmpty();
    }

    /** The most hidden states of any point. */
    int states() {
        return scopes.stream().mapToInt(Scope::states).max().orElseThrow();
    }

    private String changingColumn(String name) {
        return keys.contains(name) ? name + IN_TIME : name;
    }

    Stream<Field> changingColumns() {
        return changing.keySet().stream()
                .map(name -> changing.getOrDefault(name, false)
                        ? Columns.text(changingColumn(name))
                        : Columns.real(changingColumn(name)));
    }

    /** A stage's cells in those. */
    Map<String, Object> cellsOf(Stage stage) {
        Map<String, Object> cells = new HashMap<>();
        stage.cells()
                .forEach((name, cell) ->
                        cells.put(changingColumn(name), asColumn(cell, changing.getOrDefault(name, false))));
        return cells;
    }

    int opinions() {
        return scopes.getLast().opinions();
    }

    /** The column of a node's type, if any point has types. */
    Optional<Field> typeColumn() {
        return Optional.of(wholeTypes ? Columns.int32("type") : Columns.text("type"))
                .filter(_ -> scopes.stream().anyMatch(scope -> scope.types() > 0));
    }

    /** The cell in it. */
    @Nullable
    Object type(Experiment experiment, int type) {
        List<String> names = experiment.model().types().names();
        return names.isEmpty() ? null : wholeTypes ? (Object) Integer.valueOf(names.get(type)) : names.get(type);
    }

    /** The measured columns of all points: those with an error, or those without. */
    List<String> measured(boolean withError) {
        return Measurement.columns(scopes, withError);
    }

    public List<Field> keyColumns() {
        return keys.stream()
                .map(key -> switch (Parameters.named(key)
                        .map(parameter -> parameter.form)
                        .orElse(OTHER_KEYS.getOrDefault(key, Parameter.Form.REAL))) {
                    case WHOLE -> Columns.int64(key);
                    case REAL, RATES -> textKeys.contains(key) ? Columns.text(key) : Columns.real(key);
                    case FLAG -> Columns.flag(key);
                    case WORD, TEXT, RECIPE -> Columns.text(key);
                })
                .toList();
    }

    /** A point's cells under the keys. NaN stands for null. */
    public List<Object> keysOf(Sweep.Point point) {
        return keys.stream()
                .map(key -> asColumn(key(point, key), textKeys.contains(key)))
                .toList();
    }

    private static Object asColumn(Object cell, boolean isText) {
        return isText && cell instanceof Double number ? Numbers.spell(number) : cell;
    }

    private Object key(Sweep.Point point, String key) {
        Experiment experiment = point.experiment();
        GraphSpec graph = experiment.graph();
        return switch (key) {
            case POINT -> point.number();
            case "graph" ->
                (shortNames ? graph.name() : graph.toString()).replaceFirst(",seed=" + experiment.seed() + "$", "")
                        + (graph.options().has("largest_component") ? " (largest component)" : "");
            default ->
                Parameters.named(key)
                        .map(parameter -> parameter.cell(
                                experiment, point.places().get(sweep.axes().indexOf(key))))
                        .orElseGet(() -> owners.containsKey(key)
                                ? owners.get(key).numbers(experiment).getOrDefault(key, Double.NaN)
                                : setting(graph, key));
        };
    }

    private static Object setting(GraphSpec graph, String name) {
        if (name.equals("n")) {
            return graph.nodes();
        }
        Optional<Recipe> recipe = graph.recipe()
                .filter(found -> found.has(name) && found.list(name).size() == 1);
        return recipe.map(found -> found.real(name)).orElse(Double.NaN);
    }

    /** The columns of each table that the sweep has, after the keys. */
    public Map<String, List<Field>> tables() {
        Map<String, List<Field>> tables = new LinkedHashMap<>();
        Experiment any = sweep.points().getFirst().experiment();
        if (isSweep()) {
            tables.put(TableFiles.SUMMARY, PointWriter.summaryColumns(this));
        }
        tables.put(TableFiles.RUNS, RunTables.runColumns(this));
        tables.put(TableFiles.MEAN, MeanTable.columns(this));
        tables.put(TableFiles.POINTS, PointInfo.columns());
        if (experiments().anyMatch(point -> point.burnIn().isPresent())) {
            tables.put(TableFiles.STATIONARY, StationaryTables.columns(this));
            tables.put(TableFiles.DISTRIBUTION, StationaryTables.distributionColumns());
        }
        typeColumn().ifPresent(type -> tables.put(TableFiles.BY_TYPE, MeanTable.typeColumns(this, type)));
        if (any.trajectories()) {
            tables.put(TableFiles.TRAJECTORIES, RunTables.trajectoryColumns(this));
        }
        if (any.states()) {
            tables.put(TableFiles.STATES, RunTables.stateColumns());
        }
        if (any.finalStates()) {
            tables.put(TableFiles.FINAL_STATES, RunTables.finalStateColumns(this));
        }
        if (experiments().anyMatch(Batch::keepsEdges)) {
            tables.put(TableFiles.FINAL_EDGES, RunTables.finalEdgeColumns());
        }
        return tables;
    }
}
