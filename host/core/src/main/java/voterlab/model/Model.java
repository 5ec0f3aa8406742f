package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Graph;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;

/** The process on a graph: who can change to what, and how fast. Immutable. */
public final class Model {
    /** A final state holds each opinion in a short. */
    private static final int MAX_OPINIONS = Short.MAX_VALUE;

    private final double q;
    private final Imitation rule;
    private final Rates rates;
    private final Zealots zealots;
    private final States states;
    private final Types types;
    private final List<Integer> shows;
    private final boolean usesQ;
    private final Numbering listed;
    private final boolean hasTimetable;
    private final Optional<Rewiring> rewiring;
    private final Optional<Ageing> ageing;
    private final Transitions transitions;
    private final boolean directed;
    private final boolean weighted;
    private final double maxRate;
    private final Endings endings;
    private final List<String> notes = new ArrayList<>();
    private final Set<Feature> features = EnumSet.noneOf(Feature.class);

    Model(Experiment.Builder given, GraphSpec graph, Numbering listed) {
        this(given, graph, listed, null, null);
    }

    /** The same nodes under other rates. {@code later} is the model that follows it in time, if any does. */
    Model changedTo(Experiment.Builder given, GraphSpec graph, @Nullable Model later) {
        return new Model(given, graph, listed, this, later);
    }

    private Model(
            Experiment.Builder given, GraphSpec graph, Numbering listed, @Nullable Model first, @Nullable Model later) {
        this.listed = listed;
        hasTimetable = given.get(Parameter.CHANGES).isPresent();
        InitialState init = listed.init;
        q = given.get(Parameter.Q, Double.NaN);
        JsonNode named = given.get(Parameter.RULE, Json.NULL);
        Transitions.Given changes = Transitions.Given.of(given);
        boolean needsQ = changes.table().isEmpty()
                ? Imitation.hasQ(named)
                : changes.table().stream().anyMatch(row -> row.needsQ(named));

        usesQ = needsQ;
        types = first != null ? first.types : Types.of(given.get(Parameter.TYPES, Json.NULL), graph, notes::add);
        shows = given.get(Parameter.SHOWS, List.of());
        zealots = first != null ? first.zealots : Zealots.of(listed.zealots, graph);
        Activity activity = first != null
                ? first.activity()
                : Activity.of(given.get(Parameter.ACTIVITY, Json.NULL), graph, notes::add);
        directed = graph.isDirected();
        weighted = graph.isWeighted();
        int least = Math.max(listed.fewestOpinions, zealots.impliedOpinions());
        int opinions = first != null
                ? first.states.ownStates()
                : shows.isEmpty()
                        ? given.get(Parameter.OPINIONS, init.listsOpinions() ? least : changes.impliedOpinions(least))
                        : Shows.states(shows, given, init, changes, least);
        InputException.unless(
                opinions >= 2 && opinions <= MAX_OPINIONS,
                "`opinions` must be from 2 to " + MAX_OPINIONS + ", not " + opinions + ".");
        InputException.unless(
                zealots.impliedOpinions() <= opinions,
                "`zealots` has " + zealots.impliedOpinions() + " opinions, and `opinions` is " + opinions + "."
                        + zealots.hint());
        InputException.unless(
                opinions <= Transitions.MAX_OPINIONS || (changes.isEven() && !weighted && activity.isEven()),
                "With `strength`, `transitions`, `activity`, `weights` or `noise` by opinion, there can be up to "
                        + Transitions.MAX_OPINIONS + " opinions, not " + opinions + ".");
        int[] shown = IntStream.range(0, opinions)
                .map(own -> shows.isEmpty() ? own : shows.get(own))
                .toArray();
        int opinionsShown = Arrays.stream(shown).max().orElseThrow() + 1;
        // Where every row has an exponent of its own, any will do for the experiment.
        rule = Imitation.of(named, usesQ ? q : 1, opinionsShown);
        rewiring = Rewiring.of(given, graph);
        ageing = Ageing.of(given);
        transitions = new Transitions(changes, shown);
        states = new States(shown, transitions.kinds(types));
        InputException.unless(
                states.cells() <= MAX_OPINIONS && (!states.hides() || states.count() <= Transitions.MAX_OPINIONS),
                "These `types` and states are too many: " + states.types() + " types, " + states.kinds()
                        + " of them with rates of their own, and " + opinions + " states.");
        Map<Object, Imitation> rules = new HashMap<>();
        rates = transitions.compile(
                states,
                types,
                row -> row == null || !row.hasOwnRule()
                        ? rule
                        : rules.computeIfAbsent(
                                Arrays.asList(row.q(), row.rule()), _ -> row.imitation(named, q, opinionsShown)),
                activity,
                weighted);
        Stream.of(Feature.values())
                .filter(feature -> feature.isUsedBy.test(this))
                .forEach(features::add);

        InputException.unless(
                !weighted || !(uses(Feature.NO_REPETITION) || uses(Feature.CUSTOM_RULE) || uses(Feature.CONTEST)),
                "This `rule` needs whole counts of neighbours, so it cannot go with `weights`. Only power and threshold can.");
        InputException.unless(
                !uses(Feature.CONTEST)
                        || transitions.table().isEmpty()
                        || IntStream.range(0, rates.states() * rates.states())
                                .allMatch(cell -> !(rates.change(cell / rates.states(), cell % rates.states())
                                                        .rule()
                                                instanceof Contest)
                                        || rates.countsAlike(cell / rates.states(), cell % rates.states())),
                "The `rule` plurality, potts or normalised sees every opinion, so its `transitions` can have no counts of their own.");
        maxRate = rates.most(_ -> true).applyAsDouble(activity.largest() * mostPace());
        InputException.unless(
                !ageing.map(Ageing::countsAttempts).orElse(false)
                        || (maxRate <= 1 + 1e-12 && !activity.followsDegree()),
                "Where `age` is attempts the rates are chances, but "
                        + (activity.followsDegree()
                                ? "with an `activity` by degree they have no bound."
                                : "these can add up to " + Numbers.show(maxRate)
                                        + ". Scale them down with `strength`."));
        InputException.unless(
                (maxRate > 0 || hasTimetable) && Double.isFinite(maxRate),
                maxRate > 0
                        ? "The rates are too large to add up."
                        : "Every rate is 0, so no opinion could ever change.");
        notes.addAll(first == null ? List.of() : first.notes);
        endings = new Endings(rates, zealots, later == null ? null : later.endings);
    }

    /** NaN if the rule needs none, and none was given. */
    public double q() {
        return q;
    }

    boolean usesQ() {
        return usesQ;
    }

    /** As the user gave it. What each change follows is in {@link #rates}. */
    public Imitation rule() {
        return rule;
    }

    /** The values that its functions were given beside n and k, by name. */
    public JsonNode ruleParameters() {
        ObjectNode all = Json.object();
        rates.rules().stream()
                .filter(Tabulated.class::isInstance)
                .forEach(function -> ((Tabulated) function).parameters().forEachEntry(all::set));
        return all;
    }

    /** Those, and the parameters of a named rule other than q. */
    Map<String, Double> ruleNumbers() {
        Map<String, Double> numbers = new LinkedHashMap<>(rule.numbers());
        ruleParameters().forEachEntry((name, value) -> numbers.put(name, value.asDouble()));
        return numbers;
    }

    boolean hasTimetable() {
        return hasTimetable;
    }

    boolean goesOn() {
        return listed.init.runStarts().isPresent();
    }

    public Rates rates() {
        return rates;
    }

    public Zealots zealots() {
        return zealots;
    }

    /** M, the number of those that are shown. */
    public int opinions() {
        return states.opinions();
    }

    public States states() {
        return states;
    }

    public Types types() {
        return types;
    }

    /** The opinion that each own state shows, or empty where the states are the opinions. */
    List<Integer> shows() {
        return shows;
    }

    Transitions transitions() {
        return transitions;
    }

    public Activity activity() {
        return rates.activity();
    }

    public Optional<Rewiring> rewiring() {
        return rewiring;
    }

    public Optional<Ageing> ageing() {
        return ageing;
    }

    /** The greatest factor that ageing gives. */
    public double mostPace() {
        return ageing.map(own -> own.curve().mostFrom(0)).orElse(1.0);
    }

    /** Whether no run can ever end. Zealots who disagree may come to be apart, where links move. */
    boolean isEndless() {
        return rewiring.isPresent() ? !endings.anyAbsorbs() : endings.isEndless();
    }

    public Endings endings() {
        return endings;
    }

    boolean isDirected() {
        return directed;
    }

    boolean isWeighted() {
        return weighted;
    }

    List<String> notes() {
        return notes;
    }

    /** Λ on any graph: the most that the rates of a node add up to. An activity that follows the degree is taken as 1. */
    public double maxRate() {
        return maxRate;
    }

    /** Λ on this graph. */
    public double maxRate(Graph graph) {
        if (usesOnly(Set.of(Feature.DIRECTED))) {
            // A node sees no more other opinions than it has neighbours.
            return rule.most(Math.min(opinions() - 1, graph.info().maxDegree()), _ -> true);
        }
        double most = rates.most(graph.occurringDegrees()::get)
                .applyAsDouble(
                        mostPace() * Arrays.stream(activity().on(graph)).max().orElseThrow());
        return most > 0 ? most : 1;
    }

    /** Whether any dead opinion can come back. */
    public boolean revives() {
        return endings.anyRevives();
    }

    public boolean uses(Feature feature) {
        return features.contains(feature);
    }

    /** Whether it is the paper's model, with no feature. */
    public boolean isPlain() {
        return features.isEmpty();
    }

    public boolean usesOnly(Set<Feature> supported) {
        return supported.containsAll(features);
    }

    /** Refuses any other feature by name. {@code who} starts the message. */
    public void requireOnly(Set<Feature> supported, String who) {
        if (!usesOnly(supported)) {
            throw refusal(supported, who);
        }
    }

    public InputException refusal(Set<Feature> supported, String who) {
        return new InputException(features.stream()
                .filter(feature ->
                        !supported.contains(feature) && (feature != Feature.CONTEST || !uses(Feature.EVERY_COUNT)))
                .map(feature -> feature == Feature.NOISE && transitions.evenNoise() == 0
                        ? "`noise`, such as its `rule` has at n = 0"
                        : feature.words)
                .collect(Collectors.joining(" or ", who + " does not cover a model with ", ".")));
    }

    /** For two states on the complete graph: the rate at which any of so many holders leaves one. */
    public double leavingOnComplete(int state, int holders, int nodes, double activity) {
        int free = holders - zealots.of(state);
        return free <= 0
                ? 0
                : free
                        * rates.of(
                                state,
                                1 - state,
                                activity,
                                held -> held == state ? holders - 1 : nodes - holders,
                                nodes - 1);
    }
}
