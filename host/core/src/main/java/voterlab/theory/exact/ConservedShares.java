package voterlab.theory.exact;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.Set;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.input.InputException;
import voterlab.model.Experiment;
import voterlab.model.limits.DeadlockCheck;
import voterlab.observables.Doubles;
import voterlab.process.Feature;
import voterlab.process.InitialDistribution;
import voterlab.process.rates.Activity;

/**
 * The chances to win at q = 1, on a network of any size. Each node has a fixed weight, and the sum of the weights of an opinion's
 * holders does not change on average, so it is the opinion's chance to win.
 *
 * <p>A node's weight is in proportion to p/activity, where p is the stationary law of the walk from each node to those that it
 * listens to. Without directions, p is in proportion to the degree.
 */
public final class ConservedShares {
    public static final Set<Feature> FEATURES = Set.of(Feature.ACTIVITY, Feature.DIRECTED, Feature.WEIGHTS);

    private static final double TOLERANCE = 1e-11;

    private ConservedShares() {}

    /** {@code work} is how many edges a directed graph may have read in all. */
    public static double[] wins(Experiment experiment, Graph graph, double work) {
        experiment.model().requireOnly(FEATURES, "The conserved quantity");
        InputException.unless(experiment.q() == 1, "The conserved quantity is only for q = 1.");
        DeadlockCheck.of(experiment, graph).ifPresent(reason -> {
            throw new InputException("Some runs may have no winner: " + reason + ".");
        });
        if (!(experiment.start() instanceof InitialDistribution.Given given)) {
            Optional<int[]> counts = experiment.fixedCounts();
            return counts.map(n -> Doubles.of(n.length, a -> (double) n[a] / graph.nodes()))
                    .orElse(experiment.shares());
        }
        BitSet deciding = new BitSet();
        deciding.set(0, graph.nodes());
        if (graph instanceof Network network) {
            deciding.and(network.inLargestComponent());
            network.strongComponents().ifPresent(parts -> deciding.and(parts.sources()));
        }
        int[] nodes = deciding.stream().toArray();
        double[] weights = new double[experiment.opinions()];
        Activity activity = experiment.model().activity();
        int[] held = given.opinions();
        for (int opinion : deciding.stream().map(node -> held[node]).distinct().toArray()) {
            double[] values = new double[graph.nodes()];
            for (int node : nodes) {
                values[node] = held[node] != opinion ? 0 : nodes.length == 1 ? 1 : 1 / activity.of(graph, node);
            }
            weights[opinion] = graph instanceof Network network && graph.isDirected()
                    ? meanOverWalk(network, nodes, values, work / weights.length)
                    : Doubles.sum(Doubles.of(nodes.length, i -> values[nodes[i]] * graph.weightedDegree(nodes[i])));
        }
        double total = Doubles.sum(weights);
        return Doubles.map(weights, weight -> weight / total);
    }

    /** Averaging each value with those that its node hears keeps their mean under p, which lies between the least and the greatest. */
    private static double meanOverWalk(Network network, int[] nodes, double[] start, double work) {
        double[] values = start;
        int[] offsets = network.offsets();
        int[] neighbours = network.adjacency();
        for (double done = 0; done < work && !Thread.currentThread().isInterrupted(); done += neighbours.length) {
            double[] old = values;
            DoubleSummaryStatistics range =
                    Arrays.stream(nodes).mapToDouble(node -> old[node]).summaryStatistics();
            if (range.getMax() - range.getMin() <= TOLERANCE * range.getMax()) {
                return range.getAverage();
            }
            values = new double[old.length];
            for (int node : nodes) {
                double heard = 0;
                double total = 0;
                for (int e = offsets[node]; e < offsets[node + 1]; e++) {
                    double weight = network.weight(node, e - offsets[node]);
                    heard += weight * old[neighbours[e]];
                    total += weight;
                }
                values[node] = (old[node] + 3 * heard / total) / 4;
            }
        }
        throw new InputException(
                "The walk on this directed graph mixes too slowly to find its stationary law. Simulate instead.");
    }
}
