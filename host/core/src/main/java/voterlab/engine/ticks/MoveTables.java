package voterlab.engine.ticks;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import voterlab.graph.network.Graph;
import voterlab.input.Memory;
import voterlab.kernels.Moves;
import voterlab.kernels.Rule;
import voterlab.model.Experiment;
import voterlab.observables.Doubles;
import voterlab.process.Endings;
import voterlab.process.rates.Imitation;
import voterlab.process.rates.Rates;
import voterlab.process.rates.Transition;

/** Turns the table of rates into those of {@link Moves}. */
public final class MoveTables extends Tables {
    private static final int MANTISSA_BITS = Integer.SIZE - 1 - Moves.SHIFT_BITS;

    private final double strongest;
    private final double noisiest;

    /** The greatest value of each rule. Its pulls are relative to that, and its moves' strengths take the factor instead. */
    private final Map<Imitation, Double> fullPulls = new HashMap<>();

    /**
     * For the power rule, where some ticks sample a neighbour.
     *
     * @param rate that of those ticks, for an activity of 1
     * @param tickRate a node's rate of all ticks, by its activity
     * @param exponent that of the share in a pull
     * @param isRest whether a pull is only what that power adds to the share itself
     */
    public record Sampling(double rate, DoubleUnaryOperator tickRate, double exponent, boolean isRest) {
        double pull(double share) {
            return StrictMath.pow(share, exponent) - (isRest ? share : 0);
        }
    }

    public MoveTables(Experiment experiment, Graph graph, int[] job, Optional<Sampling> sampling) {
        IntPredicate occurs = graph.occurringDegrees()::get;
        Rates given = experiment.model().rates();
        super(experiment, graph, job, sampling.map(Sampling::tickRate).orElseGet(() -> given.most(occurs)));
        noisiest = rates.greatest(Transition::noise);
        rates.rules().forEach(own -> fullPulls.put(own, Math.max(Double.MIN_NORMAL, own.most(1, occurs))));
        strongest = rates.greatest(this::greatestRate);
        double edges = graph.isWeighted() ? (double) graph.edges() : 0;
        Memory.require(48 * ((double) states * states + activities.length + edges), "The table of rates");

        int[] pulls = new int[rates.rules().size()];
        for (Imitation imitation : rates.rules()) {
            double fullPull = fullPulls.getOrDefault(imitation, 0.0);
            pulls[rates.rules().indexOf(imitation)] = rule.size();
            Thresholds.Chance pull = sampling.isPresent()
                    ? (n, k) -> sampling.get().pull((double) n / k)
                    : (n, k) -> imitation.rate(n, k) / fullPull;
            rule.add(Thresholds.ofCounts(graph, (n, k) -> k == 0 ? 0 : pull.of(n, k)));
        }
        for (Imitation imitation : graph.isWeighted() ? rates.rules() : List.<Imitation>of()) {
            pulls[rates.rules().indexOf(imitation)] = rule.size();
            double own = imitation instanceof Imitation.Power power ? power.q() : 0;
            addPowers(imitation, sampling.map(Sampling::exponent).orElse(own));
        }
        job[Moves.RESTS] = sampling.filter(Sampling::isRest).isPresent() ? -1 : 0;
        addMoves(pulls);
        if (rates.numbers().hides()) {
            Endings endings = experiment.model().endings();
            add(Moves.RESTLESS, IntStream.range(0, states).map(state -> endings.absorbs(state) ? 0 : 1));
        }
        addNodes(strongest, noisiest, sampling.map(Sampling::rate).orElse(0.0));
        if (graph.isWeighted()) {
            addWeights();
        }
    }

    /** As the move has it. */
    public int strength(int from, int to) {
        return rule.get(Moves.move(job, from, to) + Moves.STRENGTH);
    }

    private double greatestRate(Transition change) {
        return change.strength() * fullPulls.getOrDefault(change.rule(), 0.0);
    }

    /** For each node, the table that picks one of its neighbours in proportion to its weight. */
    public IntStream edgeAliases() {
        return IntStream.range(0, graph.nodes()).flatMap(node -> Arrays.stream(Thresholds.aliases(weights(node))));
    }

    private void addMoves(int[] pulls) {
        int first = rule.size();
        job[Moves.TABLE] = first;
        rule.resize(first + states * states * Moves.MOVE_SIZE);
        Map<IntBuffer, Integer> sets = new HashMap<>();
        for (int from = 0; from < states; from++) {
            for (int to = 0; to < states; to++) {
                int move = Moves.move(job, from, to);
                Transition change = rates.change(from, to);
                int[] counted = change.strength() > 0 ? change.counted() : new int[0];
                int set = sets.computeIfAbsent(IntBuffer.wrap(counted), _ -> {
                    rule.add(counted.length);
                    rule.add(counted);
                    return rule.size() - counted.length - 1;
                });
                rule.set(move + Moves.STRENGTH, fraction(greatestRate(change), strongest));
                rule.set(move + Moves.NOISE, fraction(change.noise(), noisiest));
                rule.set(move + Moves.SET, set);
                rule.set(move + Moves.PULLS, pulls[Math.max(0, rates.rules().indexOf(change.rule()))]);
            }
        }
    }

    private double[] weights(int node) {
        return Doubles.of(graph.degree(node), place -> graph.weight(node, place));
    }

    /** The shares are rounded up, so that a tie with a threshold reaches it.  */
    private void addWeights() {
        add(Moves.WEIGHTS, IntStream.range(0, graph.nodes()).flatMap(node -> {
            double total = graph.weightedDegree(node);
            return Arrays.stream(weights(node)).mapToInt(weight -> {
                int shift = Math.max(0, Math.getExponent(weight / total) + Moves.PLACES + 2 - MANTISSA_BITS);
                int mantissa = Math.max(1, (int) Math.ceil(Math.scalb(weight / total, Moves.PLACES - shift)));
                return (mantissa << Moves.SHIFT_BITS) | shift;
            });
        }));
    }

    /** A threshold has the power 0 from there on. */
    private void addPowers(Imitation imitation, double power) {
        long least = imitation instanceof Imitation.Threshold threshold
                ? Math.max(1, (long) Math.scalb(threshold.leastWeight(), Moves.PLACES))
                : 1;

        int steps = 1 << Moves.STEP_BITS;
        DoubleStream bases = DoubleStream.concat(
                IntStream.rangeClosed(1, Moves.PLACES).mapToDouble(octave -> Math.scalb(1.0, octave - Moves.PLACES)),
                IntStream.rangeClosed(steps, 2 * steps).mapToDouble(step -> step / (2.0 * steps)));
        rule.add((int) (least >> Rule.BITS), (int) least & (Rule.ONE - 1));
        bases.forEach(base -> rule.add(Thresholds.threshold(StrictMath.pow(base, power))));
    }
}
