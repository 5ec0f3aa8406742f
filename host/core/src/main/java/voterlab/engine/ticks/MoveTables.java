package voterlab.engine.ticks;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.graph.network.Graph;
import voterlab.input.InputException;
import voterlab.input.Memory;
import voterlab.kernels.Job;
import voterlab.kernels.Moves;
import voterlab.kernels.Rule;
import voterlab.model.Experiment;
import voterlab.model.Feature;
import voterlab.model.Imitation;
import voterlab.model.Model;
import voterlab.model.Transitions;
import voterlab.model.Update;

/** Turns a wide model into the tables of {@link Moves}. Under {@code async}, each node gets only as many ticks as its own rates need. */
final class MoveTables {
    private static final int MANTISSA_BITS = Integer.SIZE - 1 - Moves.SHIFT_BITS;

    private final Model model;
    private final Graph graph;
    private final Transitions changes;
    private final int opinions;
    private final int[] job;
    private final IntArrayList rule = new IntArrayList();

    /** Whether some ticks sample a neighbour, as {@link voterlab.kernels.WideNetwork} explains. */
    private final boolean samples;

    private final double strongest;
    private final double noisiest;

    /** The greatest value of the rule, which the pulls are relative to. */
    private final double fullPull;

    /** For an activity of 1, the rate of the ticks that sample. */
    private final double sampling;

    /** By node, or one for all. */
    private final double[] activities;

    private final double[] tickRates;

    /** It enters in {@code job} where the tables start. */
    MoveTables(Experiment experiment, Graph graph, int[] job, boolean maySample) {
        model = experiment.model();
        this.graph = graph;
        this.job = job;
        changes = model.transitions();
        opinions = model.opinions();
        samples = maySample && model.rates().rule() instanceof Imitation.Power;
        strongest = overMoves(changes::strength).max().orElseThrow();
        noisiest = overMoves(changes::noise).max().orElseThrow();
        IntPredicate occurs = Model.degreesOf(graph);
        fullPull = Math.max(Double.MIN_NORMAL, model.rates().rule().most(1, occurs));
        List<List<Integer>> sampled = maySample ? sampledMoves() : List.of();
        sampling = IntStream.range(0, sampled.size())
                .mapToDouble(cell -> sampled.get(cell).stream()
                        .mapToDouble(to -> changes.strength(cell / opinions, to))
                        .sum())
                .max()
                .orElse(0);
        activities = model.uses(Feature.ACTIVITY) ? model.activity().on(graph) : new double[] {1};
        DoubleUnaryOperator needed = experiment.update() == Update.SYNC
                ? _ -> 1 / experiment.dt()
                : samples ? ratesWithSampling() : model.maxRates(occurs);
        double[] rates = Arrays.stream(activities).map(needed).toArray();
        // Where nothing can ever change, any rate of ticks will do.
        tickRates = Arrays.stream(rates).anyMatch(rate -> rate > 0)
                ? rates
                : Arrays.stream(rates).map(_ -> 1).toArray();
        requireResolved();

        Memory.require(
                8.0
                        * (6.0 * opinions * opinions
                                + 5.0 * activities.length
                                + (graph.isWeighted() ? 6 * (double) graph.edges() : 0)),
                "The table of rates");
        rule.add(Thresholds.ofCounts(graph, this::pull));
        addMoves();
        if (experiment.update() == Update.ASYNC && tickRates.length > 1) {
            add(Job.NODE_ALIASES, Arrays.stream(Aliases.of(tickRates)));
        }
        addFactors();
        if (graph.isWeighted()) {
            addWeights();
        }
        if (maySample) {
            addSamples(sampled);
        }
    }

    int[] rule() {
        return rule.toArray();
    }

    /** Over the nodes, under {@code async}. */
    double meanTickRate() {
        return Arrays.stream(tickRates).average().orElseThrow();
    }

    private DoubleStream overMoves(ToDoubleBiFunction<Integer, Integer> value) {
        return IntStream.range(0, opinions * opinions)
                .mapToDouble(cell -> value.applyAsDouble(cell / opinions, cell % opinions));
    }

    /** For each own and sampled opinion, those that the node can then move to. */
    private List<List<Integer>> sampledMoves() {
        List<List<Integer>> moves = Stream.<List<Integer>>generate(ArrayList::new)
                .limit((long) opinions * opinions)
                .toList();
        for (int from = 0; from < opinions; from++) {
            for (int to = 0; to < opinions; to++) {
                for (int seen : samples && changes.strength(from, to) > 0 ? changes.counted(from, to) : new int[0]) {
                    moves.get(from * opinions + seen).add(to);
                }
            }
        }
        return moves;
    }

    /** The rest x^q - x is concave, so over several sets it adds up to most where they are equal, and no larger than at its peak. */
    private DoubleUnaryOperator ratesWithSampling() {
        double q = model.q();
        IntToDoubleFunction rests = sets -> {
            double x = Math.min(1.0 / sets, StrictMath.pow(q, 1 / (1 - q)));
            return q < 1 ? sets * (StrictMath.pow(x, q) - x) : 0;
        };
        double imitation = sampling
                + IntStream.range(0, opinions)
                        .mapToDouble(from -> changes.most(from, rests))
                        .max()
                        .orElseThrow();
        double noise = IntStream.range(0, opinions)
                .mapToDouble(changes::noiseFrom)
                .max()
                .orElseThrow();
        return activity -> activity * imitation + noise;
    }

    private void requireResolved() {
        double weakest =
                overMoves(changes::strength).filter(value -> value > 0).min().orElse(0);
        double faintest =
                overMoves(changes::noise).filter(value -> value > 0).min().orElse(0);
        double mean = meanTickRate();
        boolean isResolved = IntStream.range(0, tickRates.length)
                .filter(node -> tickRates[node] > 0)
                .allMatch(node -> DoubleStream.of(
                                activities[node] * weakest / tickRates[node],
                                faintest / tickRates[node],
                                tickRates[node] / mean)
                        .allMatch(chance -> chance == 0 || chance * Rule.ONE >= Program.COARSE));
        InputException.unless(
                isResolved,
                "The smallest `strength`, `activity` or `noise` is a chance per tick of under 10^-6, and the kernels resolve only 2^-"
                        + Rule.BITS + ". Set `engine` to reference.");
    }

    private double exponent() {
        return samples && model.q() > 1 ? model.q() - 1 : model.q();
    }

    private double pull(int n, int k) {
        if (k == 0) {
            return 0;
        }
        double x = (double) n / k;
        return samples
                ? StrictMath.pow(x, exponent()) - (model.q() > 1 ? 0 : x)
                : model.rates().rule().rate(n, k) / fullPull;
    }

    private void add(int slot, IntStream items) {
        job[slot] = rule.size();
        items.forEach(rule::add);
    }

    private static int fraction(double part, double whole) {
        return part == 0 ? 0 : Thresholds.threshold(part / whole);
    }

    private void addMoves() {
        int first = rule.size();
        job[Job.MOVES] = first;
        rule.resize(first + opinions * opinions * Moves.MOVE_SIZE);
        Map<List<Integer>, Integer> sets = new HashMap<>();
        for (int from = 0; from < opinions; from++) {
            for (int to = 0; to < opinions; to++) {
                int move = Moves.move(job, from, to);
                int[] counted = changes.strength(from, to) > 0 ? changes.counted(from, to) : new int[0];
                int set = sets.computeIfAbsent(Arrays.stream(counted).boxed().toList(), _ -> {
                    rule.add(counted.length);
                    rule.add(counted);
                    return rule.size() - counted.length - 1;
                });
                rule.set(move + Moves.STRENGTH, fraction(changes.strength(from, to), strongest));
                rule.set(move + Moves.NOISE, fraction(changes.noise(from, to), noisiest));
                rule.set(move + Moves.SET, set);
            }
        }
    }

    private void addFactors() {
        // Where the ticks follow the activity and there is no noise, every node that gets any has the same factors.
        boolean alike = activities.length == 1 || (noisiest == 0 && job[Job.NODE_ALIASES] > 0);
        job[Job.FACTOR_STEP] = alike ? 0 : Moves.FACTOR_SIZE;
        IntStream nodes = IntStream.range(0, activities.length);
        add(
                Job.FACTORS,
                (alike ? nodes.filter(node -> tickRates[node] > 0).limit(1) : nodes)
                        .flatMap(node -> IntStream.of(
                                fraction(activities[node] * strongest * fullPull, tickRates[node]),
                                fraction(noisiest, tickRates[node]),
                                fraction(activities[node] * sampling, tickRates[node]))));
    }

    private double[] weights(int node) {
        return IntStream.range(0, graph.degree(node))
                .mapToDouble(place -> graph.weight(node, place))
                .toArray();
    }

    /** The shares are rounded up, so that a tie with a threshold reaches it. A threshold has the power 0 from there on. */
    private void addWeights() {
        add(Job.WEIGHTS, IntStream.range(0, graph.nodes()).flatMap(node -> {
            double total = graph.weightedDegree(node);
            return Arrays.stream(weights(node)).mapToInt(weight -> {
                int shift = Math.max(0, Math.getExponent(weight / total) + Moves.PLACES + 2 - MANTISSA_BITS);
                return (Math.max(1, (int) Math.ceil(Math.scalb(weight / total, Moves.PLACES - shift)))
                                << Moves.SHIFT_BITS)
                        | shift;
            });
        }));
        long least = model.rates().rule() instanceof Imitation.Threshold threshold
                ? (long) Math.scalb(threshold.leastWeight(), Moves.PLACES)
                : 0;
        double power = model.uses(Feature.THRESHOLD) ? 0 : exponent();
        int steps = 1 << Moves.STEP_BITS;
        DoubleStream bases = DoubleStream.concat(
                IntStream.rangeClosed(1, Moves.PLACES).mapToDouble(octave -> Math.scalb(1.0, octave - Moves.PLACES)),
                IntStream.rangeClosed(steps, 2 * steps).mapToDouble(step -> step / (2.0 * steps)));
        add(
                Job.POWERS,
                IntStream.concat(
                        IntStream.of((int) (least >> Rule.BITS), (int) least & (Rule.ONE - 1)),
                        bases.mapToInt(base -> Thresholds.threshold(StrictMath.pow(base, power)))));
    }

    private void addSamples(List<List<Integer>> sampled) {
        int depth = Math.max(1, sampled.stream().mapToInt(List::size).max().orElseThrow());
        Memory.require(24.0 * depth * sampled.size(), "The table of rates");
        job[Job.SAMPLE_DEPTH] = depth;
        job[Job.PROPOSERS] = samples && model.q() > 1 ? 1 : 0;
        job[Job.RESTS] = samples && model.q() <= 1 ? -1 : 0;
        add(Job.SAMPLES, IntStream.range(0, sampled.size()).flatMap(cell -> {
            int from = cell / opinions;
            int[] pairs = sampled.get(cell).stream()
                    .flatMapToInt(to -> IntStream.of(to - from, fraction(changes.strength(from, to), strongest)))
                    .toArray();
            return Arrays.stream(Arrays.copyOf(pairs, 2 * depth));
        }));
        if (samples && graph.isWeighted()) {
            add(
                    Job.EDGE_ALIASES,
                    IntStream.range(0, graph.nodes()).flatMap(node -> Arrays.stream(Aliases.of(weights(node)))));
        }
    }
}
