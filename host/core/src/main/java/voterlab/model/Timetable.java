package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import voterlab.graph.GraphSpec;
import voterlab.input.Heading;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.NamedRows;
import voterlab.input.Numbers;
import voterlab.input.Recipe;
import voterlab.input.TextFile;

/** The parameter {@code changes}: from each of some times on, some rates have other values. Immutable. */
public final class Timetable {
    static final Timetable NONE = new Timetable(List.of());

    private static final String WHAT = "`changes`";
    private static final String TIME = "t";
    private static final int MAX_ROWS = 100_000;
    private static final String TOO_MANY = WHAT + " can have up to " + Numbers.count(MAX_ROWS, "row") + ".";
    private static final List<String> RATES = List.of("q", "noise", "strength", "rewire");

    /** Where Python puts its functions as they are for a row's parameters. */
    private static final List<String> FUNCTIONS = List.of("rule", "transitions");

    /** In the order of their times. Each has only the cells that were filled. */
    private final List<ObjectNode> rows;

    private Timetable(List<ObjectNode> rows) {
        this.rows = rows;
    }

    public static Timetable of(JsonNode given) {
        List<ObjectNode> rows = new ArrayList<>();
        NamedRows.read(
                given,
                new NamedRows.Shape(
                        WHAT,
                        "t|time",
                        "(?!(t|time|unnamed0)$).+",
                        "the column t, and one for each rate that changes",
                        Timetable::known),
                (cells, real) -> {
                    InputException.unless(rows.size() < MAX_ROWS, TOO_MANY);
                    InputException.unless(!cells.getOrDefault(TIME, "").isEmpty(), "t is missing.");
                    double time = RateList.checked(real.applyAsDouble(cells.get(TIME), TIME), TIME);
                    InputException.unless(
                            rows.isEmpty() || time > time(rows.getLast()), "t must increase from row to row.");
                    ObjectNode row = Json.object().put(TIME, time);
                    new TreeMap<>(cells).forEach((name, text) -> {
                        if (!text.isEmpty() && !name.equals(TIME)) {
                            row.set(
                                    name,
                                    FUNCTIONS.contains(name)
                                            ? function(name, text)
                                            : text.contains("/") && RateList.NAMES.contains(name)
                                                    ? Json.tree(text)
                                                    : Json.tree(real.applyAsDouble(text, name)));
                        }
                    });
                    rows.add(row);
                });
        Timetable table = new Timetable(rows);
        InputException.unless(
                !table.columns().isEmpty(),
                WHAT + " changes nothing. It needs rows with t and any of " + String.join(", ", RATES)
                        + " and a rule's parameters.");
        return table;
    }

    private static JsonNode function(String name, String text) {
        InputException.unless(text.matches("(?s)[\\[{].*"), "`" + name + "` cannot change, but only its parameters.");
        return Json.parse(text);
    }

    private static String known(String name) {
        String plain = Heading.plain(name);
        return plain.matches("t|time")
                ? TIME
                : RATES.contains(plain) ? plain : name.strip().replaceFirst("^rule_", "");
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

    /** Enters the values that hold from the start. */
    void begin(Experiment.Builder given) {
        if (columns().contains(Parameter.REWIRE.name)) {
            given.set(Parameter.REWIRE, given.get(Parameter.REWIRE, 0.0));
        }
        rows.stream().limit(1).filter(row -> time(row) == 0).forEach(row -> enter(row, given));
    }

    private static void enter(ObjectNode row, Experiment.Builder given) {
        String rule = given.get(Parameter.RULE, Json.NULL).asText("");
        row.forEachEntry((name, value) -> {
            if (RATES.contains(name) || FUNCTIONS.contains(name)) {
                ExperimentJson.set(given, Parameter.named(name).orElseThrow(), value);
            } else if ((name.equals("beta") && rule.startsWith(Contest.POTTS))
                    || (name.equals("threshold") && rule.startsWith("threshold:"))) {
                given.set(Parameter.RULE, Json.tree(Recipe.word(rule) + ":" + value.asText()));
            } else {
                InputException.unless(
                        name.equals(TIME) || FUNCTIONS.stream().anyMatch(row::has),
                        WHAT + " has " + TextFile.quote(name) + ", which is none of t, " + String.join(", ", RATES)
                                + " and the parameters of its `rule`.");
            }
        });
    }

    /** {@code first} is the model of {@code given}, which has the values of the start. */
    List<Stage> stages(Experiment.Builder given, Model first, GraphSpec graph) {
        if (rows.isEmpty()) {
            return List.of(new Stage(0, first, Map.of()));
        }
        InputException.unless(
                !columns().contains(Parameter.Q.name) || first.usesQ(),
                WHAT + " has q, which has no effect under these rules.");
        TreeMap<Double, Experiment.Builder> settings = new TreeMap<>(Map.of(0.0, given));
        Experiment.Builder next = given.copy();
        if (first.uses(Feature.TRANSITIONS)) {
            // Its file need not be read again for each row.
            next.set(Parameter.TRANSITIONS, Json.tree(first.transitions().table()));
        }
        for (ObjectNode row : rows) {
            enter(row, next);
            settings.put(time(row), next.copy());
        }
        // What can end for good depends on all that comes later.
        Deque<Model> models = new ArrayDeque<>();
        settings.descendingMap().forEach((time, setting) -> {
            try {
                models.addFirst(first.changedTo(setting, graph, models.peekFirst()));
            } catch (InputException e) {
                throw new InputException("In " + WHAT + ", at t = " + Numbers.show(time) + ": " + e.getMessage(), e);
            }
        });
        boolean listsNoise = models.stream().anyMatch(model -> model.uses(Feature.NOISE_BY_OPINION));
        List<String> columns = columns();
        List<Stage> stages = new ArrayList<>();
        settings.keySet().forEach(time -> {
            Model model = models.removeFirst();
            stages.add(new Stage(time, model, cells(model, columns, listsNoise)));
        });
        return List.copyOf(stages);
    }

    private static Map<String, Object> cells(Model model, List<String> columns, boolean listsNoise) {
        Map<String, Object> cells = new LinkedHashMap<>();
        for (String name : columns) {
            Object value =
                    switch (name) {
                        case "q" -> model.q();
                        case "rewire" -> model.rewiring().orElseThrow().chance();
                        case "noise" ->
                            listsNoise
                                    ? model.transitions().noiseText()
                                    : model.transitions().noiseValue();
                        case "strength" -> model.transitions().strengthText();
                        default ->
                            Optional.ofNullable(model.ruleNumbers().get(name))
                                    .orElseThrow(() -> new InputException(WHAT + " has " + TextFile.quote(name)
                                            + ", which is no parameter of its `rule`."));
                    };
            cells.put(name, value);
            if (value instanceof String text) {
                RateList.numbers(text, model.states().ownStates())
                        .forEach((place, number) -> cells.put(name + "_" + place, number));
            }
        }
        return cells;
    }
}
