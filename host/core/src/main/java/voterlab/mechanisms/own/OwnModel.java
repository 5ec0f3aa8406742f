package voterlab.mechanisms.own;

import static voterlab.input.InputException.unless;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import voterlab.events.EventMechanism;
import voterlab.events.Plugin;
import voterlab.events.Run;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Structure;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.input.TextFile;
import voterlab.measurements.EndValue;
import voterlab.mechanisms.ageing.Ageing;
import voterlab.mechanisms.rewiring.Rewiring;
import voterlab.mechanisms.until.Until;
import voterlab.parameters.MechanismKind;
import voterlab.parameters.Parameter;
import voterlab.process.Feature;
import voterlab.process.Mechanism;
import voterlab.process.Model;
import voterlab.process.Types;
import voterlab.process.rates.Transition;
import voterlab.random.Key;

/** A user's class with the values of its parameters. Immutable. */
public final class OwnModel implements EventMechanism {
    /** What a parameter's column starts with. */
    public static final String PREFIX = "model_";

    public static final Parameter<OwnModel, OwnModel> MODEL = new Parameter<>(
                    OwnModel.class, "model", Parameter.Form.TEXT, (json, _) -> new OwnModel(json), model -> model.json)
            .keyed(model -> List.of(model.code.json, model.values))
            .swept(8, (model, _) -> model.title)
            .numbered(model -> model.values);
    public static final MechanismKind<OwnModel> KIND = MechanismKind.of(OwnModel.class, MODEL);

    /** Types of these names are the numbers 0 and 1, as in Python. */
    static final List<String> TRUTHS = List.of("false", "true");

    private static final double FASTEST = 1e12;

    final ModelCode code;
    final boolean hasContacts;
    final boolean movesLayers;
    private final ObjectNode json;
    private final String title;
    /** Each is a Double or a String. */
    private final Map<String, Object> values = new LinkedHashMap<>();

    private OwnModel(JsonNode given) {
        Json.expect(given.has("code"), given, "`model`", "an instance of a subclass of vl.Model");
        code = ModelCode.of(given.path("code"));
        hasContacts = code.has(ModelCode.On.CONTACT);
        movesLayers = movesLinks() && code.uses.containsKey("layer");
        title = printable(given.path("name").asText(), 60);
        code.parameters.forEach((name, kind) -> {
            JsonNode value = given.path("parameters").path(name);
            boolean isWord = kind.equals("text");
            boolean fits = isWord ? value.isTextual() : !Double.isNaN(value.asDouble(Double.NaN));
            Json.expect(fits, value, "The parameter " + name + " of " + title, isWord ? "a word" : "a number");
            values.put(name, isWord ? value.asText().intern() : (Object) (value.asDouble() + 0.0));
        });
        json = Json.object().put("name", title);
        values.forEach((name, value) -> json.withObjectProperty("parameters")
                .set(
                        name,
                        value instanceof Double number && !number.isInfinite()
                                ? Json.tree(value)
                                : Json.tree(value.toString())));
        json.set("code", code.json);
        json.set("lines", given.has("lines") ? given.path("lines") : Json.NULL);
        for (ModelCode.Event event : code.events) {
            double rate = rateOf(event);
            boolean isPeriod = event.on() == ModelCode.On.PERIOD;
            if (!(isPeriod ? rate >= 1 / FASTEST && Double.isFinite(rate) : rate >= 0 && rate <= FASTEST)) {
                String rule = isPeriod ? "the period must be finite and above 0" : "the rate must be from 0 to 10^12";
                throw at(event.line(), "", rule + ", not " + Numbers.show(rate));
            }
        }
    }

    private static String printable(String text, int most) {
        return TextFile.shortened(text.replaceAll("[\\p{Cntrl}`]", " "), most);
    }

    /** An error that quotes the user's line at this place. */
    InputException at(int place, String when, @Nullable String problem) {
        JsonNode line = json.path("lines").path(place);
        return new InputException(printable(line.path(0).asText(title), 100) + ", line "
                + line.path(1).asInt() + when + ": " + String.valueOf(problem).replaceAll("\\p{Cntrl}", " ") + ".\n    "
                + printable(line.path(2).asText(), 200));
    }

    double rateOf(ModelCode.Event event) {
        JsonNode given = event.rate().path(1);
        return !event.rate().path(0).asText().equals("parameter")
                ? given.asDouble(Double.NaN)
                : values.get(given.asText()) instanceof Double value ? value : Double.NaN;
    }

    @Override
    public Map<String, Object> parameters() {
        return values;
    }

    /** The same with another value of a parameter. */
    public OwnModel with(String parameter, JsonNode value) {
        ObjectNode next = Json.object().setAll(json);
        next.set("parameters", json.path("parameters").deepCopy());
        next.withObjectProperty("parameters").set(parameter, value);
        return new OwnModel(next);
    }

    /** What tells it from any other model. Its place in its file does not. */
    public String identity() {
        Key hash = Key.of(0, code.json.toString());
        return String.format(Locale.ROOT, "code %08x%08x with %s", hash.low(), hash.high(), values);
    }

    Compiler.Compiled compiled(Model model) {
        try {
            List<String> types = model.types().names();
            return code.compiled(!Types.areWhole(types) && !TRUTHS.containsAll(types));
        } catch (Compiler.LineError e) {
            throw at(e.line, "", e.getMessage());
        } catch (NoSuchElementException | IndexOutOfBoundsException e) {
            throw new InputException(ModelCode.TOO_LARGE, e);
        }
    }

    private void refuse(String operation, boolean isWrong, String problem) {
        Integer line = code.uses.get(operation);
        if (isWrong && line != null) {
            throw at(line, "", problem);
        }
    }

    @Override
    public void check(Model model, GraphSpec graph) {
        List<String> types = model.types().names();
        refuse("type", types.isEmpty(), "the nodes have no types. Give `types`");
        compiled(model);
        code.uses.keySet().stream()
                .filter(use -> use.startsWith("type:"))
                .forEach(use -> refuse(
                        use,
                        !types.contains(use.substring("type:".length())),
                        "no node has this type. There are " + TextFile.quote(types, 20)));
        Stream.of("link", "unlink")
                .forEach(move -> refuse(
                        move,
                        graph.isDirected() || graph.isWeighted(),
                        "links cannot move on a graph with directions or weights"));
        boolean imitates = model.rates().greatest(Transition::strength) > 0
                || model.uses(Feature.TRANSITIONS)
                || model.uses(Feature.STRENGTH);
        for (Mechanism other : model.mechanisms()) {
            unless(
                    !(other instanceof Rewiring || other instanceof Ageing) || imitates,
                    other.name() + " acts on the built-in imitation, and so needs `q`, `rule` or `transitions`.");
        }
        unless(
                model.mechanism(Rewiring.class).isEmpty()
                        || (!code.uses.containsKey("layer")
                                && code.events.stream().allMatch(event -> event.layer() == null)),
                "`rewire` moves links that have no layer, so it cannot go with a `model` that uses layers.");
        unless(
                !model.uses(Feature.ACTIVITY) || code.has(ModelCode.On.NODE) || imitates,
                "`activity` would have no effect, since " + title + " has no event on nodes.");
    }

    @Override
    public void check(Supplier<Graph> source) {
        Structure structure = source.get().structure();
        List<String> layers = structure instanceof Structure.Layers all ? all.names() : List.of();
        String hypergraph =
                "this needs a hypergraph. Make one with vl.graphs.hypergraph, or read a file with format='hyperedges'";
        // A model that asks whether there are hyperedges can do without them.
        boolean isPlain = !(structure instanceof Structure.Hyperedges) && !code.uses.containsKey("hasHyperedges");
        refuse("hyperedges", isPlain, hypergraph);
        refuse("layers", layers.isEmpty(), "this needs a multiplex network. Make one with vl.graphs.multiplex");
        code.uses.keySet().stream().filter(use -> use.startsWith("layer:")).forEach(use -> {
            String name = use.substring("layer:".length());
            refuse(use, !layers.contains(name), RunOperations.missingLayer(name, layers));
        });
        for (ModelCode.Event event : code.events) {
            if (event.on() == ModelCode.On.HYPEREDGE && isPlain) {
                throw at(event.line(), "", hypergraph);
            }
            if (event.on() == ModelCode.On.CONTACT && !(structure instanceof Structure.Contacts)) {
                throw at(
                        event.line(),
                        "",
                        "this needs a contact list. Read the graph with `time` as the column of its times");
            }
            if (event.layer() != null && !layers.contains(event.layer())) {
                throw at(event.line(), "", RunOperations.missingLayer(event.layer(), layers));
            }
        }
    }

    @Override
    public Plugin plugInto(Run run) {
        return new EventSchedule(this, run);
    }

    @Override
    public String name() {
        return "events of its own, as `model`";
    }

    @Override
    public String text() {
        Stream<String> each = values.entrySet().stream()
                .map(one -> one.getKey() + "="
                        + (one.getValue() instanceof Double number
                                ? Numbers.show(number)
                                : TextFile.quote(one.getValue().toString())));
        return each.collect(Collectors.joining(", ", title + "(", ")"));
    }

    @Override
    public boolean actsAlone() {
        return true;
    }

    @Override
    public boolean undoesConsensus() {
        return true;
    }

    @Override
    public boolean movesLinks() {
        return code.uses.containsKey("link") || code.uses.containsKey("unlink");
    }

    @Override
    public boolean allowsStationary() {
        return !code.uses.containsKey("stop");
    }

    @Override
    public boolean allowsContinuing() {
        return !movesLinks() && isMemorylessFrom(0);
    }

    @Override
    public boolean isMemorylessFrom(double time) {
        return code.variables.isEmpty()
                && !code.uses.containsKey("time")
                && Stream.of(ModelCode.On.PERIOD, ModelCode.On.CONTACT, ModelCode.On.START)
                        .noneMatch(code::has);
    }

    /** One whose name starts with an underscore has no column. */
    @Override
    public List<String> variables() {
        return code.variables.stream()
                .map(ModelCode.Variable::name)
                .filter(name -> !name.startsWith("_"))
                .toList();
    }

    @Override
    public List<EndValue> endValues() {
        List<EndValue> ofStop = allowsStationary() ? List.of() : Until.END_VALUES;
        return Stream.concat(ofStop.stream(), (movesLinks() ? Rewiring.END_VALUES : List.<EndValue>of()).stream())
                .toList();
    }

    @Override
    public void summarise(Report report) {
        if (!allowsStationary()) {
            Until.summarisePassage(report);
        }
        if (movesLinks()) {
            Rewiring.summariseNetwork(report);
        }
    }
}
