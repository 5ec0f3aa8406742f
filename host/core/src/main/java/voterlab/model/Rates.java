package voterlab.model;

import java.util.function.IntPredicate;

/** A node's rate for each opinion other than its own: the rule's, and the noise. An isolated node has only the noise. They are all there is to a model that is not {@link Model#isWide wide}. */
public record Rates(Imitation rule, double noise) {

    public static Rates power(double q) {
        return new Rates(new Imitation.Power(q), 0);
    }

    public double of(int n, int k) {
        return (k == 0 ? 0 : rule.rate(n, k)) + noise;
    }

    /** Λ, or a bound on it, for so many other opinions and the degrees that {@code occurs} takes. */
    public double most(int others, IntPredicate occurs) {
        return rule.most(others, occurs) + others * noise;
    }

    /** The rule in a word. */
    public String ruleName() {
        return rule instanceof Imitation.Tabulated function
                ? function.name()
                : rule.json().asText();
    }
}
