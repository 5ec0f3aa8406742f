package voterlab.analysis;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import voterlab.input.Memory;

/**
 * Sums over groups of consecutive runs, from which any smooth function of the totals gets a standard error by the
 * jackknife. Runs that share a graph are in one group.
 */
final class Jackknife {
    private static final int MAX_GROUPS = 500;

    private final int size;
    private final double[][] sums;
    private final double[] totals;

    record Estimate(double value, double error) {}

    Jackknife(JsonNode experiment, int quantities) {
        int runs = experiment.path("runs").asInt();
        int cluster = experiment.path("runs_per_graph").asInt(1);
        size = cluster * Math.ceilDiv(Math.ceilDiv(runs, cluster), MAX_GROUPS);
        Memory.require(8.0 * MAX_GROUPS * quantities, "This measurement");
        sums = new double[Math.ceilDiv(runs, size)][quantities];
        totals = new double[quantities];
    }

    void add(int run, int quantity, double value) {
        sums[run / size][quantity] += value;
        totals[quantity] += value;
    }

    double total(int quantity) {
        return totals[quantity];
    }

    Estimate ratio(int numerator, int denominator) {
        return estimate(total -> total.applyAsDouble(numerator) / total.applyAsDouble(denominator));
    }

    /** The function gets the total of each quantity. What is not finite comes back as NaN. */
    Estimate estimate(ToDoubleFunction<IntToDoubleFunction> function) {
        double[] without = Arrays.stream(sums)
                .mapToDouble(group -> function.applyAsDouble(quantity -> totals[quantity] - group[quantity]))
                .toArray();
        double mean = Arrays.stream(without).average().orElseThrow();
        double scatter = Arrays.stream(without)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        double error = Math.sqrt(scatter * (sums.length - 1) / sums.length);
        return new Estimate(finite(function.applyAsDouble(this::total)), sums.length > 1 ? finite(error) : Double.NaN);
    }

    private static double finite(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
