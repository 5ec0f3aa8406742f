package voterlab.theory.meanfield;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import voterlab.observables.Doubles;
import voterlab.observables.Frame;

/** The fixed points of dx_a/dt = s_a x_a^q - x_a Φ, with Φ = Σ_b s_b x_b^q, where s is the strength of each opinion. */
public final class FixedPoints {
    public static final int MAX_OPINIONS = 16;

    private FixedPoints() {}

    /**
     * One for each set of living opinions, which share the nodes in proportion to s^(1/(1 - q)). At q = 1 they must be equally
     * strong. The eigenvalue {@code within} is for shifts among them, and {@code across} is the largest for bringing a dead one
     * back, which for q < 1 grows faster than any exponential.
     */
    public static Frame of(double q, double[] strengths) {
        Frame points = Frame.withShares(strengths.length, "alive", "rho", "stability", "within", "across");
        IntStream.range(1, 1 << strengths.length)
                .boxed()
                .sorted(Comparator.comparingInt(set -> -Integer.bitCount(set)))
                .forEach(set -> add(points, q, strengths, a -> ((set >> a) & 1) == 1));
        return points;
    }

    private static void add(Frame points, double q, double[] strengths, IntPredicate lives) {
        double[] living = IntStream.range(0, strengths.length)
                .filter(lives)
                .mapToDouble(a -> strengths[a])
                .sorted()
                .toArray();
        int alive = living.length;
        if (q == 1 && living[0] != living[alive - 1]) {
            return;
        }
        // Relative to the strength of the largest share, no power overflows.
        double unit = living[q > 1 ? 0 : alive - 1];
        double[] parts = Doubles.of(
                strengths.length,
                a -> !lives.test(a) ? 0 : q == 1 ? 1 : StrictMath.pow(strengths[a] / unit, 1 / (1 - q)));
        double total = Doubles.sum(parts);
        double pull = unit * StrictMath.pow(total, 1 - q);
        double within = alive > 1 ? (q - 1) * pull : Double.NaN;
        double[] across = IntStream.range(0, strengths.length)
                .filter(lives.negate())
                .mapToDouble(a -> q > 1 ? -pull : q == 1 ? strengths[a] - pull : Double.POSITIVE_INFINITY)
                .toArray();
        boolean attracts = within < 0 || Arrays.stream(across).anyMatch(value -> value < 0);
        boolean repels = within > 0 || Arrays.stream(across).anyMatch(value -> value > 0);
        boolean isFlat = within == 0 || Arrays.stream(across).anyMatch(value -> value == 0);
        String stability = repels ? (attracts ? "saddle" : "unstable") : (isFlat ? "marginal" : "stable");
        double rho = RateEquations.rho(parts) / (total * total);
        double[] shares = Doubles.map(parts, part -> part / total);
        points.add(alive, rho, stability, within, Arrays.stream(across).max().orElse(Double.NaN), shares);
    }
}
