package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.input.Recipe;
import voterlab.input.TextFile;

/**
 * A factor g on a node's imitation, by how long it has shown its opinion.
 *
 * @param countsAttempts whether the age is the number of times that the node was called since, and not the time
 */
public record Ageing(Curve curve, boolean countsAttempts) {
    private static final String WHAT = "`ageing`";

    /** The function g. */
    public sealed interface Curve {
        double at(double age);

        /** The most that it is at this age or later. */
        double mostFrom(double age);

        /** Its limit for old nodes. */
        double floor();

        /** As it is stored. */
        String text();

        /** Its parameters by name. */
        Map<String, Double> numbers();
    }

    static Optional<Ageing> of(Experiment.Builder given) {
        String age = given.get(Parameter.AGE, "time");
        InputException.unless(
                List.of("time", "attempts").contains(age),
                "`age` must be time or attempts, not " + TextFile.quote(age) + ".");
        InputException.unless(
                given.get(Parameter.AGEING).isPresent()
                        || given.get(Parameter.AGE).isEmpty(),
                "`age` needs `ageing`, the factor for each age.");
        return given.get(Parameter.AGEING).map(curve -> new Ageing(curve, age.equals("attempts")));
    }

    /** From inverse:b=1,c=2, exponential:scale=10,floor=0.1, 0/0.5/1 or a list. */
    static Curve parse(JsonNode given) {
        String text = given.isTextual() ? given.asText() : "";
        if (text.startsWith("inverse:")) {
            Recipe recipe = new Recipe(text, "inverse:b=1,c=2");
            return new Inverse(positive(recipe, "b"), positive(recipe, "c"));
        }
        if (text.startsWith("exponential:")) {
            Recipe recipe = new Recipe(text, "exponential:scale=10,floor=0.1");
            return new Exponential(
                    positive(recipe, "scale"),
                    recipe.has("floor") ? RateList.checked(recipe.real("floor"), "The floor of " + WHAT) : 0);
        }
        Json.expect(
                given.isArray() ? !given.path(0).isArray() : text.matches("[^a-df-zA-DF-Z]+"),
                given,
                WHAT,
                "inverse:b=1,c=2, exponential:scale=10,floor=0.1, or a factor for each whole age, as in 0/0.5/1");
        return new Steps(RateList.of(given, WHAT).values().stream()
                .mapToDouble(value -> RateList.checked(value, "Each number of " + WHAT))
                .toArray());
    }

    private static double positive(Recipe recipe, String name) {
        double value = recipe.real(name);
        InputException.unless(
                value > 0 && Double.isFinite(value),
                "The " + name + " of " + WHAT + " must be a finite number above 0, not " + Numbers.show(value) + ".");
        return value;
    }

    private record Inverse(double b, double c) implements Curve {
        @Override
        public double at(double age) {
            return b / (c + age);
        }

        @Override
        public double mostFrom(double age) {
            return at(age);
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

    private record Exponential(double scale, double floor) implements Curve {
        @Override
        public double at(double age) {
            return floor + (1 - floor) * StrictMath.exp(-age / scale);
        }

        @Override
        public double mostFrom(double age) {
            return floor > 1 ? floor : at(age);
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
    private static final class Steps implements Curve {
        private final double[] values;
        private final double[] bounds;

        Steps(double[] values) {
            this.values = values;
            bounds = values.clone();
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
