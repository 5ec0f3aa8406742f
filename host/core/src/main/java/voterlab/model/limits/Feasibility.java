package voterlab.model.limits;

import java.util.Optional;
import java.util.function.Supplier;
import voterlab.graph.network.Graph;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.mechanisms.ageing.Ageing;
import voterlab.model.Experiment;
import voterlab.model.SavedConfigurations;
import voterlab.model.Update;
import voterlab.process.Feature;
import voterlab.process.InitialDistribution;
import voterlab.process.Model;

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

    private Feasibility() {}

    /** It asks for the graph only if the runs have no end in sight, or their {@code dt} depends on it. */
    public static void require(Experiment experiment, Supplier<Graph> source) {
        Model model = experiment.model();
        model.mechanisms().forEach(mechanism -> mechanism.check(source));
        boolean hasOnlyCounts = experiment.graph().isComplete() && !model.actsAlone();
        boolean namesNodes = experiment.start() instanceof InitialDistribution.Given
                || (experiment.start() instanceof SavedConfigurations starts && !starts.isFromCompleteGraph())
                || model.zealots().areNamed();
        InputException.unless(
                !(experiment.finalStates() && hasOnlyCounts && namesNodes),
                "On the complete graph only counts are simulated, so `final_states` cannot follow "
                        + "the nodes of a given `init` or named `zealots`. Use counts:..., or give the graph as an edge list.");
        InputException.unless(
                !experiment.states() || !hasOnlyCounts,
                "On the complete graph only counts are simulated, so there are no `states` of nodes. Use `trajectories`, or give the graph edge by edge, as in er:n=100,k=99.");
        InputException.unless(
                !model.endings().blursIsolated() || source.get().info().minDegree() > 0,
                "An isolated node would go on changing its hidden state, which blurs the time of consensus. Use the graph's `largest_component`.");
        if (experiment.update() == Update.SYNC && model.activity().followsDegree()) {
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
                || (model.actsAlone() && !experiment.burnIn().isPresent())
                || (ConsensusTimeEstimate.largestShare(experiment) >= 1 && !model.revives())) {
            return;
        }
        InputException.unless(
                !model.isEndless() && !model.uses(Feature.CHANGES),
                "This would in effect never end: no run stops before `t_max`. Give a smaller one.");
        Graph graph = source.get();
        String remedy = Double.isFinite(experiment.tMax()) ? "Give a smaller `t_max`" : "Give `t_max` or `times`";
        Optional<String> deadlock = DeadlockCheck.of(experiment, graph);
        InputException.unless(deadlock.isEmpty(), "This may never end: " + deadlock.orElse("") + ". " + remedy + ".");
        if (model.zealots().total() > 0
                && ConsensusTimeEstimate.exponent(experiment, graph) > 1 + ConsensusTimeEstimate.ROUNDING
                && graph.nodes() > FEW_NODES) {
            throw new InputException(
                    "This may in effect never end: for q above 1, or a `rule` that favours the majority as much, the other nodes can hold out against the zealots for a time that grows exponentially with N. "
                            + remedy + ".");
        }

        if (log10Updates(experiment, ConsensusTimeEstimate.log10(experiment, graph)) > NEVER) {
            throw new InputException("This " + (model.uses(Ageing.FEATURE) ? "may" : "would")
                    + " in effect never end: " + ConsensusTimeEstimate.words(experiment, graph) + ". " + remedy
                    + ", or use a smaller graph.");
        }
    }

    /** A warning, where an experiment that is allowed may still take long to reach consensus. */
    public static Optional<String> warning(Experiment experiment, Graph graph) {
        if (log10Updates(experiment, Math.log10(experiment.tMax() * experiment.runs())) <= LONG
                || experiment.model().actsAlone()) {
            return Optional.empty();
        }
        double consensus = ConsensusTimeEstimate.log10(experiment, graph);
        boolean slow = consensus < Math.log10(experiment.tMax())
                && log10Updates(experiment, consensus) + Math.log10(experiment.runs()) > LONG
                && ConsensusTimeEstimate.largestShare(experiment) < 1;
        return slow
                ? Optional.of("this may take very long: " + ConsensusTimeEstimate.words(experiment, graph))
                : Optional.empty();
    }

    /** Whether all its runs together should take no more than about a millisecond. */
    public static boolean isTiny(Experiment experiment) {
        double time = experiment.graph().nodes() <= FEW_NODES && Double.isInfinite(experiment.tMax())
                ? FEW_NODES
                : experiment.tMax();
        return log10Updates(experiment, Math.log10(Math.max(1, time) * experiment.runs())) <= TINY
                && !experiment.model().actsAlone();
    }

    private static double log10Updates(Experiment experiment, double log10Time) {
        return log10Time + Math.log10(experiment.graph().nodes() / experiment.dt());
    }
}
