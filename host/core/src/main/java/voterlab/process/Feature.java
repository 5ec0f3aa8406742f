package voterlab.process;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A way in which a model goes beyond the paper's. Each kernel family and each theory lists the features that it supports, so a new one
 * is refused everywhere until it is added to those lists. A {@link Mechanism} brings its own.
 *
 * @param words how a refusal names it
 */
public record Feature(String words) {
    public static final Feature NO_REPETITION = new Feature("the `rule` no-repetition");
    public static final Feature THRESHOLD = new Feature("a threshold as `rule`");
    public static final Feature CUSTOM_RULE = new Feature("a function as `rule`");
    public static final Feature MULTI_OPINION_RULE = new Feature("the `rule` plurality, potts or normalised");

    /** The rates then depend on more than n and k. */
    public static final Feature EVERY_COUNT = new Feature("a `rule` that sees the counts of more than two opinions");

    /** An opinion that no neighbour holds has a rate, from {@code noise} or from the rule. */
    public static final Feature NOISE = new Feature("`noise`");

    public static final Feature ZEALOTS = new Feature("`zealots`");
    public static final Feature DIRECTED = new Feature("a `directed` graph");
    public static final Feature STRENGTH = new Feature("`strength`");
    public static final Feature NOISE_BY_OPINION = new Feature("`noise` that differs by opinion");
    public static final Feature TRANSITIONS = new Feature("`transitions`");
    public static final Feature ACTIVITY = new Feature("`activity`");
    public static final Feature WEIGHTS = new Feature("`weights`");
    public static final Feature OWN_RULES = new Feature("a rule for each of its `transitions`");

    /** Types that only group the nodes are no feature. */
    public static final Feature TYPES = new Feature("`types` that have rates of their own");

    public static final Feature SHOWS = new Feature("`shows`");

    /** The rates change in time. */
    public static final Feature CHANGES = new Feature("`changes`");

    public static final Feature START_OF_EACH_RUN = new Feature("an `init` for each run");

    /** Any rule that is a table of n and k. One with a rate at n = 0 is {@link #NOISE} too. */
    public static final Set<Feature> RULES = Set.of(NO_REPETITION, THRESHOLD, CUSTOM_RULE, MULTI_OPINION_RULE);

    public static final Set<Feature> RULES_AND_NOISE = with(RULES, NOISE);
    public static final Set<Feature> RULES_NOISE_AND_ZEALOTS = with(RULES_AND_NOISE, ZEALOTS);

    /** Those under which a node only ever takes up an opinion from those who hold it, unless the rule has a rate without them. */
    static final Set<Feature> PURE_IMITATION =
            with(RULES, EVERY_COUNT, ZEALOTS, DIRECTED, STRENGTH, ACTIVITY, WEIGHTS, START_OF_EACH_RUN);

    /** Every term of the formula in docs/model.md, where a state is an opinion and there is one rule. */
    public static final Set<Feature> FORMULA =
            with(RULES_NOISE_AND_ZEALOTS, DIRECTED, STRENGTH, NOISE_BY_OPINION, TRANSITIONS, ACTIVITY, WEIGHTS);

    /** Whatever the table of rates can hold as functions of n and k. */
    public static final Set<Feature> TABLE = with(FORMULA, OWN_RULES, TYPES, SHOWS);

    /** Those of a family of kernels that reads the whole table, and has one layout of memory for all rates. */
    public static final Set<Feature> OF_KERNELS = with(TABLE, CHANGES, START_OF_EACH_RUN);

    public static Set<Feature> with(Set<Feature> some, Feature... more) {
        return Stream.concat(some.stream(), Stream.of(more)).collect(Collectors.toUnmodifiableSet());
    }
}
