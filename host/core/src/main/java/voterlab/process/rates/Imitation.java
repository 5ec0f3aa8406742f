package voterlab.process.rates;

import java.util.Map;
import java.util.function.IntPredicate;
import voterlab.input.InputException;
import voterlab.input.Numbers;

/** The rule f(n, k): the rate at which a node of degree k takes up an opinion that n of its neighbours hold. */
public sealed interface Imitation
        permits Imitation.Power, Imitation.NoRepetition, Imitation.Threshold, MultiOpinionRule, TabulatedRule {
    /** For k of at least 1. */
    double rate(int n, int k);

    /** The rate for a share of the weights. Only the power and the threshold have one. */
    default double rate(double share) {
        throw new UnsupportedOperationException("This rule needs whole counts");
    }

    /** A bound on the sum of a node's rates for so many other opinions, for the degrees that {@code occurs} takes. */
    double most(int others, IntPredicate occurs);

    /** A bound on the rule: f(n, k) is at most {@code slope · n/k + base}. */
    record Line(double slope, double base) {
        /** What it comes to for so many other opinions together. */
        public double most(int others) {
            return slope + others * base;
        }
    }

    /** The line that comes to the least for so many other opinions, for the degrees up to a largest that {@code occurs} takes. */
    Line line(int others, int largest, IntPredicate occurs);

    /** The rate for a share of k neighbours, where k is large. */
    default double meanField(double share, int k) {
        return rate(share);
    }

    /** Whether an opinion that no neighbour holds can have a rate. */
    default boolean revives() {
        return false;
    }

    /** Whether a node can have a rate of 0 for an opinion that a neighbour holds. */
    default boolean canFreeze() {
        return true;
    }

    /** Its parameters other than q, by name. */
    default Map<String, Double> numbers() {
        return Map.of();
    }

    /** As the parameter {@code rule} has it. */
    String name();

    /** Its exponent, or NaN for a rule that has none. */
    default double q() {
        return Double.NaN;
    }

    /**
     * The q of the power that favours a majority among k neighbours as much as this rule does, on the whole. It is infinite where a
     * minority cannot be followed.
     */
    default double exponent(int k) {
        double own = 0;
        double linear = 0;
        for (int n = 1, step = 1 + k / 1000; 2 * n < k; n += step) {
            own += rate(n, k) == rate(k - n, k) ? 0 : Math.log(rate(n, k) / rate(k - n, k));
            linear += Math.log((double) n / (k - n));
        }
        return linear == 0 || Double.isNaN(own) ? 1 : Math.max(0, own / linear);
    }

    /** (n/k)^q. */
    record Power(double q) implements Imitation {
        @Override
        public double rate(int n, int k) {
            return rate((double) n / k);
        }

        @Override
        public double rate(double share) {
            return share == 0 ? 0 : StrictMath.pow(share, q);
        }

        @Override
        public double most(int others, IntPredicate occurs) {
            return q < 1 ? StrictMath.pow(others, 1 - q) : 1;
        }

        @Override
        public Line line(int others, int largest, IntPredicate occurs) {
            double most = most(Math.clamp(largest, 1, others), occurs);
            return q >= 1 || largest <= others ? new Line(most, 0) : new Line(q * most, (1 - q) * most / others);
        }

        @Override
        public double exponent(int k) {
            return q;
        }

        @Override
        public boolean canFreeze() {
            return false;
        }

        @Override
        public String name() {
            return "power";
        }
    }

    /** The q-voter model: the chance that q different neighbours all hold the opinion, and 0 where k is less than q. */
    record NoRepetition(double q) implements Imitation {
        public NoRepetition {
            InputException.unless(
                    q == Math.rint(q) && q <= 1000,
                    "The `rule` no-repetition needs a whole `q` up to 1000, not " + Numbers.show(q) + ".");
        }

        @Override
        public double rate(int n, int k) {
            double chance = n < q ? 0 : 1;
            for (int asked = 0; asked < q && chance > 0; asked++) {
                chance *= (double) (n - asked) / (k - asked);
            }
            return chance;
        }

        @Override
        public double most(int others, IntPredicate occurs) {
            return 1;
        }

        @Override
        public Line line(int others, int largest, IntPredicate occurs) {
            return new Line(1, 0);
        }

        @Override
        public double meanField(double share, int k) {
            return new Power(q).rate(share);
        }

        @Override
        public String name() {
            return "no-repetition";
        }
    }

    /** 1 where n/k is at least the share, and otherwise 0. */
    record Threshold(double share) implements Imitation {
        public Threshold {
            InputException.unless(
                    share > 0 && share <= 1,
                    "The threshold of `rule` must be above 0 and at most 1, not " + Numbers.show(share) + ".");
        }

        @Override
        public double rate(int n, int k) {
            return (double) n / k >= share ? 1 : 0;
        }

        @Override
        public double rate(double held) {
            return held >= leastWeight() ? 1 : 0;
        }

        @Override
        public Map<String, Double> numbers() {
            return Map.of("threshold", share);
        }

        /** A sum of weights that ties with the share must reach it, however it was rounded. */
        public double leastWeight() {
            return share * (1 - 1e-12);
        }

        @Override
        public double most(int others, IntPredicate occurs) {
            return Math.min(others, Math.floor(1 / share + 1e-9));
        }

        @Override
        public Line line(int others, int largest, IntPredicate occurs) {
            return others * share > 1 ? new Line(1 / share, 0) : new Line(0, 1);
        }

        @Override
        public String name() {
            return "threshold:" + share;
        }
    }
}
