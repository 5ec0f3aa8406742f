package voterlab.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.arrow.vector.types.pojo.Field;
import voterlab.graph.GraphSpec;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.input.Recipe;
import voterlab.measurements.Measurements;
import voterlab.model.Experiment;
import voterlab.model.Imitation;
import voterlab.model.Parameter;
import voterlab.model.Sweep;

/** The columns that a sweep's tables need for all of its points. Without swept parameters there are no keys. */
final class Layout {
    static final String POINT = "point";

    /** Starts the column of a parameter of a rule function. */
    private static final String OF_RULE = "rule_";

    private static final Map<String, Parameter.Form> OTHER_KEYS =
            Map.of(POINT, Parameter.Form.WHOLE, "n", Parameter.Form.WHOLE, "graph", Parameter.Form.TEXT);

    /** The settings of recipes that get a column where the graphs differ in them. */
    static final List<String> SETTINGS = List.of("n", "k", "p", "gamma", "min", "max");

    private final Sweep sweep;
    private final List<String> keys = new ArrayList<>();

    /** The keys whose cell is text at some point, and so is made text at all. */
    private final Set<String> textKeys = new HashSet<>();

    private final boolean shortNames;
    /** The numbers of opinions, in rising order. */
    private final List<Integer> sizes;

    private final int pairs;
    private final boolean wholeLabels;
    private final boolean hasGroups;

    Layout(Sweep sweep) {
        this.sweep = sweep;
        sizes = experiments().map(Experiment::opinions).distinct().sorted().toList();
        pairs = experiments().mapToInt(Experiment::pairs).max().orElseThrow();
        wholeLabels =
                experiments().allMatch(experiment -> experiment.graph().labels().areWhole());
        hasGroups = experiments().anyMatch(Experiment::isGrouped);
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
            if (axis.equals("rule")) {
                experiments()
                        .flatMap(experiment -> parameters(experiment).propertyStream())
                        .map(parameter -> OF_RULE + parameter.getKey())
                        .distinct()
                        .forEach(keys::add);
            }
        }
        sweep.axes().stream()
                .filter(axis -> sweep.points().stream().anyMatch(point -> key(point, axis) instanceof String))
                .forEach(textKeys::add);
    }

    private static JsonNode parameters(Experiment experiment) {
        return experiment.model().rule() instanceof Imitation.Tabulated function ? function.parameters() : Json.NULL;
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

    boolean isSweep() {
        return !sweep.axes().isEmpty();
    }

    /** Whether any point's runs are grouped. */
    boolean hasGroups() {
        return hasGroups;
    }

    int opinions() {
        return sizes.getLast();
    }

    /** The measured columns of all points: those with an error, or those without. */
    Stream<String> measured(boolean withError) {

        return Measurements.of(sizes.getFirst()).stream()
                .filter(measurement -> measurement.hasError() == withError)
                .flatMap(measurement -> sizes.stream()
                        .flatMap(size -> measurement.columns(size).stream())
                        .distinct());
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

    List<Field> keyColumns() {
        return keys.stream()
                .map(key -> switch (Parameter.named(key)
                        .map(parameter -> parameter.form)
                        .orElse(OTHER_KEYS.getOrDefault(key, Parameter.Form.REAL))) {
                    case WHOLE -> Columns.int64(key);
                    case REAL -> Columns.real(key);
                    case RATES -> textKeys.contains(key) ? Columns.text(key) : Columns.real(key);
                    case FLAG -> Columns.flag(key);
                    case WORD, TEXT -> Columns.text(key);
                })
                .toList();
    }

    /** A point's cells under the keys. NaN stands for null. */
    List<Object> keysOf(Sweep.Point point) {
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
                Parameter.named(key)
                        .map(parameter -> parameter.cell(
                                experiment, point.places().get(sweep.axes().indexOf(key))))
                        .orElseGet(() -> key.startsWith(OF_RULE)
                                ? parameters(experiment)
                                        .path(key.substring(OF_RULE.length()))
                                        .asDouble(Double.NaN)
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
