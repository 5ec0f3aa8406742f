package voterlab.parameters;

import static voterlab.input.InputException.unless;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import voterlab.graph.GraphSpec;
import voterlab.input.Json;
import voterlab.input.SimilarNames;
import voterlab.input.TextFile;
import voterlab.process.Feature;
import voterlab.process.Mechanism;
import voterlab.process.Model;
import voterlab.process.Types;
import voterlab.process.Zealots;
import voterlab.process.rates.Activity;
import voterlab.process.rates.Imitation;
import voterlab.process.rates.Rates;
import voterlab.process.rates.States;
import voterlab.process.rates.TabulatedRule;
import voterlab.progress.Monitor;

/** A {@link Model} that was made from settings, with what is needed to write those down again. Immutable. */
public final class ParsedModel implements Parameter.Parts {
    /** A final state holds each opinion in a short. */
    private static final int MAX_OPINIONS = Short.MAX_VALUE;

    public final Model model;

    /** Null if none was given. */
    final @Nullable Double q;

    public final boolean usesQ;
    public final TransitionSettings transitions;

    /** The opinion that each own state shows, or empty where the states are the opinions. */
    final List<Integer> shows;

    /** The values for the cells of {@code transitions} that have names. */
    final Map<String, Double> ruleParameters;

    private final Context context;

    /** How the parameters were understood, for the user. */
    public final List<String> notes = new ArrayList<>();

    /**
     * What the rest of the experiment says of the model.
     *
     * @param zealots as they were given, but with their opinions numbered
     * @param fewestOpinions as many as the initial state has
     * @param startListsOpinions whether the initial state has an entry for each opinion
     * @param startsDiffer whether each run has a start of its own
     * @param mechanisms makes those that some settings ask for
     */
    public record Context(
            GraphSpec graph,
            JsonNode zealots,
            int fewestOpinions,
            boolean startListsOpinions,
            boolean startsDiffer,
            Function<Settings, List<Mechanism>> mechanisms) {}

    public ParsedModel(Settings given, Context context) {
        this(given, context, null, null);
    }

    /** The same nodes under other rates. {@code later} is the model that follows it in time, if any does. */
    public ParsedModel changedTo(Settings given, @Nullable ParsedModel later) {
        return new ParsedModel(given, context, model, later == null ? null : later.model);
    }

    private ParsedModel(Settings given, Context context, @Nullable Model first, @Nullable Model later) {
        this.context = context;
        GraphSpec graph = context.graph;
        q = given.get(ModelParameters.Q).filter(value -> !value.isNaN()).orElse(null);
        shows = given.get(ModelParameters.SHOWS, List.of());
        JsonNode named = given.get(ModelParameters.RULE, Json.NULL);
        List<Mechanism> mechanisms = context.mechanisms.apply(given);
        boolean imitates = q != null
                || Stream.of(ModelParameters.RULE, ModelParameters.TRANSITIONS, ModelParameters.STRENGTH)
                        .anyMatch(given::has)
                || mechanisms.stream().noneMatch(Mechanism::actsAlone);
        ruleParameters = given.get(ModelParameters.RULE_PARAMETERS, Map.of());
        Map<String, Object> values = new HashMap<>(ruleParameters);
        mechanisms.forEach(mechanism -> mechanism
                .parameters()
                .forEach((name, value) -> unless(
                        values.put(name, value) == null,
                        name + " is a parameter of the `model`, and is in `rule_parameters` too.")));
        TransitionSettings.Given written = TransitionSettings.Given.of(given, values, imitates);
        ruleParameters
                .keySet()
                .forEach(name -> unless(
                        written.table().stream().anyMatch(row -> row.names().containsValue(name)),
                        "`rule_parameters` has " + TextFile.quote(name)
                                + ", which no function takes and no cell of `transitions` names."));
        usesQ = written.table().isEmpty()
                ? imitates && Rules.hasQ(named)
                : written.table().stream().anyMatch(row -> row.needsQ(named));

        Types types = first != null
                ? first.types()
                : TypesParser.of(given.get(ModelParameters.TYPES, Json.NULL), graph, notes::add);
        if (first == null) {
            SimilarNames.doubt(types.names(), "types").ifPresent(text -> notes.add(Monitor.WARNING + text));
        }
        Zealots zealots = first != null ? first.zealots() : ZealotsParser.of(context.zealots, graph);
        Activity activity = first != null
                ? first.activity()
                : ActivityParser.of(given.get(ModelParameters.ACTIVITY, Json.NULL), graph, notes::add);
        int ownStates = first != null ? first.states().ownStates() : countStates(given, written, zealots);
        unless(
                ownStates <= TransitionSettings.MAX_OPINIONS
                        || (written.isEven() && !graph.isWeighted() && activity.isEven()),
                "With `strength`, `transitions`, `activity`, `weights` or `noise` by opinion, there can be up to "
                        + TransitionSettings.MAX_OPINIONS + " opinions, not " + ownStates + ".");
        int[] shown = new int[ownStates];
        Arrays.setAll(shown, own -> shows.isEmpty() ? own : shows.get(own));
        int opinions = Arrays.stream(shown).max().orElseThrow() + 1;

        // Where every row has an exponent of its own, any will do for the experiment.
        Imitation rule = Rules.of(named, usesQ ? q : Double.valueOf(1), opinions);
        transitions = new TransitionSettings(written, shown);
        States states = new States(shown, transitions.kinds(types));
        unless(
                states.cells() <= MAX_OPINIONS
                        && (!states.hides() || states.count() <= TransitionSettings.MAX_OPINIONS),
                "These `types` and states are too many: " + states.types() + " types, " + states.kinds()
                        + " of them with rates of their own, and " + ownStates + " states.");
        Map<Object, Imitation> rules = new HashMap<>();
        Function<TransitionRow, Imitation> ruleOf = row ->
                rules.computeIfAbsent(Arrays.asList(row.q(), row.rule()), _ -> row.imitation(named, q, opinions));
        Rates rates = transitions.compile(states, types, rule, ruleOf, activity, graph.isWeighted());
        model = new Model(rule, rates, types, zealots, mechanisms, statedFeatures(), later);
        mechanisms.forEach(mechanism -> mechanism.check(model, graph));
        if (!usesQ && q != null) {
            notes.add("`q` has no effect under "
                    + (model.uses(Feature.TRANSITIONS) ? "these `transitions`" : "this `rule`"));
        }
    }

    private int countStates(Settings given, TransitionSettings.Given written, Zealots zealots) {
        int least = Math.max(context.fewestOpinions, zealots.impliedOpinions());
        int implied = context.startListsOpinions ? least : written.impliedOpinions(least);
        int states = shows.isEmpty() ? given.get(ModelParameters.OPINIONS, implied) : shows.size();
        if (!shows.isEmpty()) {
            int shown = Set.copyOf(shows).size();
            unless(
                    given.get(ModelParameters.OPINIONS, shown) == shown,
                    "`opinions` counts those that are shown, and `shows` has " + shown + ". Leave `opinions` out.");
            int ofStart = context.startListsOpinions ? least : Math.max(least, states);
            int needed = written.table().isEmpty() ? ofStart : written.impliedOpinions(least);
            unless(
                    ofStart == states && needed == states,
                    "`shows` has " + states
                            + " entries, and needs one for each state. `init`, `zealots` and `transitions` have "
                            + needed + " states.");
        }
        unless(
                states >= 2 && states <= MAX_OPINIONS,
                "`opinions` must be from 2 to " + MAX_OPINIONS + ", not " + states + ".");
        unless(
                zealots.impliedOpinions() <= states,
                "`zealots` has " + zealots.impliedOpinions() + " opinions, and `opinions` is " + states + "."
                        + zealots.hint());
        return states;
    }

    private List<Feature> statedFeatures() {
        return Stream.of(
                        Map.entry(Feature.NOISE, transitions.evenNoise > 0),
                        Map.entry(Feature.DIRECTED, context.graph.isDirected()),
                        Map.entry(Feature.STRENGTH, transitions.strengths.length > 0),
                        Map.entry(Feature.NOISE_BY_OPINION, transitions.noises.length > 0),
                        Map.entry(Feature.TRANSITIONS, !transitions.table.isEmpty()),
                        Map.entry(Feature.OWN_RULES, transitions.table.stream().anyMatch(TransitionRow::hasOwnRule)),
                        Map.entry(Feature.SHOWS, !shows.isEmpty()),
                        Map.entry(Feature.START_OF_EACH_RUN, context.startsDiffer))
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .toList();
    }

    @Override
    public <O> Optional<O> part(Class<O> type) {
        return type.isInstance(this) ? Optional.of(type.cast(this)) : model.mechanism(type);
    }

    /** Only the graph's own degrees count, so that a function is the same whatever else was tabulated for a sweep. */
    Object ruleOnGraph() {
        BitSet degrees = model.rule() instanceof TabulatedRule ? context.graph.degrees() : new BitSet();
        return Rules.stored(model.rule(), degrees::get);
    }

    /** The values that its functions were given beside n and k, by name. */
    public Map<String, Number> functionParameters() {
        Map<String, Number> all = new LinkedHashMap<>();
        for (Imitation rule : model.rates().rules()) {
            all.putAll(rule instanceof TabulatedRule function ? function.parameters() : Map.of());
        }
        return all;
    }

    /** Those, and the parameters of a named rule other than q. */
    public Map<String, Double> ruleNumbers() {
        Map<String, Double> numbers = new LinkedHashMap<>(model.rule().numbers());
        numbers.putAll(ruleParameters);
        functionParameters().forEach((name, value) -> numbers.put(name, value.doubleValue()));
        return numbers;
    }

    Object zealots() {
        return ZealotsParser.stored(model.zealots(), context.graph);
    }
}
