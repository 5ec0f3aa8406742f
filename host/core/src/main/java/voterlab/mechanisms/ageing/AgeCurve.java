package voterlab.mechanisms.ageing;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.input.Recipe;
import voterlab.parameters.RateList;

/** The factor g on a node's imitation, as a function of its age. */
public sealed interface AgeCurve {
    double at(double age);

    /** The most that it is at this age or later. */
    default double mostFrom(double age) {
        return Math.max(at(age), floor());
    }

    /** Its limit for old nodes. */
    double floor();

    /** As it is stored. */
    String text();

    /** Its parameters by name. */
    Map<String, Double> numbers();

    /** From inverse:b=1,c=2, exponential:scale=10,floor=0.1, 0/0.5/1 or a list. */
    static AgeCurve parse(JsonNode given, String what) {
        String text = given.isTextual() ? given.asText() : "";
        if (text.startsWith("inverse:")) {
            Recipe recipe = new Recipe(text, "inverse:b=1,c=2");
            return new Inverse(positive(recipe, "b"), positive(recipe, "c"));
        }
        if (text.startsWith("exponential:")) {
            Recipe recipe = new Recipe(text, "exponential:scale=10,floor=0.1");
            double scale = positive(recipe, "scale");
            double floor = recipe.has("floor") ? recipe.real("floor") : 0;
            return new Exponential(scale, RateList.checked(floor, "The floor of " + what));
        }
        Json.expect(
                given.isArray() ? !given.path(0).isArray() : text.matches("[^a-df-zA-DF-Z]+"),
                given,
                what,
                "inverse:b=1,c=2, exponential:scale=10,floor=0.1, or a factor for each whole age, as in 0/0.5/1");
        return new Steps(RateList.of(given, what).values().stream()
                .mapToDouble(value -> RateList.checked(value, "Each number of " + what))
                .toArray());
    }

    private static double positive(Recipe recipe, String name) {
        double value = recipe.real(name);
        InputException.unless(
                value > 0 && Double.isFinite(value),
                "The " + name + " of `ageing` must be a finite number above 0, not " + Numbers.show(value) + ".");
        return value;
    }

    /** b/(c + age). */
    record Inverse(double b, double c) implements AgeCurve {
        @Override
        public double at(double age) {
            return b / (c + age);
        }

        @Override
        public double floor() {
            return 0;
        }

        @Override
        public String text() {
            return "inverse:b=" + Numbers.spell(b) + ",c=" + Numbers.spell(c);
        }

        @Override
        public Map<String, Double> numbers() {
            return new TreeMap<>(Map.of("b", b, "c", c));
        }
    }

    /** From 1 towards its floor. */
    record Exponential(double scale, double floor) implements AgeCurve {
        @Override
        public double at(double age) {
            return floor + (1 - floor) * StrictMath.exp(-age / scale);
        }

        @Override
        public String text() {
            return "exponential:scale=" + Numbers.spell(scale) + ",floor=" + Numbers.spell(floor);
        }

        @Override
        public Map<String, Double> numbers() {
            return new TreeMap<>(Map.of("scale", scale, "floor", floor));
        }
    }

    /** By the whole part of the age. The last holds from there on. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Steps(double[] values, double[] bounds) implements AgeCurve {
        Steps(double[] values) {
            this(values, values.clone());
            for (int age = values.length - 2; age >= 0; age--) {
                bounds[age] = Math.max(bounds[age], bounds[age + 1]);
            }
        }

        @Override
        public double at(double age) {
            return values[(int) Math.min(age, values.length - 1)];
        }

        @Override
        public double mostFrom(double age) {
            return bounds[(int) Math.min(age, values.length - 1)];
        }

        @Override
        public double floor() {
            return values[values.length - 1];
        }

        @Override
        public String text() {
            return Arrays.stream(values).mapToObj(Numbers::spell).collect(Collectors.joining("/"));
        }

        @Override
        public Map<String, Double> numbers() {
            return Map.of();
        }
    }
}
