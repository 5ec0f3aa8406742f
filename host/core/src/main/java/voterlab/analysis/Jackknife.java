package voterlab.analysis;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import voterlab.input.Memory;
import voterlab.model.Clusters;
import voterlab.observables.ClusteredMean;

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

    /** By run, where there are too few groups to be trusted alone. Otherwise empty. */
    private final double[][] singles;

    private final double[] totals;

    record Estimate(double value, double error) {}

    Jackknife(JsonNode experiment, int quantities) {
        runs = experiment.path("runs").asInt();
        clusters = Clusters.of(experiment);
        size = clusters.size() * (int) Math.ceilDiv(clusters.count(runs), MAX_BLOCKS);
        Memory.require(8.0 * MAX_BLOCKS * quantities, "This measurement");
        blocks = new double[Math.ceilDiv(runs, size)][quantities];
        singles = new double[ClusteredMean.isRough(clusters, runs) ? runs : 0][quantities];
        totals = new double[quantities];
    }

    void add(int run, int quantity, double value) {
        blocks[run / size][quantity] += value;
        totals[quantity] += value;
        if (singles.length > 0) {
            singles[run][quantity] += value;
        }
    }

    double total(int quantity) {
        return totals[quantity];
    }

    Estimate ratio(int numerator, int denominator) {
        return estimate(total -> total.applyAsDouble(numerator) / total.applyAsDouble(denominator));
    }

    /** The function gets the total of each quantity. What is not finite comes back as NaN. */
    Estimate estimate(ToDoubleFunction<IntToDoubleFunction> function) {
        return new Estimate(
                finite(function.applyAsDouble(this::total)),
                ClusteredMean.error(clusters, runs, error(blocks, function), () -> error(singles, function)));
    }

    private double error(double[][] sums, ToDoubleFunction<IntToDoubleFunction> function) {
        double[] without = Arrays.stream(sums)
                .mapToDouble(block -> function.applyAsDouble(quantity -> totals[quantity] - block[quantity]))
                .toArray();
        double mean = Arrays.stream(without).average().orElse(0);
        double scatter = Arrays.stream(without)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return sums.length > 1 ? finite(Math.sqrt(scatter * (sums.length - 1) / sums.length)) : Double.NaN;
    }

    private static double finite(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
