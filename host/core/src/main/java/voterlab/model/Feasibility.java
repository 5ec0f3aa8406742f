package voterlab.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import voterlab.graph.network.CompleteGraph;
import voterlab.graph.network.Components;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.input.InputException;
import voterlab.input.Numbers;

/** Refuses experiments that cannot be carried out on a graph, above all those that would in effect never end. */
public final class Feasibility {
    /** As a power of ten, the node updates in one run that would take a core weeks. */
    private static final double NEVER = 15;
    /** The same for the updates of all runs, which would take a core hours. */
    private static final double LONG = 13;

    /** The same for a millisecond. */
    private static final double TINY = 5;

    /** So few nodes cannot hold out for long. */
    private static final int FEW_NODES = 15;

    /** What rounding can do to the exponent of a rule. */
    private static final double ROUNDING = 1e-9;

    private Feasibility() {}

    /** It asks for the graph only if the runs have no end in sight, or their {@code dt} depends on it. */
    public static void require(Experiment experiment, Supplier<Graph> source) {
        if (experiment.finalStates()
                && experiment.graph().isComplete()
                && (experiment.start() instanceof Start.Given
                        || experiment
                                .init()
                                .runStarts()
                                .filter(starts -> !starts.areDealt())
                                .isPresent()
                        || experiment.model().zealots().areNamed())) {
            throw new InputException(
                    "On the complete graph only counts are simulated, so `final_states` cannot follow "
                            + "the nodes of a given `init` or named `zealots`. Use counts:..., or give the graph as an edge list.");
        }
        InputException.unless(
                !experiment.states() || !experiment.graph().isComplete(),
                "On the complete graph only counts are simulated, so there are no `states` of nodes. Use `trajectories`, or give the graph edge by edge, as in er:n=100,k=99.");
        InputException.unless(
                !experiment.model().endings().blursIsolated()
                        || source.get().info().minDegree() > 0,
                "An isolated node would go on changing its hidden state, which blurs the time of consensus. Use the graph's `largest_component`.");
        if (experiment.update() == Update.SYNC && experiment.model().activity().followsDegree()) {
            double longest = experiment.stages().stream()
                    .mapToDouble(stage -> 1 / stage.model().maxRate(source.get()))
                    .min()
                    .orElseThrow();
            InputException.unless(
                    experiment.dt() <= longest * (1 + 1e-12),
                    "On one of the graphs, this `activity` allows a `dt` of only " + Numbers.show(longest)
                            + ". Give a smaller one.");
        }
        if (log10Updates(experiment, Math.log10(experiment.tMax())) <= NEVER
                || (largestShare(experiment) >= 1 && !experiment.model().revives())) {
            return;
        }
        if (experiment.model().isEndless() || experiment.model().hasTimetable()) {
            throw new InputException(
                    "This would in effect never end: no run stops before `t_max`. Give a smaller one.");
        }
        Graph graph = source.get();
        String remedy = Double.isFinite(experiment.tMax()) ? "Give a smaller `t_max`" : "Give `t_max` or `times`";
        Standstill.of(experiment, graph).ifPresent(reason -> {
            throw new InputException("This may never end: " + reason + ". " + remedy + ".");
        });
        if (experiment.model().zealots().total() > 0
                && exponent(experiment, graph) > 1 + ROUNDING
                && graph.nodes() > FEW_NODES) {
            throw new InputException(
                    "This may in effect never end: for q above 1, or a `rule` that favours the majority as much, the other nodes can hold out against the zealots for a time that grows exponentially with N. "
                            + remedy + ".");
        }

        if (log10Updates(experiment, log10ConsensusTime(experiment, graph)) > NEVER) {
            throw new InputException("This would in effect never end: " + estimate(experiment, graph) + ". " + remedy
                    + ", or use a smaller graph.");
        }
    }

    /** A warning, where an experiment that is allowed may still take long to reach consensus. */
    public static Optional<String> warning(Experiment experiment, Graph graph) {
        if (!experiment.model().usesQ() && !Double.isNaN(experiment.q())) {
            return Optional.of("`q` has no effect under this `rule`");
        }
        double consensus = log10ConsensusTime(experiment, graph);
        boolean slow = consensus < Math.log10(experiment.tMax())
                && log10Updates(experiment, consensus) + Math.log10(experiment.runs()) > LONG
                && largestShare(experiment) < 1;
        return slow ? Optional.of("this may take very long: " + estimate(experiment, graph)) : Optional.empty();
    }

    /** Whether all its runs together should take no more than about a millisecond. */
    public static boolean isTiny(Experiment experiment) {
        double time = experiment.graph().nodes() <= FEW_NODES && Double.isInfinite(experiment.tMax())
                ? FEW_NODES
                : experiment.tMax();
        return log10Updates(experiment, Math.log10(Math.max(1, time) * experiment.runs())) <= TINY;
    }

    private static double log10Updates(Experiment experiment, double log10Time) {
        return log10Time + Math.log10(experiment.graph().nodes() / experiment.dt());
    }

    private static String estimate(Experiment experiment, Graph graph) {
        return String.format(
                Locale.ROOT,
                "%s = %s with N = %d, consensus takes very roughly 10^%.0f time units",
                experiment.model().rule() instanceof Imitation.Power ? "at q" : "this `rule` acts like q",
                Numbers.show(exponent(experiment, graph), 3),
                graph.nodes(),
                log10ConsensusTime(experiment, graph));
    }

    /**
     * An order of magnitude. For q < 1 the last two opinions coexist for exp[N (1 - q) ln 2] on the complete graph.
     * Sparse and uneven graphs hold out less long, and the factors for that are heuristics that err on the low side.
     */
    private static double log10ConsensusTime(Experiment experiment, Graph graph) {
        if (!experiment.model().usesOnly(Feature.PURE_IMITATION)
                || experiment.model().revives()) {
            return 0;
        }
        // Links that are only cut run out, and from the pair approximation's critical chance on the network surely
        // falls apart.
        double k = graph.info().meanNonzeroDegree();
        if (experiment
                .model()
                .rewiring()
                .filter(rewiring -> rewiring.chance()
                        > (rewiring.target() == Rewiring.Target.NONE
                                ? 0
                                : (k - 2) / (k - (rewiring.target() == Rewiring.Target.SAME ? 1 : 1.9))))
                .isPresent()) {
            return 0;
        }
        double q = exponent(experiment, graph);
        if (q > 1) {
            // While the shares are all x, a node changes at a rate of about x^(q - 1).
            return graph instanceof CompleteGraph && !experiment.model().rule().canFreeze()
                    ? -Math.log10(firstChanges(experiment))
                    : 0;
        }
        double effectiveNodes = graph.nodes();
        if (graph instanceof Network network) {
            Components parts = network.components();
            double degrees = (double) parts.degreeSum();
            double mean = degrees / parts.largest();
            double branching = mean > 2 ? (mean - 2) / (mean - 1) : 0;
            effectiveNodes = degrees * degrees / parts.squaredDegreeSum() * branching * branching;
        }
        // The noise of a sync tick is not that of the chain, and can be larger.
        double scheme = experiment.update() == Update.SYNC ? 1 - experiment.dt() / 2 : 1;
        return q > 1 - ROUNDING
                ? 0
                : scheme
                        * effectiveNodes
                        * (1 - q)
                        * Math.log10(1 + Math.pow(weakest(experiment.model()), 1 / (1 - q)));
    }

    /** The q that the rule acts like. */
    private static double exponent(Experiment experiment, Graph graph) {
        return experiment.model().rule().exponent(typicalDegree(graph));
    }

    /** The least that occurs, from the mean up. */
    static int typicalDegree(Graph graph) {
        BitSet degrees = graph.occurringDegrees();
        return degrees.nextSetBit((int) Math.min(graph.info().meanNonzeroDegree(), degrees.length() - 1));
    }

    /** On the complete graph: about how often a node changes at the start, if all opinions are as common as the largest. */
    static double firstChanges(Experiment experiment) {
        return firstRate(experiment) / largestShare(experiment);
    }

    /** On the complete graph: the rule's rate for the largest opinion at the start. */
    static double firstRate(Experiment experiment) {
        int nodes = experiment.graph().nodes();
        return experiment
                .model()
                .rule()
                .rate((int) Math.min(nodes - 1, Math.round(largestShare(experiment) * nodes)), nodes - 1);
    }

    /** The least strength over the greatest. Two opinions coexist with their shares in the ratio of this to the power 1/(1 - q). */
    private static double weakest(Model model) {
        DoubleSummaryStatistics strengths =
                model.rates().typicalChanges().mapToDouble(Change::strength).summaryStatistics();
        return strengths.getMin() / strengths.getMax();
    }

    /** The share of the nodes that the largest opinion has at the start. */
    static double largestShare(Experiment experiment) {
        int nodes = experiment.graph().nodes();
        int largest = experiment
                .fixedCounts()
                .map(counts -> Arrays.stream(counts).max().orElseThrow())
                .orElse(Math.ceilDiv(nodes, experiment.model().states().ownStates()));
        return (double) largest / nodes;
    }
}
