package voterlab.process.rates;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import voterlab.input.InputException;

/**
 * A user's function. Among several in a sweep it has a name.
 *
 * @param parameters what the function was given beside n and k
 * @param rows the k + 1 rates for each degree k; they must not be changed
 */
public record TabulatedRule(String name, Map<String, Number> parameters, SortedMap<Integer, double[]> rows)
        implements Imitation {
    /** The name of one that was given none. */
    public static final String UNNAMED = "custom";

    /** Without the rows, since it is asked for each of up to 10^6 transitions. */
    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public double rate(int n, int k) {
        double[] row = rows.get(k);
        if (row == null) {
            throw new InputException("The `rule` was not tabulated for the degree " + k + ", which a node has.");
        }
        return row[n];
    }

    @Override
    public double most(int others, IntPredicate occurs) {
        return rows(occurs)
                .mapToDouble(row -> others * envelope(row, (row.length - 1.0) / others))
                .max()
                .orElse(0);
    }

    private Stream<double[]> rows(IntPredicate occurs) {
        return rows.values().stream().filter(row -> occurs.test(row.length - 1));
    }

    /** What a line comes to is convex in its slope, so the best is found by narrowing it down. */
    @Override
    public Line line(int others, int largest, IntPredicate occurs) {
        List<double[]> used = rows(occurs).toList();
        double low = 0;
        double high = lineOf(0, used).most(others);
        for (int round = 0; round < 70; round++) {
            double lower = low + (high - low) / 3;
            double higher = high - (high - low) / 3;
            if (lineOf(lower, used).most(others) <= lineOf(higher, used).most(others)) {
                high = higher;
            } else {
                low = lower;
            }
        }
        return lineOf(low == 0 ? 0 : high, used);
    }

    private static Line lineOf(double slope, List<double[]> rows) {
        double base = 0;
        for (double[] row : rows) {
            for (int n = 0; n < row.length; n++) {
                base = Math.max(base, row[n] - slope * n / (row.length - 1));
            }
        }
        return new Line(slope, base);
    }

    /** The least rising, concave function over the rates, at x. By Jensen's inequality, rates for counts whose mean is at
     * most x have a mean of at most this.
     */
    private static double envelope(double[] rates, double x) {
        int[] hull = new int[rates.length];
        int size = 1;
        for (int n = 1; n < rates.length; n++) {
            if (rates[n] > rates[hull[size - 1]]) {
                while (size > 1 && slope(rates, hull[size - 2], n) >= slope(rates, hull[size - 2], hull[size - 1])) {
                    size--;
                }
                hull[size++] = n;
            }
        }
        for (int i = 1; i < size; i++) {
            if (x < hull[i]) {
                return rates[hull[i - 1]] + (x - hull[i - 1]) * slope(rates, hull[i - 1], hull[i]);
            }
        }
        return rates[hull[size - 1]];
    }

    private static double slope(double[] rates, int from, int to) {
        return (rates[to] - rates[from]) / (to - from);
    }

    /** By the cubic through the four nearest counts. */
    @Override
    public double meanField(double share, int k) {
        int points = Math.min(4, k + 1);
        int first = Math.clamp((int) (share * k) - 1, 0, k + 1 - points);
        double rate = 0;
        for (int n = first; n < first + points; n++) {
            double term = rate(n, k);
            for (int other = first; other < first + points; other++) {
                term *= other == n ? 1 : (share * k - other) / (n - other);
            }
            rate += term;
        }
        return Math.max(0, rate);
    }

    @Override
    public boolean revives() {
        return rows.values().stream().anyMatch(row -> row[0] > 0);
    }

    @Override
    public boolean canFreeze() {
        return rows.values().stream().anyMatch(row -> Arrays.stream(row).skip(1).anyMatch(rate -> rate == 0));
    }
}
