package voterlab.theory.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.MathArrays;
import voterlab.graph.network.CompleteGraph;
import voterlab.graph.network.Graph;
import voterlab.input.InputException;
import voterlab.measurements.Observation;
import voterlab.mechanisms.rewiring.Rewiring;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.observables.Doubles;
import voterlab.observables.Frame;
import voterlab.process.Feature;
import voterlab.process.Types;
import voterlab.process.Zealots;
import voterlab.process.rates.States;

/** An experiment solved exactly: on any tiny graph, and under {@code async} on the complete graph while its counts fit. */
public final class MasterEquation {
    public static final int MAX_STATES = 200_000;
    /** Under {@code sync} a state can move to nearly any other, so it costs as much as this many. */
    private static final int SYNC_COST = 80;

    public static final Set<Feature> FEATURES = Feature.with(Feature.TABLE, Feature.EVERY_COUNT, Rewiring.FEATURE);

    /** Up to so many states, the counts keep their labels even where the opinions are alike, to tell who wins. */
    private static final int FEW_STATES = 6000;

    private static final double QUICK_WORK = 1e9;
    private static final double VANISHING = 1e-200;

    private final Experiment experiment;
    private final StateSpace space;
    private final Chain chain;

    /** The states from which something that shows can change. */
    private final BitSet open;

    /** Throws {@link InputException} if there are more than {@code maxStates} states. */
    public MasterEquation(Experiment experiment, Graph graph, int maxStates) {
        this(experiment, graph, maxStates, false);
    }

    /** With {@code needsLabels}, its states always tell which opinion is which. */
    MasterEquation(Experiment experiment, Graph graph, int maxStates, boolean needsLabels) {
        experiment.model().requireOnly(FEATURES, "The master equation");
        this.experiment = experiment;
        boolean async = experiment.update() == Update.ASYNC;
        int nodes = graph.nodes();
        States states = experiment.model().states();
        int opinions = states.ownStates();
        if (async && graph instanceof CompleteGraph && (states.hides() || states.types() > 1)) {
            space = new CellSpace(experiment, graph);
            chain = new Chain(space, maxStates);
        } else if (async && graph instanceof CompleteGraph) {
            // There are at least as many sorted counts as counts over the orders that they can come in.
            int parts = Math.min(opinions, nodes);
            double logCounts = Gamma.logGamma(nodes + parts) - Gamma.logGamma(nodes + 1.0) - Gamma.logGamma(parts);
            boolean alike = experiment.model().usesOnly(Feature.with(Feature.RULES_AND_NOISE, Feature.EVERY_COUNT));
            // A state with many opinions has very many moves.
            double affordable = maxStates / Math.max(1, Math.pow(opinions / 8.0, 2));
            double few = opinions == 2 ? maxStates : Math.min(affordable, FEW_STATES);
            boolean labelled = needsLabels || !alike || (parts == opinions && Math.exp(logCounts) < few);
            Chain.requireAtMost(Math.max(parts, Math.exp(logCounts - Gamma.logGamma(parts + 1.0))), maxStates);
            space = new CountSpace(experiment, graph, labelled);
            chain = new Chain(space, (int) affordable);
        } else {
            Zealots zealots = experiment.model().zealots();
            double placements = 1;
            for (int a = 0, left = nodes; a < opinions && !zealots.areNamed(); left -= zealots.of(a++)) {
                placements *= CombinatoricsUtils.binomialCoefficientDouble(left, zealots.of(a));
            }
            Types types = experiment.model().types();
            for (int type = 0, left = nodes; type < states.types() && !types.areListed(); left -= types.size(type++)) {
                placements *= CombinatoricsUtils.binomialCoefficientDouble(left, types.size(type));
            }
            double size = placements * Math.pow(opinions, nodes - zealots.total());
            Chain.requireAtMost(size, async ? maxStates : maxStates / SYNC_COST);
            boolean moves = experiment.model().movesLinks();
            Chain.requireAtMost(moves && nodes > LinkSpace.MAX_NODES ? Double.POSITIVE_INFINITY : 0, maxStates);
            space = moves ? new LinkSpace(experiment, graph) : new NodeSpace(experiment, graph);
            chain = new Chain(space, maxStates);
        }
        open = chain.leadingTo(state -> Arrays.stream(chain.targets[state])
                .anyMatch(target -> !states.hides()
                        || !space.shown(chain.states.get(target)).equals(space.shown(chain.states.get(state)))));
    }

    private Observation observe(List<Integer> state) {
        Observation seen = experiment.observation();
        experiment.model().states().observeCells(space.cells(state), seen);
        return seen;
    }

    /** Empty if there are more than {@code maxStates} states. */
    public static Optional<MasterEquation> ifItFits(Experiment experiment, Graph graph, int maxStates) {
        try {
            return Optional.of(new MasterEquation(experiment, graph, maxStates));
        } catch (InputException _) {
            return Optional.empty();
        }
    }

    private boolean isAbsorbed(int state) {
        return !open.get(state)
                && space.rho(chain.states.get(state)) == 0
                && experiment.model().endings().anyAbsorbs();
    }

    /** t, and the means rho, alive and surviving, as in mean.arrow. With types or hidden states it has the {@link CellShares} too. */
    public Frame dynamics(double[] times) {
        List<String> names = new ArrayList<>(List.of("t", "rho", "alive", "surviving"));
        double[] alive = chain.measure(state -> observe(state).alive());
        double[] surviving = chain.indicator(i -> !isAbsorbed(i));
        List<double[]> observables = new ArrayList<>(List.of(chain.measure(space::rho), alive, surviving));
        if (experiment.scope().states() + experiment.scope().types() > 0) {
            double nodes = experiment.graph().nodes();
            List<double[]> shares = chain.states.stream()
                    .map(space::cells)
                    .map(cells -> CellShares.of(experiment, Doubles.of(cells.length, i -> cells[i] / nodes)))
                    .toList();
            names.addAll(CellShares.names(experiment));
            IntStream.range(0, shares.getFirst().length)
                    .forEach(column -> observables.add(Doubles.of(shares.size(), i -> shares.get(i)[column])));
        }
        double[][] means = experiment.update() == Update.ASYNC
                ? TimeEvolution.continuous(chain, observables.toArray(double[][]::new), times)
                : TimeEvolution.discrete(chain, observables.toArray(double[][]::new), times, experiment.dt());
        Frame frame = new Frame(names);
        for (int i = 0; i < times.length; i++) {
            frame.add(times[i], Doubles.map(means[i], mean -> Math.max(0, mean)));
        }
        return frame;
    }

    /** The limit of long times from its start. A run that is stopped at a vanishing rate is found in it. */
    StationaryState stationary() {
        double[] times = new BandedElimination(chain, VANISHING, _ -> false).occupation(chain.start);
        StationaryState state = new StationaryState(experiment);
        for (int i = 0; i < times.length; i++) {
            state.add(observe(chain.states.get(i)).counts, space.rho(chain.states.get(i)), times[i] * VANISHING);
        }
        return state;
    }

    /**
     * The time until something happens, which is infinite if some runs never get there.
     *
     * @param wins for consensus, the chance of each opinion to win; empty where the states do not tell the opinions apart
     */
    public record Wait(double mean, double sd, List<Double> wins) {}

    public Wait consensus() {
        return waitFor(this::isAbsorbed, experiment.model().endings().anyAbsorbs(), space.isLabelled());
    }

    /** Until an opinion that cannot come back is dead. */
    public Wait firstExtinction() {
        int[] mortal = IntStream.range(0, experiment.opinions())
                .filter(a -> !experiment.model().endings().revives(a))
                .toArray();
        IntPredicate oneIsDead = i -> Arrays.stream(mortal).anyMatch(a -> observe(chain.states.get(i)).counts[a] == 0);
        return waitFor(oneIsDead, mortal.length > 0, false);
    }

    private Wait waitFor(IntPredicate event, boolean lasts, boolean withWinners) {
        String why = experiment.model().uses(Feature.NOISE)
                ? "Under noise neither consensus nor an extinction lasts"
                : "With these rates it can always be undone";
        InputException.unless(lasts, why + ", so there is no such time.");
        BitSet canGetThere = chain.leadingTo(event);
        double[] waiting = chain.indicator(i -> canGetThere.get(i) && !event.test(i));
        UnaryOperator<double[]> solver = solver(i -> waiting[i] == 0);
        List<Double> wins = IntStream.range(0, withWinners ? experiment.opinions() : 0)
                .mapToObj(a -> chance(solver, i -> event.test(i) && space.winner(chain.states.get(i)) == a))
                .toList();
        if (canGetThere.cardinality() < waiting.length && chance(solver, i -> !canGetThere.get(i)) > 0) {
            InputException.unless(withWinners, "The mean time is infinite: some runs never get there.");
            return new Wait(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, wins);
        }
        double[] times = solver.apply(waiting);
        double mean = chain.atStart(times);
        InputException.unless(
                Double.isFinite(mean), "The mean time is beyond 10^300, the range of the master equation.");
        // The second moment is 2 (-Q)^-2 1, less dt times the mean for ticks. Dividing by the mean keeps it in range.
        double[] scaled = Arrays.stream(times).map(t -> t / mean).toArray();
        double second = mean == 0 ? 0 : 2 * chain.atStart(solver.apply(scaled));
        double tick = experiment.update() == Update.SYNC ? experiment.dt() : 0;

        return new Wait(mean, Math.sqrt(mean) * Math.sqrt(Math.max(0, second - tick - mean)), wins);
    }

    private UnaryOperator<double[]> solver(IntPredicate stops) {
        return space instanceof LinkSpace && BandedElimination.work(chain) > QUICK_WORK
                ? new GaussSeidel(chain, stops)::solve
                : new BandedElimination(chain, 0, stops)::solve;
    }

    /** Where links move and every run ends: the mean number of components then. */
    public OptionalDouble components() {
        if (!(space instanceof LinkSpace links)
                || chain.leadingTo(this::isAbsorbed).cardinality() < chain.start.length) {
            return OptionalDouble.empty();
        }
        double[] pieces = chain.measure(state -> links.components(state).count());
        double[] counts = MathArrays.ebeMultiply(pieces, chain.indicator(this::isAbsorbed));
        return OptionalDouble.of(chain.atStart(solver(i -> counts[i] > 0).apply(counts)));
    }

    /** That a run stops in one of these states. */
    private double chance(UnaryOperator<double[]> solver, IntPredicate ends) {
        return chain.atStart(solver.apply(chain.indicator(ends)));
    }
}
