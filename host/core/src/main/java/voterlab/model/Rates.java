package voterlab.model;

import java.util.function.IntPredicate;
import voterlab.input.InputException;
import voterlab.input.Numbers;

/** A node's rate for each opinion other than its own: the rule's, and the noise. An isolated node has only the noise. */
public record Rates(Imitation rule, double noise) {
    public Rates {
        InputException.unless(
                noise >= 0 && Double.isFinite(noise),
                "`noise` must be a finite number from 0 up, not " + Numbers.show(noise) + ".");
    }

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
        return rule instanceof Imitation.Tabulated ? "custom" : rule.json().asText();
    }
}
