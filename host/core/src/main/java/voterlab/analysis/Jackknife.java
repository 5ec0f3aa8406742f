package voterlab.analysis;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import voterlab.input.Memory;
import voterlab.model.Clusters;
import voterlab.model.ExperimentInfo;
import voterlab.observables.ClusteredMean;
import voterlab.observables.Doubles;
import voterlab.observables.Measured;
import voterlab.progress.Monitor;

/**
 * Sums over blocks of consecutive runs, from which any smooth function of the totals gets a standard error by the
 * jackknife. No block cuts one of the {@link Clusters}.
 */
final class Jackknife {
    private static final int MAX_BLOCKS = 500;

    private final Clusters clusters;
    private final int runs;
    private final int size;
    private final double[][] blocks;

    /** By run or by small blocks of runs, where there are too few clusters to be trusted alone. Otherwise empty. */
    private final double[][] singles;

    private final double[] totals;

    Jackknife(ExperimentInfo experiment, int quantities) {
        runs = experiment.runs();
        clusters = experiment.clusters();
        size = clusters.size() * (int) Math.ceilDiv(clusters.count(runs), MAX_BLOCKS);
        Memory.require(8.0 * MAX_BLOCKS * quantities, "This measurement");
        blocks = new double[Math.ceilDiv(runs, size)][quantities];
        singles = new double[ClusteredMean.needsRuns(clusters, runs) ? Math.min(runs, MAX_BLOCKS) : 0][quantities];
        totals = new double[quantities];
    }

    void add(int run, int quantity, double value) {
        blocks[run / size][quantity] += value;
        totals[quantity] += value;
        if (singles.length > 0) {
            singles[(int) ((long) run * singles.length / runs)][quantity] += value;
        }
    }

    /** Whether too few clusters add to a quantity for an error that rests on it to be trusted. */
    private boolean isRough(int quantity) {
        return ClusteredMean.isRough(clusters, runs)
                || Arrays.stream(blocks).filter(block -> block[quantity] != 0).count() < ClusteredMean.ENOUGH;
    }

    /** Warns if that holds for any of these quantities that has anything in it. {@code what} names their errors. */
    void caution(IntStream quantities, String what, Monitor monitor) {
        if (quantities.anyMatch(quantity -> totals[quantity] != 0 && isRough(quantity))) {
            String kind = clusters.kind().name().toLowerCase(Locale.ROOT);
            String few = "the error of " + what + " is rough or absent, since fewer than " + ClusteredMean.ENOUGH + " "
                    + kind + "s add to it. More `runs` would mend that";
            monitor.note(Monitor.WARNING + ClusteredMean.caution(clusters, runs).orElse(few));
        }
    }

    double total(int quantity) {
        return totals[quantity];
    }

    Measured ratio(int numerator, int denominator) {
        return estimate(total -> total.applyAsDouble(numerator) / total.applyAsDouble(denominator));
    }

    /** The function gets the total of each quantity. What is not finite comes back as NaN. */
    Measured estimate(ToDoubleFunction<IntToDoubleFunction> function) {
        return new Measured(
                finite(function.applyAsDouble(this::total)),
                ClusteredMean.error(clusters, runs, error(blocks, function), () -> error(singles, function)));
    }

    private double error(double[][] sums, ToDoubleFunction<IntToDoubleFunction> function) {
        double[] without = Doubles.of(sums.length, block -> function.applyAsDouble(i -> totals[i] - sums[block][i]));
        double mean = Arrays.stream(without).average().orElse(0);
        double scatter = Doubles.sum(Doubles.map(without, value -> (value - mean) * (value - mean)));
        return sums.length > 1 ? finite(Math.sqrt(scatter * (sums.length - 1) / sums.length)) : Double.NaN;
    }

    private static double finite(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
