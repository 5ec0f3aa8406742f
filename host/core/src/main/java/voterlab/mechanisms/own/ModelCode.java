package voterlab.mechanisms.own;

import static voterlab.input.InputException.unless;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.EnumUtils;
import org.jspecify.annotations.Nullable;
import voterlab.input.Json;
import voterlab.input.TextFile;

/** The code of a user's class, without the values of its parameters. It may come from anyone, so nothing in it is trusted. Immutable. */
final class ModelCode {
    static final int MOST = 32;
    static final String TOO_LARGE = "This `model` is too large or is damaged. It can have up to " + MOST
            + " each of events, parameters and variables, 100,000 numbers in its constants, and about 200 lines for each event, with those of the methods that it calls.";

    private static final int MOST_OPERATIONS = 10_000;
    private static final int MOST_CONSTANTS = 100_000;
    private static final int DEEPEST = 200;
    /** The recent ones, so that a sweep or a loop in a script compiles once. */
    private static final Map<JsonNode, ModelCode> KNOWN = new LinkedHashMap<>();

    final JsonNode json;
    /** By name: text, float, or number for one whose default is an int. */
    final Map<String, String> parameters = new LinkedHashMap<>();

    final List<Variable> variables = new ArrayList<>();
    final List<Event> events = new ArrayList<>();
    final Object[] constants;
    /** By operation, the place among the model's lines where it is first used. That on a layer or a type by name has the name after a colon. */
    final Map<String, Integer> uses = new LinkedHashMap<>();

    private final Map<Boolean, Compiler.Compiled> compiled = new ConcurrentHashMap<>();
    private int line;

    record Variable(String name, boolean isPerNode, JsonNode first) {}

    /** What an event happens to. */
    enum On {
        NODE,
        LINK,
        HYPEREDGE,
        SYSTEM,
        PERIOD,
        CONTACT,
        START
    }

    /** {@code rate} is the tree of a number or of a parameter, and is the period of a periodic event. {@code layer} is a name, or null. */
    record Event(On on, JsonNode rate, @Nullable String layer, JsonNode body, int line) {}

    static synchronized ModelCode of(JsonNode json) {
        if (KNOWN.size() > 256) {
            KNOWN.clear();
        }
        return KNOWN.computeIfAbsent(json, ModelCode::new);
    }

    private ModelCode(JsonNode json) {
        this.json = json;
        json.path("parameters").forEachEntry((name, kind) -> parameters.put(name, kind.asText()));
        json.path("variables")
                .forEachEntry((name, own) ->
                        variables.add(new Variable(name, own.path("per_node").asBoolean(), own.path("first"))));
        for (JsonNode event : json.path("events")) {
            On on = EnumUtils.getEnumIgnoreCase(On.class, event.path("on").asText());
            unless(on != null && scan(event.path("body"), 0) <= MOST_OPERATIONS && events.size() < MOST, TOO_LARGE);
            events.add(new Event(
                    on,
                    event.path("rate"),
                    Json.textAt(event, "layer"),
                    event.path("body"),
                    event.path("line").asInt()));
        }
        unless(!events.isEmpty() && Math.max(parameters.size(), variables.size()) <= MOST, TOO_LARGE);
        unless(variables.stream().allMatch(one -> one.first.path(0).asText().matches("int|float")), TOO_LARGE);
        unless(
                Stream.concat(parameters.keySet().stream(), variables.stream().map(Variable::name))
                        .allMatch(name -> name.matches("(?U)\\w{1,100}")),
                TOO_LARGE);
        int[] left = {MOST_CONSTANTS};
        constants = json.path("constants")
                .valueStream()
                .map(value -> listOf(value, left))
                .toArray();
    }

    /** Notes what a tree uses, and counts its operations. */
    private int scan(JsonNode node, int depth) {
        unless(depth < DEEPEST, TOO_LARGE);
        String operation = node.path(0).asText();
        line = operation.equals("line") ? node.path(1).asInt() : line;
        uses.putIfAbsent(operation, line);
        for (int side = 1; side <= 2; side++) {
            String other = operation.equals("layer")
                    ? operation
                    : node.path(3 - side).path(0).asText();
            if (node.path(side).path(0).asText().equals("text") && other.matches("layer|type")) {
                uses.putIfAbsent(other + ":" + node.path(side).path(1).asText(), line);
            }
        }
        return 1
                + node.valueStream()
                        .filter(JsonNode::isArray)
                        .mapToInt(part -> scan(part, depth + 1))
                        .sum();
    }

    /** The numbers of a constant are text, as they are in the tree. */
    private static Sequence listOf(JsonNode values, int[] left) {
        Sequence.Items list = new Sequence.Items();
        for (JsonNode value : values) {
            unless(--left[0] >= 0 && value.isArray() == values.path(0).isArray(), TOO_LARGE);
            if (value.isArray()) {
                list.add(listOf(value, left));
            } else {
                list.add(value.asDouble());
            }
        }
        list.isConstant = true;
        return list;
    }

    boolean has(On on) {
        return events.stream().anyMatch(event -> event.on == on);
    }

    Compiler.Compiled compiled(boolean typesAreWords) {
        return compiled.computeIfAbsent(typesAreWords, words -> new Compiler(this, words).compile());
    }

    int variable(String name) {
        int number = variables.stream().map(Variable::name).toList().indexOf(name);
        unless(number >= 0, "there is no variable " + TextFile.quote(name));
        return number;
    }

    Term parameter(String name) {
        int number = List.copyOf(parameters.keySet()).indexOf(name);
        String kind = parameters.getOrDefault(name, "");
        unless(number >= 0, "there is no parameter " + TextFile.quote(name));
        Type type = kind.equals("text") ? Type.TEXT : kind.equals("float") ? Type.FLOAT : Type.NUMBER;
        return Term.call(type, type.equals(Type.TEXT) ? "word" : "number", Term.of(Type.NOTHING, number));
    }

    Term constant(int number) {
        int depth = 0;
        for (JsonNode part = json.path("constants").path(number); part.isArray(); part = part.path(0)) {
            depth++;
        }
        unless(depth > 0, "there is no such constant");
        return Term.call(new Type(Type.Kind.NUMBER, depth), "constant", Term.of(Type.NOTHING, number));
    }
}
