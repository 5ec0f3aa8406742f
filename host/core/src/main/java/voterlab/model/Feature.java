package voterlab.model;

import java.util.Set;
import java.util.function.Predicate;

/**
 * A way in which a model goes beyond the paper's. Each kernel family and each theory lists the features that it
 * supports, so a new one is refused everywhere until it is added to those lists.
 */
@SuppressWarnings("ImmutableEnumChecker") // The predicates have no state.
public enum Feature {
    NO_REPETITION("the `rule` no-repetition", model -> model.rates().rule() instanceof Imitation.NoRepetition),
    THRESHOLD("a threshold as `rule`", model -> model.rates().rule() instanceof Imitation.Threshold),
    CUSTOM_RULE("a function as `rule`", model -> model.rates().rule() instanceof Imitation.Tabulated),
    /** An opinion that no neighbour holds has a rate, from `noise` or from the rule. */
    NOISE("`noise`", model -> model.rates().noise() > 0 || model.rates().rule().revives()),
    ZEALOTS("`zealots`", model -> model.zealots().total() > 0);

    /** Any rule that is a table of n and k, and is 0 for n = 0. */
    public static final Set<Feature> RULES = Set.of(NO_REPETITION, THRESHOLD, CUSTOM_RULE);

    public static final Set<Feature> RULES_AND_NOISE = Set.of(NO_REPETITION, THRESHOLD, CUSTOM_RULE, NOISE);
    public static final Set<Feature> RULES_NOISE_AND_ZEALOTS =
            Set.of(NO_REPETITION, THRESHOLD, CUSTOM_RULE, NOISE, ZEALOTS);

    final String words;
    final Predicate<Model> isUsedBy;

    Feature(String words, Predicate<Model> isUsedBy) {
        this.words = words;
        this.isUsedBy = isUsedBy;
    }
}
