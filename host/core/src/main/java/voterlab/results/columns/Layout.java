package voterlab.results.columns;

import java.util.ArrayList;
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
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.input.Recipe;
import voterlab.measurements.EndValue;
import voterlab.measurements.Measurements;
import voterlab.measurements.Scope;
import voterlab.mechanisms.Mechanisms;
import voterlab.model.Experiment;
import voterlab.model.Parameters;
import voterlab.model.Update;
import voterlab.model.sweeps.Sweep;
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
    public static final List<String> SETTINGS = List.of("n", "k", "p", "gamma", "min", "max");

    private final Sweep sweep;
    private final List<String> keys = new ArrayList<>();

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

    private final int pairs;
    private final boolean wholeLabels;
    private final boolean hasGroups;
    private final boolean differsInDt;
    private final List<EndValue> endValues;

    public Layout(Sweep sweep) {
        this.sweep = sweep;
        scopes = experiments()
                .map(Experiment::scope)
                .distinct()
                .sorted(Comparator.comparingInt(Scope::opinions))
                .toList();
        wholeTypes = experiments()
                .allMatch(
                        experiment -> Types.areWhole(experiment.model().types().names()));
        pairs = experiments().mapToInt(Experiment::pairs).max().orElseThrow();
        wholeLabels =
                experiments().allMatch(experiment -> experiment.graph().labels().areWhole());
        hasGroups = experiments().anyMatch(Experiment::isGrouped);
        differsInDt = !sweep.axes().contains("dt")
                && experiments()
                                .filter(experiment -> experiment.update() == Update.SYNC)
                                .mapToDouble(Experiment::dt)
                                .distinct()
                                .count()
                        > 1;
        endValues = Mechanisms.endValues(experiments()
                .flatMap(experiment -> experiment.model().mechanisms().stream())
                .toList());
        shortNames = count(GraphSpec::name) == count(GraphSpec::toString);
        if (isSweep()) {
            keys.add(POINT);
        }
        for (String axis : sweep.axes()) {
            keys.add(axis);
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
        experiments()
                .flatMap(experiment -> experiment.stages().stream())
                .forEach(stage -> stage.cells()
                        .forEach((name, cell) -> changing.merge(name, cell instanceof String, Boolean::logicalOr)));
        changing.keySet()
                .forEach(name -> InputException.unless(
                        Stream.concat(measured(true), measured(false)).noneMatch(name::equals),
                        "`changes` has the parameter " + name
                                + ", and so has the table of means. Give it another name."));
    }

    private Stream<Experiment> experiments() {
        return sweep.points().stream().map(Sweep.Point::experiment);
    }

    private long count(Function<GraphSpec, Object> property) {
        return experiments()
                .map(Experiment::graph)
                .distinct()
                .map(property)
                .distinct()
                .count();
    }

    public boolean isSweep() {
        return !sweep.axes().isEmpty();
    }

    /** Whether any point's runs are grouped. */
    boolean hasGroups() {
        return hasGroups;
    }

    /** Whether the points have ticks of different lengths, though those are not swept. */
    boolean differsInDt() {
        return differsInDt;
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
                .forEach((name, cell) -> cells.put(
                        changingColumn(name),
                        cell instanceof Double number && changing.getOrDefault(name, false)
                                ? Numbers.spell(number)
                                : cell));
        return cells;
    }

    /** Those of any point. */
    List<EndValue> endValues() {
        return endValues;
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
    Stream<String> measured(boolean withError) {
        return Measurements.columns(scopes, withError).stream();
    }

    int pairs() {
        return pairs;
    }

    boolean hasWholeLabels() {
        return wholeLabels;
    }

    List<String> keys() {
        return keys;
    }

    public List<Field> keyColumns() {
        return keys.stream()
                .map(key -> switch (Parameters.named(key)
                        .map(parameter -> parameter.form)
                        .orElse(OTHER_KEYS.getOrDefault(key, Parameter.Form.REAL))) {
                    case WHOLE -> Columns.int64(key);
                    case REAL -> Columns.real(key);
                    case RATES -> textKeys.contains(key) ? Columns.text(key) : Columns.real(key);
                    case FLAG -> Columns.flag(key);
                    case WORD, TEXT, RECIPE -> Columns.text(key);
                })
                .toList();
    }

    /** A point's cells under the keys. NaN stands for null. */
    public List<Object> keysOf(Sweep.Point point) {
        return keys.stream()
                .map(key -> key(point, key) instanceof Double number && textKeys.contains(key)
                        ? Numbers.spell(number)
                        : key(point, key))
                .toList();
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
}
