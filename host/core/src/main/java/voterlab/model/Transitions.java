package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import voterlab.input.InputException;
import voterlab.input.Json;

/** The parameters {@code strength}, {@code noise} and {@code transitions}, as they are stored. They compile to {@link Rates}. Immutable. */
final class Transitions {
    /** The most in a model whose rates need a table of M by M. */
    static final int MAX_OPINIONS = 1024;

    private final int opinions;
    private final List<Transition> table;

    /** By the opinion that is left, then by the one that is taken up. Empty where all are 1, or all {@link #evenNoise}. */
    private final double[] strengths;

    private final double[] noises;
    private final double evenNoise;
    private final Map<Integer, int[]> counted = new HashMap<>();

    /** The parameters as they were given, before the number of opinions is known. */
    record Given(RateList strength, RateList noise, double evenNoise, List<Transition> table) {
        static Given of(Experiment.Builder builder) {
            JsonNode strength = builder.get(Parameter.STRENGTH, Json.NULL);
            JsonNode noise = builder.get(Parameter.NOISE, Json.NULL);
            Json.expect(!strength.isNumber(), strength, "`strength`", "a number for each opinion, as in 0.4/0.6");
            Given given = new Given(
                    RateList.of(strength, "`strength`"),
                    RateList.of(noise, "`noise`"),
                    noise.isNumber() ? RateList.checked(noise.asDouble(), "`noise`") : 0,
                    Transition.all(builder.get(Parameter.TRANSITIONS, Json.NULL)));
            InputException.unless(
                    given.table.isEmpty()
                            || (strength.isNull()
                                    && given.evenNoise == 0
                                    && given.noise.values().isEmpty()),
                    "`transitions` takes the place of `strength` and `noise`. Give them as its columns.");
            return given;
        }

        /** The number of opinions where nothing else gives it, but there are at least so many. */
        int impliedOpinions(int least) {
            return IntStream.concat(
                            IntStream.of(least, strength.impliedOpinions(least), noise.impliedOpinions(least)),
                            table.stream().mapToInt(row -> row.highestOpinion() + 1))
                    .max()
                    .orElseThrow();
        }

        boolean isEven() {
            return strength.values().isEmpty() && noise.values().isEmpty() && table.isEmpty();
        }
    }

    Transitions(Given given, int opinions) {
        this.opinions = opinions;
        table = given.table;
        int cells = table.isEmpty() ? 0 : opinions * opinions;
        double[] strength = given.strength.values().isEmpty() ? new double[cells] : given.strength.matrix(opinions);
        double[] noise = given.noise.values().isEmpty() ? new double[cells] : given.noise.matrix(opinions);
        for (Transition row : table) {
            InputException.unless(
                    row.highestOpinion() < opinions,
                    "The change from " + row.from() + " to " + row.to() + " in `transitions` names the opinion "
                            + row.highestOpinion() + ", but `opinions` or `init` has only 0 to " + (opinions - 1)
                            + ".");
            int cell = row.from() * opinions + row.to();
            strength[cell] = row.strength();
            noise[cell] = row.noise();
            counted.put(cell, row.counts().stream().mapToInt(opinion -> opinion).toArray());
        }
        boolean isEven = noise.length > 0 && table.isEmpty() && isAll(noise, noise[1]);
        evenNoise = isEven ? noise[1] : given.evenNoise;
        noises = isEven ? new double[0] : noise;
        strengths = table.isEmpty() && isAll(strength, 1) ? new double[0] : strength;
    }

    private boolean isAll(double[] matrix, double value) {
        return IntStream.range(0, matrix.length)
                .allMatch(cell -> cell / opinions == cell % opinions || matrix[cell] == value);
    }

    /** Every change has the experiment's rule, and every state shows the opinion of its own number. */
    Rates compile(Imitation rule, Activity activity, boolean weighted) {
        return new Rates(
                IntStream.range(0, opinions).toArray(),
                (from, to) -> change(from, to, rule),
                strengths.length + noises.length == 0,
                activity,
                weighted);
    }

    private Change change(int from, int to, Imitation rule) {
        int cell = from * opinions + to;
        return new Change(
                counted.getOrDefault(cell, new int[] {to}),
                rule,
                from == to ? 0 : strengths.length == 0 ? 1 : strengths[cell],
                from == to ? 0 : noises.length == 0 ? evenNoise : noises[cell]);
    }

    /** The noise that all changes have, or 0 if they differ in it. */
    double evenNoise() {
        return evenNoise;
    }

    boolean hasStrengths() {
        return table.isEmpty() && strengths.length > 0;
    }

    boolean hasNoises() {
        return table.isEmpty() && noises.length > 0;
    }

    /** Empty unless they were given as {@code transitions}. */
    List<Transition> table() {
        return table;
    }

    String strengthText() {
        return hasStrengths()
                ? RateList.text(strengths, opinions)
                : String.join("/", Collections.nCopies(opinions, "1"));
    }

    /** A number, or else text. */
    Object noiseValue() {
        return hasNoises() ? RateList.text(noises, opinions) : evenNoise;
    }
}
