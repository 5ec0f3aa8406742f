package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import voterlab.results.MemoryTables;
import voterlab.results.Table;

/** A measured mean. A comparison allows 4.5 standard errors, which is a false-alarm rate of 7e-6 for each. */
record Estimate(double value, double error) {
    static final double SIGMAS = 4.5;

    static Estimate mean(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        double scatter = Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum();
        return new Estimate(mean, Math.sqrt(scatter / (values.length - 1) / values.length));
    }

    /** With an error that holds for grouped runs too. */
    static Estimate ofGroups(double[] values) {
        return mean(IntStream.range(0, values.length / 64)
                .mapToDouble(group ->
                        Arrays.stream(values, 64 * group, 64 * group + 64).sum() / 64)
                .toArray());
    }

    static Estimate variance(double[] values) {
        return mean(squaredDeviations(values));
    }

    static double[] squaredDeviations(double[] values) {
        double mean = mean(values).value;
        return Arrays.stream(values).map(x -> (x - mean) * (x - mean)).toArray();
    }

    static Estimate share(double[] values, DoublePredicate test) {
        return mean(Arrays.stream(values).map(x -> test.test(x) ? 1 : 0).toArray());
    }

    static Estimate at(Table mean, String column, int row) {
        return new Estimate(mean.doubles(column)[row], mean.doubles(column + "_sem")[row]);
    }

    /** An error above the ceiling fails the test, since it would let a wrong value agree. The exact values are given to nine places. */
    boolean agreesWith(double exact, double ceiling) {
        assertThat(error)
                .as("the error of %s, to be compared with %s", this, exact)
                .isBetween(0.0, ceiling);
        return Math.abs(value - exact) <= SIGMAS * error + 1e-9;
    }

    void assertIs(double exact, double ceiling, String what) {
        assertThat(agreesWith(exact, ceiling))
                .as("%s: %s against %s", what, this, exact)
                .isTrue();
    }

    /** The ceiling is for the error of their difference. */
    void assertIs(Estimate other, double ceiling, String what) {
        new Estimate(value, Math.hypot(error, other.error)).assertIs(other.value, ceiling, what);
    }

    static Estimate at(MemoryTables tables, String column, int row) {
        return new Estimate(numbers(tables, "mean", column)[row], numbers(tables, "mean", column + "_sem")[row]);
    }

    static double[] numbers(MemoryTables tables, String table, String column) {
        return tables.values(table, column).stream()
                .mapToDouble(cell -> cell instanceof Number number ? number.doubleValue() : Double.NaN)
                .toArray();
    }
}
