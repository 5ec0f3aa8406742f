package voterlab.parameters;

import static voterlab.input.InputException.unless;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.process.rates.Imitation;
import voterlab.process.rates.MultiOpinionRule;
import voterlab.process.rates.TabulatedRule;

/** Reads and writes the parameter {@code rule}: a name, or a user's function as its rates for each degree. */
public final class Rules {
    private static final String NAME = "name";
    private static final String PARAMETERS = "parameters";

    private Rules() {}

    /** Whether the rule that {@link #of} makes of this has an exponent. */
    public static boolean hasQ(JsonNode json) {
        return !json.isObject() && !json.asText().matches("(threshold|potts):.*|plurality");
    }

    /** From a rule's name, or an object with the rates for each degree. q is null if it is not given. */
    public static Imitation of(JsonNode json, @Nullable Double q, int opinions) {
        if (json.isObject()) {
            return tabulated(json);
        }
        String text = json.isNull() ? "power" : Json.text(json, "`rule`");
        if (text.startsWith("threshold:")) {
            return new Imitation.Threshold(
                    Numbers.real(text.substring(text.indexOf(':') + 1), "The threshold of `rule`"));
        }
        if (text.startsWith(MultiOpinionRule.POTTS)) {
            double beta = Numbers.real(text.substring(MultiOpinionRule.POTTS.length()), "The β of `rule`");
            InputException.unless(Double.isFinite(beta), "The β of `rule` must be finite. Its limit is plurality.");
            return new MultiOpinionRule(MultiOpinionRule.Kind.POTTS, beta, opinions);
        }
        if (text.equals("plurality")) {
            return new MultiOpinionRule(MultiOpinionRule.Kind.PLURALITY, 0, opinions);
        }
        unless(
                text.matches("power|no-repetition|normalised"),
                "`rule` must be power, no-repetition, threshold:0.5, plurality, potts:1, normalised or in Python a function of n and k, not '"
                        + text + "'.");
        if (q == null || !(q > 0 && Double.isFinite(q))) {
            throw new InputException("`q` must be a finite number above 0"
                    + (q == null ? ", and is missing or NaN." : ", not " + Numbers.show(q) + "."));
        }
        return text.equals("power")
                ? new Imitation.Power(q)
                : text.equals("normalised")
                        ? new MultiOpinionRule(MultiOpinionRule.Kind.NORMALISED, q, opinions)
                        : new Imitation.NoRepetition(q);
    }

    private static TabulatedRule tabulated(JsonNode json) {
        SortedMap<Integer, double[]> rows = new TreeMap<>();
        json.forEachEntry((degree, rates) -> {
            if (!degree.equals(NAME) && !degree.equals(PARAMETERS)) {
                int k = Numbers.integer(degree, "Each degree of `rule`");
                Json.expect(k > 0 && rates.size() == k + 1L, rates, "The `rule` for k = " + k, "k + 1 rates");
                double[] row = new double[k + 1];
                Arrays.setAll(row, n -> rate(rates.path(n), n, k));
                rows.put(k, row);
            }
        });
        unless(
                rows.values().stream().flatMapToDouble(Arrays::stream).anyMatch(rate -> rate > 0),
                "`rule` gives only rates of 0.");
        Map<String, Number> parameters = new LinkedHashMap<>();
        json.path(PARAMETERS)
                .forEachEntry((name, value) ->
                        parameters.put(name, value.isNumber() ? value.numberValue() : value.asDouble()));
        return new TabulatedRule(json.path(NAME).asText(TabulatedRule.UNNAMED), parameters, rows);
    }

    private static double rate(JsonNode rate, int n, int k) {
        if (!(rate.isNumber() && rate.asDouble() >= 0 && Double.isFinite(rate.asDouble()))) {
            throw new InputException("`rule` gives " + rate.asText() + " at n = " + n + ", k = " + k
                    + ", but a rate must be a finite number from 0 up.");
        }
        return rate.asDouble();
    }

    /** As it is stored. Of a function, only the degrees that {@code kept} takes are written. */
    static Object stored(Imitation rule, IntPredicate kept) {
        if (!(rule instanceof TabulatedRule function)) {
            return rule.name();
        }
        Map<String, Object> json = new LinkedHashMap<>();
        if (!function.name().equals(TabulatedRule.UNNAMED)) {
            json.put(NAME, function.name());
        }
        if (!function.parameters().isEmpty()) {
            json.put(PARAMETERS, function.parameters());
        }
        function.rows().keySet().stream()
                .filter(kept::test)
                .forEach(k -> json.put(k.toString(), function.rows().get(k)));
        return json;
    }
}
