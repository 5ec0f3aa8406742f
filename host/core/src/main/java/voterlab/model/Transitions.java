package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import voterlab.input.InputException;
import voterlab.input.Json;

/** For each change from one opinion to another: its strength, its noise, and the opinions whose holders count towards it. Immutable. */
public final class Transitions {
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

    public double strength(int from, int to) {
        return from == to ? 0 : strengths.length == 0 ? 1 : strengths[from * opinions + to];
    }

    public double noise(int from, int to) {
        return from == to ? 0 : noises.length == 0 ? evenNoise : noises[from * opinions + to];
    }

    /** In rising order. It must not be changed. */
    public int[] counted(int from, int to) {
        return table.isEmpty() ? new int[] {to} : counted.getOrDefault(from * opinions + to, new int[] {to});
    }

    public boolean counts(int from, int to, int opinion) {
        return Arrays.binarySearch(counted(from, to), opinion) >= 0;
    }

    public double noiseFrom(int from) {
        return IntStream.range(0, opinions).mapToDouble(to -> noise(from, to)).sum();
    }

    /**
     * A bound on the sum of strength times f over the changes from an opinion. {@code most} bounds the sum of f over so many
     * sets of neighbours that do not overlap.
     */
    public double most(int from, IntToDoubleFunction most) {
        int[] targets = IntStream.range(0, opinions)
                .filter(to -> strength(from, to) > 0)
                .toArray();
        int[] members = Arrays.stream(targets)
                .flatMap(to -> Arrays.stream(counted(from, to)))
                .toArray();
        double[] rising = Arrays.stream(targets)
                .mapToDouble(to -> strength(from, to))
                .sorted()
                .toArray();
        if (Arrays.stream(members).distinct().count() < members.length) {
            return Arrays.stream(rising).sum() * most.applyAsDouble(1);
        }
        // Each step up in strength is shared by all the changes that are at least that strong.
        double bound = 0;
        for (int i = 0; i < rising.length; i++) {
            double step = rising[i] - (i == 0 ? 0 : rising[i - 1]);
            bound += step > 0 ? step * most.applyAsDouble(rising.length - i) : 0;
        }
        return bound;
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
