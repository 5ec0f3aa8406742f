package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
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

/** The rule f(n, k): the rate at which a node of degree k takes up an opinion that n of its neighbours hold. */
public sealed interface Imitation {
    /** For k of at least 1. */
    double rate(int n, int k);

    /** The rate for a share of the weights. Only the power and the threshold have one. */
    default double rate(double share) {
        throw new UnsupportedOperationException("This rule needs whole counts");
    }

    /** A bound on the sum of a node's rates for so many other opinions, for the degrees that {@code occurs} takes. */
    double most(int others, IntPredicate occurs);

    /** A bound on the rule: f(n, k) is at most {@code slope · n/k + base}. */
    record Line(double slope, double base) {
        /** What it comes to for so many other opinions together. */
        public double most(int others) {
            return slope + others * base;
        }
    }

    /** The line that comes to the least for so many other opinions, for the degrees up to a largest that {@code occurs} takes. */
    Line line(int others, int largest, IntPredicate occurs);

    /** The rate for a share of k neighbours, where k is large. */
    default double meanField(double share, int k) {
        return rate(share);
    }

    /** Whether an opinion that no neighbour holds can have a rate. */
    default boolean revives() {
        return false;
    }

    /** Whether a node can have a rate of 0 for an opinion that a neighbour holds. */
    default boolean canFreeze() {
        return true;
    }

    /** As it stands under "rule". */
    JsonNode json();

    /** In a word. */
    default String name() {
        return json().asText();
    }

    /** What tells it from other rules in the key of the random numbers. */
    default String key(GraphSpec graph) {
        return name();
    }

    /**
     * The q of the power that favours a majority among k neighbours as much as this rule does, on the whole. It is infinite where a
     * minority cannot be followed.
     */
    default double exponent(int k) {
        double own = 0;
        double linear = 0;
        for (int n = 1, step = 1 + k / 1000; 2 * n < k; n += step) {
            own += rate(n, k) == rate(k - n, k) ? 0 : Math.log(rate(n, k) / rate(k - n, k));
            linear += Math.log((double) n / (k - n));
        }
        return linear == 0 || Double.isNaN(own) ? 1 : Math.max(0, own / linear);
    }

    /** Whether the rule that {@link #of} makes of this has an exponent. */
    static boolean hasQ(JsonNode json) {
        return !json.isObject() && !json.asText().startsWith("threshold:");
    }

    /** From power, no-repetition, threshold:0.5, or an object with the rates for each degree. q is NaN if it is not given. */
    static Imitation of(JsonNode json, double q) {
        if (json.isObject()) {
            return Tabulated.of(json);
        }
        String text = json.isNull() ? "power" : Json.text(json, "`rule`");
        if (text.startsWith("threshold:")) {
            return new Threshold(Numbers.real(text.substring(text.indexOf(':') + 1), "The threshold of `rule`"));
        }
        if (!text.equals("power") && !text.equals("no-repetition")) {
            throw new InputException(
                    "`rule` must be power, no-repetition, threshold:0.5 or in Python a function of n and k, not '"
                            + text + "'.");
        }
        if (!(q > 0 && Double.isFinite(q))) {
            throw new InputException("`q` must be a finite number above 0"
                    + (Double.isNaN(q) ? ", and is missing or NaN." : ", not " + Numbers.show(q) + "."));
        }
        return text.equals("power") ? new Power(q) : new NoRepetition(q);
    }

    /** (n/k)^q. */
    record Power(double q) implements Imitation {
        @Override
        public double rate(int n, int k) {
            return rate((double) n / k);
        }

        @Override
        public double rate(double share) {
            return share == 0 ? 0 : StrictMath.pow(share, q);
        }

        @Override
        public double most(int others, IntPredicate occurs) {
            return q < 1 ? StrictMath.pow(others, 1 - q) : 1;
        }

        @Override
        public Line line(int others, int largest, IntPredicate occurs) {
            double most = most(Math.clamp(largest, 1, others), occurs);
            return q >= 1 || largest <= others ? new Line(most, 0) : new Line(q * most, (1 - q) * most / others);
        }

        @Override
        public double exponent(int k) {
            return q;
        }

        @Override
        public boolean canFreeze() {
            return false;
        }

        @Override
        public JsonNode json() {
            return JsonNodeFactory.instance.textNode("power");
        }
    }

    /** The q-voter model: the chance that q different neighbours all hold the opinion, and 0 where k is less than q. */
    record NoRepetition(double q) implements Imitation {
        public NoRepetition {
            if (q != Math.rint(q) || q > 1000) {
                throw new InputException(
                        "The `rule` no-repetition needs a whole `q` up to 1000, not " + Numbers.show(q) + ".");
            }
        }

        @Override
        public double rate(int n, int k) {
            double chance = n < q ? 0 : 1;
            for (int asked = 0; asked < q && chance > 0; asked++) {
                chance *= (double) (n - asked) / (k - asked);
            }
            return chance;
        }

        @Override
        public double most(int others, IntPredicate occurs) {
            return 1;
        }

        @Override
        public Line line(int others, int largest, IntPredicate occurs) {
            return new Line(1, 0);
        }

        @Override
        public double meanField(double share, int k) {
            return new Power(q).rate(share);
        }

        @Override
        public JsonNode json() {
            return JsonNodeFactory.instance.textNode("no-repetition");
        }
    }

    /** 1 where n/k is at least the share, and otherwise 0. */
    record Threshold(double share) implements Imitation {
        public Threshold {
            if (!(share > 0 && share <= 1)) {
                throw new InputException(
                        "The threshold of `rule` must be above 0 and at most 1, not " + Numbers.show(share) + ".");
            }
        }

        @Override
        public double rate(int n, int k) {
            return (double) n / k >= share ? 1 : 0;
        }

        @Override
        public double rate(double held) {
            return held >= leastWeight() ? 1 : 0;
        }

        /** A sum of weights that ties with the share must reach it, however it was rounded. */
        public double leastWeight() {
            return share * (1 - 1e-12);
        }

        @Override
        public double most(int others, IntPredicate occurs) {
            return Math.min(others, Math.floor(1 / share + 1e-9));
        }

        @Override
        public Line line(int others, int largest, IntPredicate occurs) {
            return others * share > 1 ? new Line(1 / share, 0) : new Line(0, 1);
        }

        @Override
        public JsonNode json() {
            return JsonNodeFactory.instance.textNode("threshold:" + share);
        }
    }

    /** A user's function. Among several in a sweep it has a name, and may have parameters. */
    final class Tabulated implements Imitation {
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

        private static Tabulated of(JsonNode json) {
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
                        throw new InputException("`rule` gives " + rates.path(n).asText() + " at n = " + n + ", k = "
                                + k + ", but a rate must be a finite number from 0 up.");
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
                throw new InputException(
                        "The `rule` was not tabulated for the degree " + k + ", which this graph has.");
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
                    while (size > 1
                            && slope(rates, hull[size - 2], n) >= slope(rates, hull[size - 2], hull[size - 1])) {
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
            return rows.values().stream()
                    .anyMatch(row -> Arrays.stream(row).skip(1).anyMatch(rate -> rate == 0));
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
}
