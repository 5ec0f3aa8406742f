package voterlab.theory.exact;

import java.util.function.IntPredicate;
import voterlab.input.InputException;
import voterlab.input.Memory;
import voterlab.progress.Interrupts;

/**
 * Solves (σ - Q) x = b for a chain's generator Q, within its band.
 *
 * <p>A general solver would lose a time of 10^50 to cancellation. Following Grassmann, Taksar and Heyman, each pivot is
 * instead the sum of the rates out of its state, so nothing is ever subtracted and every digit stays good.
 */
final class BandedElimination {
    private static final double MAX_WORK = 1e11;

    private final int band;
    /** Row i holds the columns from i - band on: the multipliers, the pivot, and then the rates to later states. */
    private final double[][] rows;

    /** For the states where {@code stops} holds, the equation is x = b. */
    BandedElimination(Chain chain, double sigma, IntPredicate stops) {
        int size = chain.start.length;
        band = chain.band;
        if (work(chain) > MAX_WORK) {
            throw new InputException("The master equation has " + size
                    + " states here, too many to solve for such long times. Use a smaller graph, or simulate.");
        }
        Memory.require(8.0 * size * (2 * band + 1), "The master equation");
        rows = new double[size][2 * band + 1];
        double[] leaks = new double[size];
        for (int i = 0; i < size; i++) {
            leaks[i] = stops.test(i) ? 1 : sigma;
            for (int m = 0; m < chain.targets[i].length && !stops.test(i); m++) {
                rows[i][band + chain.targets[i][m] - i] = chain.rates[i][m];
            }
        }
        for (int k = 0; k < size; k++) {
            eliminate(k, leaks);
            Interrupts.check();
        }
    }

    static double work(Chain chain) {
        return (double) chain.start.length * chain.band * chain.band;
    }

    private void eliminate(int k, double[] leaks) {
        int reach = Math.min(band, rows.length - 1 - k);
        double[] source = rows[k];
        double pivot = leaks[k];
        for (int j = 1; j <= reach; j++) {
            pivot += source[band + j];
        }
        if (!(pivot > 1e-300)) {
            throw new InputException("The mean time is infinite, or beyond 10^300: some runs never get there.");
        }
        source[band] = pivot;
        for (int i = 1; i <= reach; i++) {
            double[] row = rows[k + i];
            double factor = row[band - i] / pivot;
            row[band - i] = factor;
            if (factor != 0) {
                leaks[k + i] += factor * leaks[k];
                for (int j = 1; j <= reach; j++) {
                    row[band - i + j] += factor * source[band + j];
                }
            }
        }
    }

    double[] solve(double[] right) {
        double[] x = right.clone();
        for (int i = 0; i < x.length; i++) {
            double sum = x[i];
            for (int j = Math.min(band, i); j >= 1; j--) {
                sum += rows[i][band - j] * x[i - j];
            }
            x[i] = sum;
        }
        for (int i = x.length - 1; i >= 0; i--) {
            double sum = x[i];
            for (int j = Math.min(band, x.length - 1 - i); j >= 1; j--) {
                sum += rows[i][band + j] * x[i + j];
            }
            x[i] = sum / rows[i][band];
        }
        return x;
    }

    /** Solves the transposed equation: the mean time spent in each state, from these chances at the start. */
    double[] occupation(double[] start) {
        double[] x = start.clone();
        for (int i = 0; i < x.length; i++) {
            x[i] /= rows[i][band];
            for (int j = Math.min(band, x.length - 1 - i); j >= 1; j--) {
                x[i + j] += rows[i][band + j] * x[i];
            }
        }
        for (int i = x.length - 1; i >= 0; i--) {
            for (int j = Math.min(band, i); j >= 1; j--) {
                x[i - j] += rows[i][band - j] * x[i];
            }
        }
        return x;
    }
}
