package voterlab.model.limits;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import voterlab.graph.network.CompleteGraph;
import voterlab.graph.network.Components;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.input.Numbers;
import voterlab.mechanisms.ageing.Ageing;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.process.Model;
import voterlab.process.rates.Imitation;
import voterlab.process.rates.Transition;

/** A rough estimate of the time to consensus, from the rates, the start and the degrees. */
final class ConsensusTimeEstimate {
    /** What rounding can do to the exponent of a rule. */
    static final double ROUNDING = 1e-9;

    private ConsensusTimeEstimate() {}

    /** For the user. */
    static String words(Experiment experiment, Graph graph) {
        if (experiment.model().uses(Ageing.FEATURE)) {
            // Its delay can make the shares swing, and consensus then comes far sooner than any estimate.
            return "with this `ageing` the rates favour the rarer opinion, which can last for a time that grows exponentially with N";
        }
        String power = experiment.model().rule() instanceof Imitation.Power ? "at q = " : "this `rule` acts like q = ";
        String cause = log10OfBalance(experiment, graph) > log10OfPower(experiment, graph)
                ? "these rates favour the rarer opinion, and"
                : power + Numbers.show(exponent(experiment, graph), 3);

        return String.format(
                Locale.ROOT,
                "%s with N = %d, consensus takes very roughly 10^%.0f time units",
                cause,
                graph.nodes(),
                log10(experiment, graph));
    }

    /** An order of magnitude, or 0 where nothing tells. */
    static double log10(Experiment experiment, Graph graph) {
        return Math.max(log10OfPower(experiment, graph), log10OfBalance(experiment, graph));
    }

    /** Where no one exponent tells how long opinions coexist. */
    private static double log10OfBalance(Experiment experiment, Graph graph) {
        Model model = experiment.model();
        return model.isPureImitation() && !model.uses(Ageing.FEATURE)
                ? 0
                : new CoexistenceBarrier(model, typicalDegree(graph)).barrier(Math.max(0.5, largestShare(experiment)))
                        * effectiveNodes(experiment, graph)
                        / Math.log(10);
    }

    /** For q < 1 the last two opinions coexist for exp[N (1 - q) ln 2] on the complete graph. */
    private static double log10OfPower(Experiment experiment, Graph graph) {
        Model model = experiment.model();
        if (!model.isPureImitation()
                || model.revives()
                || model.mechanisms().stream().anyMatch(mechanism -> mechanism.endsCoexistence(graph))) {
            return 0;
        }
        double q = exponent(experiment, graph);
        if (q > 1) {
            // While the shares are all x, a node changes at a rate of about x^(q - 1).
            return graph instanceof CompleteGraph && !model.rule().canFreeze()
                    ? -Math.log10(firstChanges(experiment))
                    : 0;
        }
        return q > 1 - ROUNDING
                ? 0
                : effectiveNodes(experiment, graph) * (1 - q) * Math.log10(1 + Math.pow(weakest(model), 1 / (1 - q)));
    }

    /** Sparse and uneven graphs hold out less long than the complete one. The factors for that are heuristics that err on the low side. */
    private static double effectiveNodes(Experiment experiment, Graph graph) {
        // The noise of a sync tick is not that of the chain, and can be larger.
        double scheme = experiment.update() == Update.SYNC ? 1 - experiment.dt() / 2 : 1;
        if (!(graph instanceof Network network)) {
            return scheme * graph.nodes();
        }
        Components parts = network.components();
        double degrees = (double) parts.degreeSum();
        double mean = degrees / parts.largest();
        double branching = mean > 2 ? (mean - 2) / (mean - 1) : 0;
        return scheme * degrees * degrees / parts.squaredDegreeSum() * branching * branching;
    }

    /** The q that the rule acts like. */
    static double exponent(Experiment experiment, Graph graph) {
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
        int holders = (int) Math.min(nodes - 1, Math.round(largestShare(experiment) * nodes));
        return experiment.model().rule().rate(holders, nodes - 1);
    }

    /** The least strength over the greatest. Two opinions coexist with their shares in the ratio of this to the power 1/(1 - q). */
    private static double weakest(Model model) {
        DoubleSummaryStatistics strengths =
                model.rates().typicalChanges().mapToDouble(Transition::strength).summaryStatistics();
        return strengths.getMin() / strengths.getMax();
    }

    /** The share of the nodes that the largest opinion has at the start. */
    static double largestShare(Experiment experiment) {
        int nodes = experiment.graph().nodes();
        int[] even = {Math.ceilDiv(nodes, experiment.model().states().ownStates())};
        int[] counts = experiment.fixedCounts().orElse(even);
        return (double) Arrays.stream(counts).max().orElseThrow() / nodes;
    }
}
