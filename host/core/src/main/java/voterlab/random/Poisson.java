package voterlab.random;

import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Poisson numbers of one mean from any stream. A small mean takes inversion, and a large one Hörmann's transformed rejection with squeeze (PTRS; Insurance: Mathematics
 * and Economics 12, 39, 1993), which is faster than the library's method. The host draws one for each run at each sample time.
 */
public final class Poisson {
    /** The method holds from here on. */
    private static final double LARGE_MEAN = 10;

    private final double mean;

    /** For a small mean: the chance of each number or less. The rest is below 10^-24. */
    private final double[] cumulative;

    /** The constants of the paper. */
    private final double a;

    private final double b;
    private final double inverseAlpha;
    private final double squeeze;

    public Poisson(double mean) {
        this.mean = mean;
        cumulative = new double[mean < LARGE_MEAN ? 60 : 0];
        double probability = StrictMath.exp(-mean);
        for (int k = 0; k < cumulative.length; probability *= mean / ++k) {
            cumulative[k] = probability + (k == 0 ? 0 : cumulative[k - 1]);
        }
        b = 0.931 + 2.53 * Math.sqrt(mean);
        a = -0.059 + 0.02483 * b;
        inverseAlpha = 1.1239 + 1.1328 / (b - 3.4);
        squeeze = 0.9277 - 3.6224 / (b - 2);
    }

    public int draw(UniformRandomProvider random) {
        if (mean < LARGE_MEAN) {
            double chance = random.nextDouble();
            int k = 0;
            while (k < cumulative.length && chance >= cumulative[k]) {
                k++;
            }
            return k;
        }
        while (true) {
            double u = random.nextDouble() - 0.5;
            double v = random.nextDouble();
            double edge = 0.5 - Math.abs(u);
            double k = Math.floor((2 * a / edge + b) * u + mean + 0.43);
            if (edge >= 0.07 && v <= squeeze) {
                return (int) k;
            }
            if (k >= 0
                    && k <= Integer.MAX_VALUE
                    && (edge >= 0.013 || v <= edge)
                    && isBelowProbability(v * inverseAlpha / (a / (edge * edge) + b), k)) {
                return (int) k;
            }
        }
    }

    /** From 16 on it takes Stirling's series, which is good to 1e-13 there. */
    private boolean isBelowProbability(double height, double k) {
        if (k < 16) {
            return height * CombinatoricsUtils.factorial((int) k) <= StrictMath.exp(k * StrictMath.log(mean) - mean);
        }
        double inverse = 1 / k;
        double square = inverse * inverse;
        double series = (1.0 / 12 - (1.0 / 360 - (1.0 / 1260 - square * (1.0 / 1680)) * square) * square) * inverse;
        return StrictMath.log(height * Math.sqrt(2 * Math.PI * k))
                <= k - mean + k * StrictMath.log(mean * inverse) - series;
    }
}
