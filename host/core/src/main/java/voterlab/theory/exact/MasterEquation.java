package voterlab.theory.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.CombinatoricsUtils;
import voterlab.graph.network.CompleteGraph;
import voterlab.graph.network.Graph;
import voterlab.input.InputException;
import voterlab.model.Experiment;
import voterlab.model.Feature;
import voterlab.model.Update;
import voterlab.model.Zealots;
import voterlab.observables.Frame;

/** An experiment solved exactly: on any tiny graph, and under {@code async} on the complete graph while its counts fit. */
public final class MasterEquation {
    public static final int MAX_STATES = 200_000;
    /** Under {@code sync} a state can move to nearly any other, so it costs as much as this many. */
    private static final int SYNC_COST = 80;

    public static final Set<Feature> FEATURES = Feature.RULES_NOISE_AND_ZEALOTS;

    private final Experiment experiment;
    private final StateSpace space;
    private final Chain chain;

    /** Throws {@link InputException} if there are more than {@code maxStates} states. */
    public MasterEquation(Experiment experiment, Graph graph, int maxStates) {
        experiment.model().requireOnly(FEATURES, "The master equation");
        this.experiment = experiment;
        boolean async = experiment.update() == Update.ASYNC;
        int nodes = graph.nodes();
        int opinions = experiment.opinions();
        if (async && graph instanceof CompleteGraph) {
            // There are at least as many sorted counts as counts over the orders that they can come in.
            int parts = Math.min(opinions, nodes);
            double logCounts = Gamma.logGamma(nodes + parts) - Gamma.logGamma(nodes + 1.0) - Gamma.logGamma(parts);
            Chain.requireAtMost(Math.max(parts, Math.exp(logCounts - Gamma.logGamma(parts + 1.0))), maxStates);
            space = new CountSpace(experiment);
            // A state with many opinions has very many moves.
            chain = new Chain(space, (int) (maxStates / Math.max(1, Math.pow(opinions / 8.0, 2))));
        } else {
            Zealots zealots = experiment.model().zealots();
            double placements = 1;
            for (int a = 0, left = nodes; a < opinions && !zealots.areNamed(); left -= zealots.of(a++)) {
                placements *= CombinatoricsUtils.binomialCoefficientDouble(left, zealots.of(a));
            }
            Chain.requireAtMost(
                    placements * Math.pow(opinions, nodes - zealots.total()),
                    async ? maxStates : maxStates / SYNC_COST);
            space = new NodeSpace(experiment, graph);
            chain = new Chain(space, maxStates);
        }
    }

    /** Empty if there are more than {@code maxStates} states. */
    public static Optional<MasterEquation> ifItFits(Experiment experiment, Graph graph, int maxStates) {
        try {
            return Optional.of(new MasterEquation(experiment, graph, maxStates));
        } catch (InputException _) {
            return Optional.empty();
        }
    }

    /** t, and the means rho, alive and surviving, as in mean.arrow. */
    public Frame dynamics(double[] times) {
        double[][] observables = {
            chain.measure(space::rho),
            chain.measure(space::alive),
            chain.measure(state -> experiment.model().isAbsorbed(space.rho(state)) ? 0 : 1)
        };
        double[][] means = experiment.update() == Update.ASYNC
                ? Evolution.continuous(chain, observables, times)
                : Evolution.discrete(chain, observables, times, experiment.dt());
        Frame frame = new Frame("t", "rho", "alive", "surviving");
        for (int i = 0; i < times.length; i++) {
            frame.add(
                    times[i],
                    Arrays.stream(means[i]).map(mean -> Math.max(0, mean)).toArray());
        }
        return frame;
    }

    /**
     * The time until something happens.
     *
     * @param wins for consensus, the chance of each opinion to win; empty on the complete graph, whose states do not
     *     tell the opinions apart
     */
    public record Wait(double mean, double sd, List<Double> wins) {}

    public Wait consensus() {
        return waitFor(state -> space.rho(state) == 0, true);
    }

    /** Until fewer opinions are alive than the experiment has. */
    public Wait firstExtinction() {
        return waitFor(state -> space.alive(state) < experiment.opinions(), false);
    }

    private Wait waitFor(Predicate<List<Integer>> event, boolean withWinners) {
        if (experiment.model().revives()) {
            throw new InputException(
                    "Under noise neither consensus nor an extinction lasts, so there is no such time.");
        }
        double[] waiting = chain.measure(state -> event.test(state) ? 0 : 1);
        Elimination elimination = new Elimination(chain, 0, i -> waiting[i] == 0);
        double[] times = elimination.solve(waiting);
        double mean = chain.atStart(times);
        InputException.unless(
                Double.isFinite(mean), "The mean time is beyond 10^300, the range of the master equation.");
        // The second moment is 2 (-Q)^-2 1, less dt times the mean for ticks. Dividing by the mean keeps it in range.
        double second = mean == 0
                ? 0
                : 2
                        * chain.atStart(elimination.solve(
                                Arrays.stream(times).map(t -> t / mean).toArray()));
        double tick = experiment.update() == Update.SYNC ? experiment.dt() : 0;
        List<Double> wins = withWinners && space instanceof NodeSpace nodes
                ? IntStream.range(0, experiment.opinions())
                        .mapToObj(a -> chain.atStart(elimination.solve(
                                chain.measure(state -> event.test(state) && nodes.winner(state) == a ? 1 : 0))))
                        .toList()
                : List.of();
        return new Wait(mean, Math.sqrt(mean) * Math.sqrt(Math.max(0, second - tick - mean)), wins);
    }
}
