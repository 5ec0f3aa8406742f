package voterlab.theory.exact;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.special.Gamma;
import voterlab.input.InputException;
import voterlab.observables.Doubles;

/**
 * Two opinions on the complete graph, exactly, in O(N). The count n of opinion 0 goes up at the rate b_n = (N - n)
 * (n/(N - 1))^q and down at d_n = b_(N - n). All values are natural logarithms, and only positive terms are added.
 */
public record BirthDeath(int nodes, double q) {
    private static final int MAX_NODES = 100_000_000;
    private static final int MAX_ITERATIONS = 500;

    public BirthDeath {
        InputException.unless(
                nodes <= MAX_NODES, "The exact solution takes N up to " + MAX_NODES + ", not " + nodes + ".");
    }

    private double up(int n) {
        return StrictMath.log(nodes - n) + q * StrictMath.log(n / (nodes - 1.0));
    }

    private double down(int n) {
        return up(nodes - n);
    }

    static double logSum(double a, double b) {
        double high = Math.max(a, b);
        double gap = Math.min(a, b) - high;
        return gap > -40 ? high + StrictMath.log1p(StrictMath.exp(gap)) : high;
    }

    /** The mean consensus time from n, averaged over the log weights {@code start[n]} for n from 0 to N. */
    public double meanTime(IntToDoubleFunction start) {
        // The steps s_n = τ_(n+1) - τ_n obey d_n s_(n-1) = 1 + b_n s_n, and symmetry fixes the one in the middle.
        double step = Double.NEGATIVE_INFINITY;
        double startsAbove = Double.NEGATIVE_INFINITY;
        double time = Double.NEGATIVE_INFINITY;
        for (int n = nodes / 2; n >= 1; n--) {
            boolean middle = 2 * n == nodes;
            step = (middle ? -Math.log(2) : logSum(0, up(n) + step)) - down(n);
            double mirrored = middle ? Double.NEGATIVE_INFINITY : start.applyAsDouble(nodes - n);
            startsAbove = logSum(startsAbove, logSum(start.applyAsDouble(n), mirrored));
            time = logSum(time, step + startsAbove);
        }
        return time;
    }

    /** All the weight on one count. */
    public static IntToDoubleFunction at(int count) {
        return n -> n == count ? 0 : Double.NEGATIVE_INFINITY;
    }

    /** The weights when every node tosses a coin. */
    public IntToDoubleFunction binomial() {
        return n -> logChoose(nodes, n) - nodes * Math.log(2);
    }

    private static double logChoose(int n, int k) {
        return Gamma.logGamma(n + 1.0) - Gamma.logGamma(k + 1.0) - Gamma.logGamma(n - k + 1.0);
    }

    /** The chances of opinions 0 and 1 to win from the count n: the shares of Σ_j C(N - 1, j)^(q - 1) below n and from n. */
    public double[] wins(int count) {
        double[] sums = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
        double middle = logChoose(nodes - 1, nodes / 2);
        for (int j = 0; j < nodes; j++) {
            int side = j < count ? 0 : 1;
            sums[side] = logSum(sums[side], (q - 1) * (logChoose(nodes - 1, j) - (q > 1 ? middle : 0)));
        }
        double total = logSum(sums[0], sums[1]);
        return new double[] {sums[0] - total, sums[1] - total};
    }

    /**
     * The quasi-stationary distribution for n from 0 to N, by inverse iteration. Its flux towards 0 across each step is
     * in proportion to its weight between there and the middle.
     */
    public double[] quasiStationary() {
        int half = nodes / 2;
        double[] weights = new double[nodes + 1];
        double[] flux = new double[half + 2];
        flux[half + 1] = Double.NEGATIVE_INFINITY;
        double[] ups = Doubles.of(nodes, this::up);
        double[] last = new double[half + 1];
        weights[0] = Double.NEGATIVE_INFINITY;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            for (int n = half; n >= 1; n--) {
                flux[n] = logSum(flux[n + 1], weights[n] - (2 * n == nodes ? Math.log(2) : 0));
            }
            double total = flux[1] + Math.log(2);
            double change = 0;
            for (int n = 1; n <= half; n++) {
                weights[n] -= total;
                change = Math.max(change, Math.abs(weights[n] - last[n]) / (1 + Math.abs(weights[n])));
                last[n] = weights[n];
            }
            if (iteration > 0 && change < 1e-13 * (100 + nodes)) {
                for (int n = 0; n <= half; n++) {
                    weights[nodes - n] = weights[n];
                }
                return weights;
            }
            for (int n = 1; n <= half; n++) {
                weights[n] = logSum(flux[n] - total, weights[n - 1] + ups[n - 1]) - ups[nodes - n];
            }
        }
        throw new InputException("The quasi-stationary distribution does not settle for this `q` and N.");
    }
}
