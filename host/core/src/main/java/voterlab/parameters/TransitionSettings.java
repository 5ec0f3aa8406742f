package voterlab.parameters;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.input.TextFile;
import voterlab.process.Types;
import voterlab.process.rates.Activity;
import voterlab.process.rates.Imitation;
import voterlab.process.rates.Rates;
import voterlab.process.rates.States;
import voterlab.process.rates.Transition;

/** The parameters {@code strength}, {@code noise} and {@code transitions}, as they are stored. They compile to {@link Rates}. Immutable. */
public final class TransitionSettings {
    /** The most in a model whose rates need a table of M by M. */
    static final int MAX_OPINIONS = 1024;

    final int opinions;

    /** Empty unless they were given as {@code transitions}. */
    final List<TransitionRow> table;

    /** By the opinion that is left, then by the one that is taken up. Empty where all are 1, or all {@link #evenNoise}. */
    final double[] strengths;

    final double[] noises;

    /** The noise that all changes have, or 0 if they differ in it. */
    final double evenNoise;

    private final boolean imitates;

    /** The parameters as they were given, before the number of opinions is known. */
    record Given(RateList strength, RateList noise, double evenNoise, List<TransitionRow> table, boolean imitates) {
        /** {@code values} are those that a cell can name. */
        static Given of(Settings settings, Map<String, Object> values, boolean imitates) {
            JsonNode strength = settings.get(ModelParameters.STRENGTH, Json.NULL);
            JsonNode noise = settings.get(ModelParameters.NOISE, Json.NULL);
            Json.expect(!strength.isNumber(), strength, "`strength`", "a number for each opinion, as in 0.4/0.6");
            Given given = new Given(
                    RateList.of(strength, "`strength`"),
                    RateList.of(noise, "`noise`"),
                    noise.isNumber() ? RateList.checked(noise.asDouble(), "`noise`") : 0,
                    TransitionRow.all(settings.get(ModelParameters.TRANSITIONS, Json.NULL), values),
                    imitates);
            boolean hasNoise = given.evenNoise != 0 || !given.noise.values().isEmpty();
            InputException.unless(
                    given.table.isEmpty() || (strength.isNull() && !hasNoise),
                    "`transitions` takes the place of `strength` and `noise`. Give them as its columns.");
            return given;
        }

        /** The number of opinions where nothing else gives it, but there are at least so many. */
        int impliedOpinions(int least) {
            int ofLists = Math.max(strength.impliedOpinions(least), noise.impliedOpinions(least));
            IntStream ofRows = table.stream().mapToInt(row -> row.highestOpinion() + 1);
            return ofRows.reduce(Math.max(least, ofLists), Math::max);
        }

        boolean isEven() {
            return strength.values().isEmpty() && noise.values().isEmpty() && table.isEmpty();
        }
    }

    /** {@code shows} has an opinion for each own state. */
    TransitionSettings(Given given, int[] shows) {
        opinions = shows.length;
        imitates = given.imitates;
        for (TransitionRow row : given.table) {
            InputException.unless(
                    row.highestOpinion() < opinions,
                    "The change from " + row.from() + " to " + row.to() + " in `transitions` names the opinion "
                            + row.highestOpinion() + ", but `opinions` or `init` has only 0 to " + (opinions - 1)
                            + ".");
        }
        table = given.table.stream().map(row -> row.counting(shows)).toList();
        double[] strength = given.strength.values().isEmpty() ? new double[0] : given.strength.matrix(opinions);
        double[] noise = given.noise.values().isEmpty() ? new double[0] : given.noise.matrix(opinions);
        boolean isEven = noise.length > 0 && isAll(noise, noise[1]);
        evenNoise = isEven ? noise[1] : given.evenNoise;
        noises = isEven ? new double[0] : noise;
        strengths = isAll(strength, 1) ? new double[0] : strength;
    }

    private boolean isAll(double[] matrix, double value) {
        return IntStream.range(0, matrix.length)
                .allMatch(cell -> cell / opinions == cell % opinions || matrix[cell] == value);
    }

    /** For each type its kind. Those that no row names share one. */
    int[] kinds(Types types) {
        Set<String> named = new HashSet<>();
        for (TransitionRow row : table) {
            if (row.type() != null && named.add(row.type()) && !types.names().contains(row.type())) {
                String known = TextFile.shortened(String.join(", ", types.names()), 100);
                throw new InputException(
                        "`transitions` has the type " + TextFile.quote(row.type()) + ", which no node has. "
                                + (types.exist() ? "Those of `types` are " + known + "." : "Give `types`."));
            }
        }
        Map<String, Integer> kinds = new HashMap<>();
        return (types.exist() ? types.names() : List.of(""))
                .stream()
                        .mapToInt(name -> kinds.computeIfAbsent(named.contains(name) ? name : "", _ -> kinds.size()))
                        .toArray();
    }

    /** {@code rules} gives that of a row with its own. A row for a type takes the place of one for all. */
    Rates compile(
            States states,
            Types types,
            Imitation usual,
            Function<TransitionRow, Imitation> rules,
            Activity activity,
            boolean weighted) {

        Transition none = new Transition(new int[0], usual, 0, 0);
        Map<Integer, Transition> listed = new HashMap<>();
        for (TransitionRow row : table) {
            int[] counted = Objects.requireNonNull(row.counts()).stream()
                    .flatMapToInt(own -> IntStream.range(0, states.kinds()).map(kind -> states.ofKind(own, kind)))
                    .sorted()
                    .toArray();
            Imitation rule = row.strength() > 0 && row.hasOwnRule() ? rules.apply(row) : usual;
            Transition change = new Transition(counted, rule, row.strength(), row.noise());
            for (int type = 0; type < states.types(); type++) {
                if (row.type() == null || row.type().equals(types.names().get(type))) {
                    listed.put(states.of(row.from(), type) * states.count() + states.of(row.to(), type), change);
                }
            }
        }
        Rates.Changes changes = (from, to) -> {
            if (!table.isEmpty() || from == to || !states.exists(from) || !states.exists(to)) {
                return listed.isEmpty() ? none : listed.getOrDefault(from * states.count() + to, none);
            }
            int cell = states.own(from) * opinions + states.own(to);
            double strength = strengths.length > 0 ? strengths[cell] : imitates ? 1 : 0;
            double noise = noises.length == 0 ? evenNoise : noises[cell];
            return new Transition(states.showing(states.shows(to)), usual, strength, noise);
        };
        boolean alike = table.isEmpty() && strengths.length + noises.length == 0 && !states.hides();
        return new Rates(states, changes, alike, activity, weighted);
    }

    String strengthText() {
        return strengths.length > 0
                ? RateList.text(strengths, opinions)
                : String.join("/", Collections.nCopies(opinions, "1"));
    }

    public String noiseText() {
        return noises.length > 0
                ? RateList.text(noises, opinions)
                : String.join("/", Collections.nCopies(opinions, Numbers.spell(evenNoise)));
    }

    /** A number, or else text. */
    Object noiseValue() {
        return noises.length > 0 ? RateList.text(noises, opinions) : evenNoise;
    }
}
