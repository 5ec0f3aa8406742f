package voterlab.mechanisms.changes;

import static voterlab.input.InputException.unless;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import voterlab.input.Heading;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.input.Recipe;
import voterlab.input.TextFile;
import voterlab.mechanisms.own.OwnModel;
import voterlab.parameters.ModelParameters;
import voterlab.parameters.NamedRows;
import voterlab.parameters.Parameter;
import voterlab.parameters.ParsedModel;
import voterlab.parameters.RateList;
import voterlab.parameters.Settings;
import voterlab.process.Feature;
import voterlab.process.Mechanism;
import voterlab.process.Stage;
import voterlab.process.rates.MultiOpinionRule;

/** The parameter {@code changes}: from each of some times on, some rates have other values. Immutable. */
public final class Changes implements Mechanism {

    private static final String WHAT = "`changes`";
    private static final String TIME = "t";
    private static final int MAX_ROWS = 100_000;
    private static final String TOO_MANY = WHAT + " can have up to " + Numbers.count(MAX_ROWS, "row") + ".";

    /** Where Python puts its functions as they are for a row's parameters. */
    private static final List<String> FUNCTIONS = List.of("rule", "transitions");

    /** In the order of their times. Each has only the cells that were filled. */
    private final List<ObjectNode> rows = new ArrayList<>();

    private final List<Parameter<?, ?>> rates;

    /** {@code rates} are the parameters that can change. */
    public static Parameter<Changes, Changes> parameter(List<Parameter<?, ?>> rates) {
        String help = "Rates that change in time: a table with the column t, and any of " + names(rates)
                + " and a rule's parameters.";
        BiFunction<JsonNode, String, Changes> parser = (json, _) -> new Changes(json, rates);
        return new Parameter<>(Changes.class, "changes", Parameter.Form.TEXT, parser, Changes::rows)
                .keyed()
                .swept(7, "table")
                .option("FILE", help);
    }

    private Changes(JsonNode given, List<Parameter<?, ?>> rates) {
        this.rates = rates;
        String columns = "the column t, and one for each rate that changes";
        NamedRows.Shape shape = new NamedRows.Shape(WHAT, "t|time", "(?!(t|time|unnamed0)$).+", columns, this::known);
        NamedRows.read(given, shape, this::add);
        unless(
                !columns().isEmpty(),
                WHAT + " changes nothing. It needs rows with t and any of " + names(rates)
                        + " and a rule's parameters.");
    }

    private Changes(List<Parameter<?, ?>> rates) {
        this.rates = rates;
    }

    /** The same, where the columns that mean parameters of a user's model have its prefix. */
    public Changes beside(Settings given) {
        Set<String> own = given.get(OwnModel.MODEL)
                .map(model -> model.parameters().keySet())
                .orElse(Set.of());
        Changes renamed = new Changes(rates);
        for (ObjectNode row : rows) {
            ObjectNode copy = Json.object().put(TIME, time(row));
            new TreeMap<>(row.propertyStream()
                            .collect(Collectors.toMap(
                                    cell -> own.contains(cell.getKey())
                                            ? OwnModel.PREFIX + cell.getKey()
                                            : cell.getKey(),
                                    Map.Entry::getValue,
                                    (_, later) -> later)))
                    .forEach(copy::set);
            renamed.rows.add(copy);
        }
        for (String name : columns()) {
            unless(
                    !own.contains(name) || named(name).filter(given::has).isEmpty(),
                    WHAT + " has " + name + ", which is also a parameter of the `model`. For that one write "
                            + OwnModel.PREFIX + name + ", or give it another name.");
        }
        return renamed;
    }

    private void add(Map<String, String> cells, ToDoubleBiFunction<String, String> real) {
        unless(rows.size() < MAX_ROWS, TOO_MANY);
        unless(!cells.getOrDefault(TIME, "").isEmpty(), "t is missing.");
        double time = RateList.checked(real.applyAsDouble(cells.get(TIME), TIME), TIME);
        unless(rows.isEmpty() || time > time(rows.getLast()), "t must increase from row to row.");
        ObjectNode row = Json.object().put(TIME, time);
        new TreeMap<>(cells).forEach((name, text) -> {
            if (!text.isEmpty() && FUNCTIONS.contains(name)) {
                unless(text.matches("(?s)[\\[{].*"), "`" + name + "` cannot change, but only its parameters.");
                row.set(name, Json.parse(text));
            } else if (text.contains("/") && RateList.NAMES.contains(name)) {
                row.put(name, text);
            } else if (!text.isEmpty() && !name.equals(TIME)) {
                row.put(name, real.applyAsDouble(text, name));
            }
        });
        rows.add(row);
    }

    private static double time(JsonNode row) {
        return row.path(TIME).asDouble();
    }

    public List<ObjectNode> rows() {
        return rows;
    }

    /** The names of what changes. */
    List<String> columns() {
        return rows.stream()
                .flatMap(ObjectNode::propertyStream)
                .map(Map.Entry::getKey)
                .filter(name -> !name.equals(TIME) && !FUNCTIONS.contains(name))
                .distinct()
                .toList();
    }

    private static String names(List<Parameter<?, ?>> rates) {
        return rates.stream().map(rate -> rate.name).collect(Collectors.joining(", "));
    }

    /** The rate or the function of this name. */
    private Optional<Parameter<?, ?>> named(String name) {
        return Stream.concat(rates.stream(), Stream.of(ModelParameters.RULE, ModelParameters.TRANSITIONS))
                .filter(known -> known.name.equals(name))
                .findFirst();
    }

    private String known(String name) {
        String plain = Heading.plain(name);
        Stream<String> names = rates.stream().map(own -> own.name);
        Optional<String> rate =
                names.filter(own -> Heading.plain(own).equals(plain)).findFirst();
        return plain.matches("t|time") ? TIME : rate.orElse(name.strip().replaceFirst("^rule_", ""));
    }

    /** The time of the last change before a time, or 0. */
    public double lastBefore(double end) {
        DoubleStream times = rows.stream().mapToDouble(Changes::time);
        return times.filter(time -> time < end).max().orElse(0);
    }

    /** Enters the values that hold from the start. */
    public void begin(Settings given) {
        columns().forEach(name -> named(name).ifPresent(rate -> rate.prepareToChange(given)));
        rows.stream().limit(1).filter(row -> time(row) == 0).forEach(row -> enter(row, given));
    }

    private void enter(ObjectNode row, Settings given) {
        String rule = given.get(ModelParameters.RULE, Json.NULL).asText("");
        Map<String, Double> cells = given.get(ModelParameters.RULE_PARAMETERS, Map.of());
        row.forEachEntry((name, value) -> {
            if (named(name).isPresent()) {
                given.parse(named(name).orElseThrow(), value);
            } else if (ofModel(name, given.get(OwnModel.MODEL)).isPresent()) {
                given.set(
                        OwnModel.MODEL,
                        given.get(OwnModel.MODEL).orElseThrow().with(name.substring(OwnModel.PREFIX.length()), value));
            } else if (cells.containsKey(name)) {
                setCell(given, name, value);
            } else if ((name.equals("beta") && rule.startsWith(MultiOpinionRule.POTTS))
                    || (name.equals("threshold") && rule.startsWith("threshold:"))) {
                given.set(ModelParameters.RULE, Json.tree(Recipe.word(rule) + ":" + value.asText()));
            } else if (time(row) == 0
                    && !name.equals(TIME)
                    && given.has(ModelParameters.TRANSITIONS)
                    && FUNCTIONS.stream().noneMatch(row::has)) {
                setCell(given, name, value);
            } else {
                unless(
                        name.equals(TIME) || FUNCTIONS.stream().anyMatch(row::has),
                        WHAT + " has " + TextFile.quote(name) + ", which is none of t, " + names(rates)
                                + " and the parameters of its `rule`, its `model` and `rule_parameters`.");
            }
        });
    }

    private static void setCell(Settings given, String name, JsonNode value) {
        Map<String, Double> cells = new TreeMap<>(given.get(ModelParameters.RULE_PARAMETERS, Map.of()));
        cells.put(name, value.asDouble());
        given.set(ModelParameters.RULE_PARAMETERS, cells);
    }

    /** The value of the parameter that a column such as model_step means, if there is one. */
    private static Optional<Object> ofModel(String column, Optional<OwnModel> model) {
        return model.filter(_ -> column.startsWith(OwnModel.PREFIX))
                .map(own -> own.parameters().get(column.substring(OwnModel.PREFIX.length())));
    }

    /** {@code first} is the model of {@code given}, which has the values of the start. */
    public List<Stage> stages(Settings given, ParsedModel first) {
        List<String> columns = columns();
        unless(
                !columns.contains(ModelParameters.Q.name) || first.usesQ,
                WHAT + " has q, which has no effect under these rules.");
        TreeMap<Double, Settings> settings = new TreeMap<>(Map.of(0.0, given));
        Settings next = given.copy();
        // The file of the transitions need not be read again for each row.
        ModelParameters.TRANSITIONS.stored(first).ifPresent(table -> next.set(ModelParameters.TRANSITIONS, table));
        for (ObjectNode row : rows) {
            enter(row, next);
            settings.put(time(row), next.copy());
        }
        // What can end for good depends on all that comes later.
        Deque<ParsedModel> models = new ArrayDeque<>();
        settings.descendingMap().forEach((time, setting) -> {
            try {
                models.addFirst(first.changedTo(setting, models.peekFirst()));
            } catch (InputException e) {
                throw new InputException("In " + WHAT + ", at t = " + Numbers.show(time) + ": " + e.getMessage(), e);
            }
        });
        boolean listsNoise = models.stream().anyMatch(parsed -> parsed.model.uses(Feature.NOISE_BY_OPINION));
        return settings.keySet().stream()
                .map(time -> stage(time, models.removeFirst(), columns, listsNoise))
                .toList();
    }

    private Stage stage(double time, ParsedModel parsed, List<String> columns, boolean listsNoise) {
        Map<String, Object> cells = new LinkedHashMap<>();
        for (String name : columns) {
            Object value = listsNoise && name.equals(ModelParameters.NOISE.name)
                    ? parsed.transitions.noiseText()
                    : named(name)
                            .map(rate -> rate.cell(parsed, 0))
                            .or(() -> ofModel(name, parsed.part(OwnModel.class)))
                            .or(() -> Optional.ofNullable(parsed.ruleNumbers().get(name)))
                            .orElseThrow(() -> new InputException(
                                    WHAT + " has " + TextFile.quote(name) + ", which is no parameter of its `rule`."));
            cells.put(name, value);
            if (value instanceof String text) {
                RateList.numbers(text, parsed.model.states().ownStates())
                        .forEach((place, number) -> cells.put(name + "_" + place, number));
            }
        }
        return new Stage(time, parsed.model, cells);
    }

    @Override
    public String name() {
        return WHAT;
    }

    @Override
    public String text() {
        return Numbers.count(rows.size(), "change") + " in time";
    }

    @Override
    public boolean needsEvents() {
        return false;
    }

    @Override
    public boolean allowsSync() {
        return true;
    }

    @Override
    public boolean allowsContinuing() {
        return true;
    }

    @Override
    public boolean allowsStationary() {
        return false;
    }

    @Override
    public boolean isMemorylessFrom(double time) {
        return time(rows.getLast()) <= time;
    }
}
