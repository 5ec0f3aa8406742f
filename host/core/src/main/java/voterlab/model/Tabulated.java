package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;

/** A user's function. Among several in a sweep it has a name, and may have parameters. */
public final class Tabulated implements Imitation {
    private static final String PARAMETERS = "parameters";
    static final String NAME = "name";

    private final SortedMap<Integer, double[]> rows = new TreeMap<>();

    private final ObjectNode label;

    private Tabulated(ObjectNode label) {
        this.label = label;
    }

    @Override
    public String name() {
        return label.path(NAME).asText("custom");
    }

    /** Only the graph's own degrees count, so that it is the same whatever else was tabulated for a sweep. */
    @Override
    public String key(GraphSpec graph) {
        BitSet degrees = graph.degrees();
        return rows.entrySet().stream()
                .filter(row -> degrees.get(row.getKey()))
                .flatMapToDouble(row -> Arrays.stream(row.getValue()))
                .mapToObj(Double::toHexString)
                .collect(Collectors.joining(" ", name() + " ", ""));
    }

    static Tabulated of(JsonNode json) {
        Tabulated rule = new Tabulated(Json.object());
        json.forEachEntry((degree, rates) -> {
            if (degree.equals(NAME) || degree.equals(PARAMETERS)) {
                rule.label.set(degree, rates);
                return;
            }
            int k = Numbers.integer(degree, "Each degree of `rule`");
            Json.expect(k > 0 && rates.size() == k + 1L, rates, "The `rule` for k = " + k, "k + 1 rates");
            double[] row = new double[k + 1];
            for (int n = 0; n <= k; n++) {
                row[n] = rates.path(n).isNumber() ? rates.path(n).asDouble() : Double.NaN;
                if (!(row[n] >= 0 && Double.isFinite(row[n]))) {
                    throw new InputException("`rule` gives " + rates.path(n).asText() + " at n = " + n + ", k = " + k
                            + ", but a rate must be a finite number from 0 up.");
                }
            }
            rule.rows.put(k, row);
        });
        if (rule.rows.values().stream().flatMapToDouble(Arrays::stream).noneMatch(rate -> rate > 0)) {
            throw new InputException("`rule` gives only rates of 0.");
        }
        return rule;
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
        return rows.entrySet().stream()
                .filter(row -> occurs.test(row.getKey()))
                .mapToDouble(row -> others * envelope(row.getValue(), (double) row.getKey() / others))
                .max()
                .orElse(0);
    }

    /** What a line comes to is convex in its slope, so the best is found by narrowing it down. */
    @Override
    public Line line(int others, int largest, IntPredicate occurs) {
        List<double[]> used = rows.entrySet().stream()
                .filter(row -> occurs.test(row.getKey()))
                .map(Map.Entry::getValue)
                .toList();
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

    /** The values that the function was given beside n and k, by name. */
    public JsonNode parameters() {
        return label.path(PARAMETERS);
    }

    @Override
    public boolean revives() {
        return rows.values().stream().anyMatch(row -> row[0] > 0);
    }

    @Override
    public boolean canFreeze() {
        return rows.values().stream().anyMatch(row -> Arrays.stream(row).skip(1).anyMatch(rate -> rate == 0));
    }

    @Override
    public JsonNode json() {
        ObjectNode json = label.deepCopy();
        rows.forEach((k, row) -> {
            ArrayNode rates = json.putArray(k.toString());
            Arrays.stream(row).forEach(rates::add);
        });
        return json;
    }
}
