package voterlab.theory.exact;

import java.util.function.IntPredicate;
import voterlab.input.InputException;
import voterlab.progress.Interrupts;

/**
 * Solves what {@link BandedElimination} does by the sweeps of Gauss and Seidel. That suits a chain whose moves go far in the numbering, as long as
 * it stops soon. From 0 the values only rise, and nothing is subtracted.
 */
record GaussSeidel(Chain chain, IntPredicate stops) {
    private static final double SETTLED = 1e-14;
    private static final double MAX_WORK = 1e10;

    double[] solve(double[] right) {
        double[] x = new double[right.length];
        for (double work = 0; work < MAX_WORK; work += (double) chain.moves + 1000) {
            boolean settled = true;
            for (int i = 0; i < x.length; i++) {
                double sum = right[i];
                double out = stops.test(i) ? 1 : 0;
                for (int m = stops.test(i) ? -1 : chain.targets[i].length - 1; m >= 0; m--) {
                    sum += chain.rates[i][m] * x[chain.targets[i][m]];
                    out += chain.rates[i][m];
                }
                settled &= sum / out - x[i] <= SETTLED * x[i];
                x[i] = sum / out;
            }
            if (settled) {
                return x;
            }
            Interrupts.check();
        }
        throw new InputException("The master equation has " + x.length
                + " states here, too many to solve for such long times. Use a smaller graph, or simulate.");
    }
}
