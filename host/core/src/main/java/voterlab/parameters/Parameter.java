package voterlab.parameters;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import voterlab.input.Json;
import voterlab.process.Mechanism;

/**
 * A parameter of an experiment other than its graph, declared once. The stored JSON, the random key, the columns of a sweep, the
 * command-line option and the Python keyword all follow from the declaration.
 *
 * @param <O> the part of an experiment that holds its value once it has been checked
 * @param <T> what it is parsed to
 */
public final class Parameter<O, T> {
    /** What its command-line option takes, and the type of its column in a sweep. Numbers and words can be listed with commas. */
    public enum Form {
        REAL,
        /** A number, or several with / between them. */
        RATES,
        WHOLE,
        WORD,
        TEXT,
        /** Text such as threshold:0.5, whose numbers can be listed. */
        RECIPE,
        FLAG
    }

    /** An experiment or a model, as the parts that hold the values of its parameters. */
    public interface Parts {
        <O> Optional<O> part(Class<O> type);
    }

    private static final int MOST_NUMBERS = 32;

    /** The Python keyword, and the key in JSON. */
    public final String name;

    public final Form form;

    private final Class<O> owner;
    private final BiFunction<JsonNode, String, T> parser;
    private final Function<O, @Nullable Object> value;
    private @Nullable Predicate<O> inUse;
    private @Nullable Function<O, @Nullable Object> key;
    private int axis;
    private BiFunction<O, Integer, @Nullable Object> cell;
    private String numbersPrefix;
    private Function<O, Map<String, ?>> numbers = _ -> Map.of();
    private List<String> option = List.of();
    private boolean canChange;
    private boolean setsDegrees;
    private @Nullable T beforeChanges;

    /** The parser is given the JSON and what to call it in errors. {@code value} gives what is stored, with defaults filled in. */
    public Parameter(
            Class<O> owner,
            String name,
            Form form,
            BiFunction<JsonNode, String, T> parser,
            Function<O, @Nullable Object> value) {
        this.owner = owner;
        this.name = name;
        this.form = form;
        this.parser = parser;
        this.value = value;
        cell = (part, _) -> value.apply(part);
        numbersPrefix = name;
    }

    public static <O> Parameter<O, Double> real(Class<O> owner, String name, Function<O, @Nullable Object> value) {
        return new Parameter<>(owner, name, Form.REAL, Json::real, value);
    }

    public static <O> Parameter<O, Integer> whole(Class<O> owner, String name, Function<O, @Nullable Object> value) {
        return new Parameter<>(owner, name, Form.WHOLE, Json::integer, value);
    }

    public static <O> Parameter<O, Boolean> flag(Class<O> owner, String name, Function<O, @Nullable Object> value) {
        return new Parameter<>(owner, name, Form.FLAG, Json::flag, value);
    }

    /** One that is parsed from text. */
    public static <O, T> Parameter<O, T> text(
            Class<O> owner, String name, Form form, Function<String, T> parser, Function<O, @Nullable Object> value) {
        return new Parameter<>(owner, name, form, (json, what) -> parser.apply(Json.text(json, what)), value);
    }

    /** A list of words, which is stored unless it is empty. */
    public static <O> Parameter<O, List<String>> words(Class<O> owner, String name, Function<O, List<String>> value) {
        BiFunction<JsonNode, String, List<String>> parser = (json, what) -> json.isArray()
                ? json.valueStream()
                        .map(word -> Json.text(word, "Each of " + what))
                        .toList()
                : List.of(Json.text(json, what).split(",", -1));
        return new Parameter<>(owner, name, Form.TEXT, parser, value::apply)
                .optional(part -> !value.apply(part).isEmpty());
    }

    /** It is stored only where this holds. That of a mechanism is also left out where the model lacks the mechanism. */
    public Parameter<O, T> optional(Predicate<O> isInUse) {
        inUse = isInUse;
        return this;
    }

    /** It changes the process, so its value goes into the random key. */
    public Parameter<O, T> keyed() {
        return keyed(value);
    }

    public Parameter<O, T> keyed(Function<O, @Nullable Object> part) {
        key = part;
        return this;
    }

    /** It can be swept. Of a sweep's lists, the one with the highest place changes fastest. */
    public Parameter<O, T> swept(int place) {
        return swept(place, cell);
    }

    /** The same, where its cell in a sweep's tables is not its value. {@code shown} is also given the value's place in its list. */
    public Parameter<O, T> swept(int place, BiFunction<O, Integer, @Nullable Object> shown) {
        axis = place;
        cell = shown;
        return this;
    }

    /** The same, where a value that is not text is shown as this word and its place in the list. */
    public Parameter<O, T> swept(int place, String word) {
        return swept(place, (part, number) -> value.apply(part) instanceof String text ? text : word + " " + number);
    }

    /** Its value is text with these numbers in it, which a sweep gives columns such as init_0. */
    public Parameter<O, T> numbered(Function<O, Map<String, ?>> parts) {
        return numbered(name, parts);
    }

    Parameter<O, T> numbered(String prefix, Function<O, Map<String, ?>> parts) {
        numbersPrefix = prefix;
        numbers = parts;
        return this;
    }

    /** It can be a column of {@code changes}. Unless {@code before} is null, that is its default until the first change. */
    public Parameter<O, T> changing(@Nullable T before) {
        canChange = true;
        beforeChanges = before;
        return this;
    }

    /** The degrees that a node can come to have depend on it. */
    public Parameter<O, T> settingDegrees() {
        setsDegrees = true;
        return this;
    }

    public boolean setsDegrees() {
        return setsDegrees;
    }

    /** It has a command-line option, with this label for its value. */
    public Parameter<O, T> option(String label, String help) {
        option = List.of(label, help);
        return this;
    }

    /** The label and the help of its command-line option, or nothing if it has none. */
    public List<String> option() {
        return option;
    }

    public T parse(JsonNode json) {
        return parser.apply(json, "`" + name + "`");
    }

    public boolean isOptional() {
        return inUse != null || Mechanism.class.isAssignableFrom(owner);
    }

    public boolean isKeyed() {
        return key != null;
    }

    public boolean canBeSwept() {
        return axis > 0;
    }

    public int axis() {
        return axis;
    }

    public boolean canChange() {
        return canChange;
    }

    /** Gives it its default for the time before it changes, if it has one and no value was given. */
    public void prepareToChange(Settings settings) {
        if (beforeChanges != null) {
            settings.set(this, settings.get(this, beforeChanges));
        }
    }

    private Optional<O> used(Parts parts) {
        return parts.part(owner).filter(part -> inUse == null || inUse.test(part));
    }

    /** What is stored of it, which may be null in JSON, or nothing where it is not in use. */
    public Optional<JsonNode> stored(Parts parts) {
        return used(parts).map(part -> Json.tree(Objects.requireNonNullElse(value.apply(part), Json.NULL)));
    }

    /** What it adds to the random key. */
    public Optional<Object> key(Parts parts) {
        return key == null ? Optional.empty() : used(parts).map(key);
    }

    /** Its cell in a sweep's tables, for the value at this place in its list. NaN stands for null. */
    public Object cell(Parts parts, int place) {
        return parts.part(owner).map(part -> cell.apply(part, place)).orElse(Double.NaN);
    }

    /** The numbers within its value, by the names of their columns in a sweep. Very many have no columns. */
    public Map<String, Object> numbers(Parts parts) {
        Map<String, Object> columns = new LinkedHashMap<>();
        parts.part(owner)
                .map(numbers)
                .ifPresent(all -> all.forEach((part, number) -> columns.put(numbersPrefix + "_" + part, number)));
        return columns.size() > MOST_NUMBERS ? Map.of() : columns;
    }

    /** Numbers under the names 0, 1 and so on. */
    public static Map<String, Double> byOpinion(double[] values) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        IntStream.range(0, values.length).forEach(opinion -> numbers.put(Integer.toString(opinion), values[opinion]));
        return numbers;
    }
}
