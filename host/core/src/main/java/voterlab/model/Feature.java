package voterlab.model;

import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A way in which a model goes beyond the paper's. Each kernel family and each theory lists the features that it
 * supports, so a new one is refused everywhere until it is added to those lists.
 */
@SuppressWarnings("ImmutableEnumChecker") // The predicates have no state.
public enum Feature {
    NO_REPETITION("the `rule` no-repetition", model -> model.rates().anyRule(Imitation.NoRepetition.class::isInstance)),
    THRESHOLD("a threshold as `rule`", model -> model.rates().anyRule(Imitation.Threshold.class::isInstance)),
    CUSTOM_RULE("a function as `rule`", model -> model.rates().anyRule(Tabulated.class::isInstance)),
    CONTEST("the `rule` plurality, potts or normalised", model -> model.rates().anyRule(Contest.class::isInstance)),

    /** The rates then depend on more than n and k. */
    EVERY_COUNT(
            "a `rule` that sees the counts of more than two opinions",
            model -> model.opinions() > 2 && model.rates().anyRule(Contest.class::isInstance)),

    /** An opinion that no neighbour holds has a rate, from `noise` or from the rule. */
    NOISE(
            "`noise`",
            model -> model.transitions().evenNoise() > 0 || model.rates().anyRule(Imitation::revives)),
    ZEALOTS("`zealots`", model -> model.zealots().total() > 0),
    DIRECTED("a `directed` graph", Model::isDirected),
    STRENGTH("`strength`", model -> model.transitions().hasStrengths()),
    NOISE_BY_OPINION(
            "`noise` that differs by opinion", model -> model.transitions().hasNoises()),
    TRANSITIONS("`transitions`", model -> !model.transitions().table().isEmpty()),
    ACTIVITY("`activity`", model -> !model.activity().isEven()),
    WEIGHTS("`weights`", Model::isWeighted),
    OWN_RULES(
            "a rule for each of its `transitions`",
            model -> model.transitions().table().stream().anyMatch(Transition::hasOwnRule)),
    /** Types that only group the nodes are no feature. */
    TYPES("`types` that have rates of their own", model -> model.states().kinds() > 1),
    SHOWS("`shows`", model -> !model.shows().isEmpty()),
    REWIRING("`rewire`", model -> model.rewiring().isPresent()),
    AGEING("`ageing`", model -> model.ageing().isPresent()),
    CHANGES("`changes`", Model::hasTimetable),
    GOING_ON("an `init` for each run", Model::goesOn);

    /** Any rule that is a table of n and k. One with a rate at n = 0 is {@link #NOISE} too. */
    public static final Set<Feature> RULES = Set.of(NO_REPETITION, THRESHOLD, CUSTOM_RULE, CONTEST);

    public static final Set<Feature> RULES_AND_NOISE = with(RULES, NOISE);
    public static final Set<Feature> RULES_NOISE_AND_ZEALOTS = with(RULES_AND_NOISE, ZEALOTS);

    /** Those under which a node only ever takes up an opinion from those who hold it, unless the rule has a rate without them. */
    static final Set<Feature> PURE_IMITATION =
            with(RULES, EVERY_COUNT, ZEALOTS, DIRECTED, STRENGTH, ACTIVITY, WEIGHTS, REWIRING, AGEING, GOING_ON);

    /** Every term of the formula in docs/model.md, where a state is an opinion and there is one rule. */
    public static final Set<Feature> FORMULA =
            with(RULES_NOISE_AND_ZEALOTS, DIRECTED, STRENGTH, NOISE_BY_OPINION, TRANSITIONS, ACTIVITY, WEIGHTS);

    /** Whatever the table of rates can hold as functions of n and k. */
    public static final Set<Feature> TABLE = with(FORMULA, OWN_RULES, TYPES, SHOWS);

    /** Those of a family of kernels that reads the whole table, and has one layout of memory for all rates. */
    public static final Set<Feature> OF_KERNELS = with(TABLE, CHANGES, GOING_ON);

    /** Those for which runs cannot go in lockstep. */
    static final Set<Feature> OF_EVENTS = Set.of(EVERY_COUNT, REWIRING, AGEING);

    final String words;
    final Predicate<Model> isUsedBy;

    Feature(String words, Predicate<Model> isUsedBy) {
        this.words = words;
        this.isUsedBy = isUsedBy;
    }

    public static Set<Feature> with(Set<Feature> some, Feature... more) {
        return Stream.concat(some.stream(), Stream.of(more)).collect(Collectors.toUnmodifiableSet());
    }
}
