package voterlab.process;

import static voterlab.input.InputException.unless;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import voterlab.graph.network.Graph;
import voterlab.input.InputException;
import voterlab.measurements.EndValue;
import voterlab.process.rates.Activity;
import voterlab.process.rates.Imitation;
import voterlab.process.rates.MultiOpinionRule;
import voterlab.process.rates.Rates;
import voterlab.process.rates.States;
import voterlab.process.rates.TabulatedRule;

/** The process on a graph: who can change to what, and how fast. Immutable. */
public final class Model {
    private final Imitation rule;
    private final Rates rates;
    private final Types types;
    private final Zealots zealots;
    private final List<Mechanism> mechanisms;
    private final List<EndValue> endValues;
    private final boolean movesLinks;
    private final boolean statesNoise;
    private final double maxRate;
    private final Endings endings;
    private final Set<Feature> features = new LinkedHashSet<>();

    /**
     * Makes a model from its parts.
     *
     * @param rule the one that a transition follows unless it has its own
     * @param stated the features that the other parts do not show: noise, directions, and how the table of rates was given
     * @param later the model that follows it in time, if any does
     */
    public Model(
            Imitation rule,
            Rates rates,
            Types types,
            Zealots zealots,
            List<Mechanism> mechanisms,
            List<Feature> stated,
            @Nullable Model later) {
        this.rule = rule;
        this.rates = rates;
        this.types = types;
        this.zealots = zealots;
        this.mechanisms = mechanisms;
        endValues = mechanisms.stream()
                .flatMap(one -> one.endValues().stream())
                .distinct()
                .toList();
        movesLinks = mechanisms.stream().anyMatch(Mechanism::movesLinks);
        statesNoise = stated.contains(Feature.NOISE);
        findFeatures(stated);
        checkRules();
        maxRate = rates.most(_ -> true).applyAsDouble(activity().largest() * mostPace());
        unless(Double.isFinite(maxRate), "The rates are too large to add up.");
        unless(
                maxRate > 0 || uses(Feature.CHANGES) || actsAlone(),
                "Every rate is 0, so no opinion could ever change.");
        boolean isUndone = mechanisms.stream().anyMatch(Mechanism::undoesConsensus);
        endings = new Endings(rates, zealots, isUndone, later == null ? null : later.endings);
    }

    private void findFeatures(List<Feature> stated) {
        note(Feature.NO_REPETITION, rates.anyRule(Imitation.NoRepetition.class::isInstance));
        note(Feature.THRESHOLD, rates.anyRule(Imitation.Threshold.class::isInstance));
        note(Feature.CUSTOM_RULE, rates.anyRule(TabulatedRule.class::isInstance));
        note(Feature.MULTI_OPINION_RULE, rates.anyRule(MultiOpinionRule.class::isInstance));
        note(Feature.EVERY_COUNT, opinions() > 2 && uses(Feature.MULTI_OPINION_RULE));
        note(Feature.NOISE, statesNoise || rates.anyRule(Imitation::revives));
        note(Feature.ZEALOTS, zealots.total() > 0);
        features.addAll(stated);
        note(Feature.ACTIVITY, !activity().isEven());
        note(Feature.WEIGHTS, rates.isWeighted());
        note(Feature.TYPES, states().kinds() > 1);
        mechanisms.forEach(mechanism -> mechanism.feature().ifPresent(features::add));
    }

    private void note(Feature feature, boolean isUsed) {
        if (isUsed) {
            features.add(feature);
        }
    }

    private void checkRules() {
        unless(
                !uses(Feature.WEIGHTS) || !needsWholeCounts(),
                "This `rule` needs whole counts of neighbours, so it cannot go with `weights`. Only power and threshold can.");
        int states = uses(Feature.MULTI_OPINION_RULE) && uses(Feature.TRANSITIONS) ? rates.states() : 0;
        IntPredicate isMulti =
                cell -> rates.change(cell / states, cell % states).rule() instanceof MultiOpinionRule;
        IntStream cells = IntStream.range(0, states * states).filter(isMulti);
        unless(
                cells.allMatch(cell -> rates.countsAlike(cell / states, cell % states)),
                "The `rule` plurality, potts or normalised sees every opinion, so its `transitions` can have no counts of their own.");
    }

    /** The one that a transition follows unless it has its own. What each follows is in {@link #rates}. */
    public Imitation rule() {
        return rule;
    }

    /** M, the number of those that are shown. */
    public int opinions() {
        return states().opinions();
    }

    public States states() {
        return rates.numbers();
    }

    /** How many states a node can have behind the opinions, or 0 where the states are the opinions. */
    public int hiddenStates() {
        return uses(Feature.SHOWS) ? states().ownStates() : 0;
    }

    public Activity activity() {
        return rates.activity();
    }

    public List<Mechanism> mechanisms() {
        return mechanisms;
    }

    public <M> Optional<M> mechanism(Class<M> type) {
        return mechanisms.stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    /** Whether the graph changes in the course of a run. */
    public boolean movesLinks() {
        return movesLinks;
    }

    /** Whether a mechanism {@link Mechanism#actsAlone}. */
    public boolean actsAlone() {
        return mechanisms.stream().anyMatch(Mechanism::actsAlone);
    }

    /** Whether its {@code async} runs cannot go in lockstep, whatever the graph. */
    public boolean needsEvents() {
        return uses(Feature.EVERY_COUNT) || mechanisms.stream().anyMatch(Mechanism::needsEvents);
    }

    /** The greatest factor that its mechanisms put on a node's rate of imitation. */
    public double mostPace() {
        return mechanisms.stream().mapToDouble(Mechanism::mostPace).reduce(1, (one, other) -> one * other);
    }

    /** Whether no run can ever end. Zealots who disagree may come to be apart, where links move. */
    public boolean isEndless() {
        return movesLinks ? !endings.anyAbsorbs() : endings.isEndless();
    }

    /** These features, and those of the mechanisms that pass a test. */
    public Set<Feature> with(Set<Feature> some, Predicate<Mechanism> test) {
        Set<Feature> all = new HashSet<>(some);
        mechanisms.stream().filter(test).forEach(one -> one.feature().ifPresent(all::add));
        return all;
    }

    /** Whether a node only ever takes up an opinion from those who hold it, unless the rule has a rate without them. */
    public boolean isPureImitation() {
        return usesOnly(with(Feature.PURE_IMITATION, Mechanism::keepsEstimates));
    }

    public Rates rates() {
        return rates;
    }

    public Zealots zealots() {
        return zealots;
    }

    public Types types() {
        return types;
    }

    public Endings endings() {
        return endings;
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
        double busiest = Arrays.stream(activity().on(graph)).max().orElseThrow();
        double most = rates.most(graph.occurringDegrees()::get).applyAsDouble(mostPace() * busiest);
        return most > 0 ? most : 1;
    }

    /** Whether a rule goes by the numbers of neighbours, and not by their shares alone. */
    public boolean needsWholeCounts() {
        return uses(Feature.NO_REPETITION) || uses(Feature.CUSTOM_RULE) || uses(Feature.MULTI_OPINION_RULE);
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

    /** For two states on the complete graph: the rate at which any of so many holders leaves one. */
    public double leavingOnComplete(int state, int holders, int nodes, double activity) {
        int free = holders - zealots.of(state);
        IntToDoubleFunction held = other -> other == state ? holders - 1 : nodes - holders;
        return free <= 0 ? 0 : free * rates.of(state, 1 - state, activity, held, nodes - 1);
    }

    public InputException refusal(Set<Feature> supported, String who) {
        return new InputException(features.stream()
                .filter(feature -> !supported.contains(feature))
                .filter(feature -> !feature.equals(Feature.MULTI_OPINION_RULE) || !uses(Feature.EVERY_COUNT))
                .map(feature -> feature.equals(Feature.NOISE) && !statesNoise
                        ? "`noise`, such as its `rule` has at n = 0"
                        : feature.words())
                .collect(Collectors.joining(" or ", who + " does not cover a model with ", ".")));
    }

    /** Those of all its mechanisms. */
    public List<EndValue> endValues() {
        return endValues;
    }
}
