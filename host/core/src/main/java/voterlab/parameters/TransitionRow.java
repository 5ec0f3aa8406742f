package voterlab.parameters;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import voterlab.input.Heading;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.input.TextFile;
import voterlab.process.rates.Imitation;

/**
 * A row of {@code transitions}: one change of state that can happen. What is null follows from the experiment.
 *
 * @param counts the states whose holders count towards it, in rising order
 * @param type the only one that it is for
 * @param names by column, the parameter that stands in place of a number
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record TransitionRow(
        int from,
        int to,
        @Nullable List<Integer> counts,
        double strength,
        double noise,
        @Nullable Double q,
        @Nullable JsonNode rule,
        @Nullable String type,
        @JsonIgnore Map<String, String> names) {
    private static final String RULE = "rule";

    private static final List<String> COLUMNS = List.of("from", "to", "counts", "strength", "noise", "q", RULE, "type");

    /** From a list of objects or the path of a table, in the order of their opinions. Null gives none. */
    static List<TransitionRow> all(JsonNode given, Map<String, Object> values) {
        if (given.isNull()) {
            return List.of();
        }
        Set<TransitionRow> found = new TreeSet<>(Comparator.comparingInt(TransitionRow::from)
                .thenComparingInt(TransitionRow::to)
                .thenComparing(row -> Objects.requireNonNullElse(row.type, "")));
        NamedRows.Shape shape =
                new NamedRows.Shape("`transitions`", "from", "to", "the columns from and to", TransitionRow::known);
        NamedRows.read(given, shape, (cells, real) -> {
            Map<String, String> names = new TreeMap<>(cells);
            names.entrySet()
                    .removeIf(cell -> !cell.getKey().matches("strength|noise|q")
                            || !cell.getValue().matches("(?U)(?!(?i:inf|nan)$)[\\p{L}_]\\w*"));
            names.values()
                    .forEach(name -> InputException.unless(
                            values.get(name) instanceof Double,
                            TextFile.quote(name)
                                    + " is neither a number nor a parameter. Give its value in `rule_parameters`."));
            TransitionRow row = of(
                    cells,
                    (text, what) -> values.get(text) instanceof Double value ? value : real.applyAsDouble(text, what),
                    names);
            InputException.unless(found.add(row), row.words() + " is listed twice.");
        });
        InputException.unless(!found.isEmpty(), "`transitions` lists no change of opinion.");
        return List.copyOf(found);
    }

    private static String known(String name) {
        InputException.unless(
                COLUMNS.contains(Heading.plain(name)),
                TextFile.quote(name) + " is none of " + String.join(", ", COLUMNS) + ".");
        return Heading.plain(name);
    }

    private static TransitionRow of(
            Map<String, String> cells, ToDoubleBiFunction<String, String> real, Map<String, String> names) {
        int from = opinion(cells.getOrDefault("from", ""), "from");
        int to = opinion(cells.getOrDefault("to", ""), "to");
        String counted = cells.getOrDefault("counts", "");
        Stream<String> entries = Stream.of(counted.split("/", -1));
        Stream<Integer> states = entries.map(text -> opinion(text, "each of the counts"));
        List<Integer> counts = counted.isEmpty() ? null : states.sorted().toList();
        InputException.unless(from != to, "from and to are both " + to + ".");
        InputException.unless(
                counts == null || Set.copyOf(counts).size() == counts.size(), "the counts name an opinion twice.");
        String q = cells.getOrDefault("q", "");
        String rule = cells.getOrDefault(RULE, "");
        String type = TypesParser.spelled(cells.getOrDefault("type", ""));
        return new TransitionRow(
                from,
                to,
                counts,
                rate(cells, real, "strength", 1),
                rate(cells, real, "noise", 0),
                q.isEmpty() ? null : real.applyAsDouble(q, "the q"),
                rule.isEmpty() ? null : rule.startsWith("{") ? Json.parse(rule) : Json.tree(rule),
                type.isEmpty() ? null : type,
                names);
    }

    private static int opinion(String text, String what) {
        InputException.unless(!text.isEmpty(), what + " is missing.");
        int opinion = Numbers.integer(text, what);
        InputException.unless(
                opinion >= 0 && opinion < TransitionSettings.MAX_OPINIONS,
                "there is no opinion " + opinion + ": they are numbered from 0, up to "
                        + (TransitionSettings.MAX_OPINIONS - 1) + ".");
        return opinion;
    }

    private static double rate(
            Map<String, String> cells, ToDoubleBiFunction<String, String> real, String name, double otherwise) {
        String text = cells.getOrDefault(name, "");
        return text.isEmpty() ? otherwise : RateList.checked(real.applyAsDouble(text, "the " + name), "the " + name);
    }

    int highestOpinion() {
        return Math.max(Math.max(from, to), counts == null ? 0 : counts.getLast());
    }

    String words() {
        return "the change from " + from + " to " + to + (type == null ? "" : " for the type " + TextFile.quote(type));
    }

    /** With the states that show what its new one does, unless it names those that it counts. */
    TransitionRow counting(int[] shows) {
        List<Integer> alike = IntStream.range(0, shows.length)
                .filter(state -> shows[state] == shows[to])
                .boxed()
                .toList();
        return new TransitionRow(
                from, to, Objects.requireNonNullElse(counts, alike), strength, noise, q, rule, type, names);
    }

    /** With the names in place of their values. */
    JsonNode stored() {
        ObjectNode json = (ObjectNode) Json.tree(this);
        names.forEach(json::put);
        return json;
    }

    boolean hasOwnRule() {
        return q != null || rule != null;
    }

    /** Whether its rule has an exponent, and it gives none. {@code usual} is the experiment's rule. */
    boolean needsQ(JsonNode usual) {
        return (strength > 0 || names.containsKey("strength")) && q == null && Rules.hasQ(rule == null ? usual : rule);
    }

    Imitation imitation(JsonNode usual, @Nullable Double usualQ, int opinions) {
        JsonNode own = rule == null ? usual : rule;
        try {
            InputException.unless(q == null || Rules.hasQ(own), "its q has no effect under its rule.");
            return Rules.of(own, q == null ? usualQ : q, opinions);
        } catch (InputException e) {
            throw new InputException("In `transitions`, at " + words() + ": " + e.getMessage(), e);
        }
    }
}
