package voterlab.theory.pair;

import java.util.OptionalDouble;
import voterlab.input.InputException;

/**
 * The pair approximation at q = 2, where it closes in μ and the mean of 1/k. For two opinions,
 *
 * <pre>
 * dm/dt = c1 m ρ²/(1 - m²)
 * dρ/dt = ρ [c2 + c3 ρ/(1 - m²) - c4 (1 + m²) ρ²/(1 - m²)²]
 * </pre>
 */
public record QuadraticPair(double mean, double inverseMean) {
    public QuadraticPair(Degrees degrees) {
        this(degrees.moment(1), degrees.moment(-1));
    }

    public double c1() {
        return 2 * (1 - inverseMean);
    }

    public double c2() {
        return 2 * (1 - 2 * inverseMean) / mean;
    }

    public double c3() {
        return 2 * (mean - 7 + 6 * inverseMean) / mean;
    }

    public double c4() {
        return 4 * (mean - 3 + 2 * inverseMean) / mean;
    }

    /** The plateau for M opinions, the root of A ρ² + B ρ + C; or 0 where there is none. For M = 2 it is the saddle's ρ. */
    public double plateau(int opinions) {
        double spread = mean + 2 * inverseMean - 3;
        double a = -opinions * spread / Math.pow(opinions - 1, 2);
        double b = (spread - (opinions + 2) * (1 - inverseMean)) / (opinions - 1);
        double root = (-b - Math.sqrt(b * b - 4 * a * (1 - 2 * inverseMean))) / (2 * a);
        return root > 0 ? root : 0;
    }

    /** The saddle's eigenvalue along m. */
    public double unstableRate() {
        return c1() * plateau(2) * plateau(2);
    }

    /** The saddle's eigenvalue along ρ. */
    public double stableRate() {
        return -plateau(2) * Math.sqrt(c3() * c3() + 4 * c2() * c4());
    }

    /** α, the limit of ρ/(1 - |m|) on the way to consensus. It is the root of (c4 - c1) α² - c3 α - 2 c2 that is smooth at c4 = c1. */
    public OptionalDouble alpha() {
        double gap = c4() - c1();
        double root = Math.sqrt(c3() * c3() + 8 * gap * c2());
        // The two forms are equal, and each is 0/0 somewhere on the other's side.
        double alpha = c3() > 0 ? (c3() + root) / (2 * gap) : 4 * c2() / (root - c3());
        return alpha > 0 && Double.isFinite(alpha) ? OptionalDouble.of(alpha) : OptionalDouble.empty();
    }

    /** 2/(c1 α²): the time in which 1 - |m| falls by a factor e near consensus. */
    public double decayTime() {
        InputException.unless(
                alpha().isPresent(),
                "The pair approximation has no α, and so no consensus time, at such low degrees. Follow the dynamics with `method` ame instead.");
        double alpha = alpha().getAsDouble();
        return 2 / (c1() * alpha * alpha);
    }

    public double consensusTime(double m0, int nodes) {
        return decayTime() * StrictMath.log((1 - Math.abs(m0)) * nodes / 2);
    }
}
