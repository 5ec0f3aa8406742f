package voterlab.engine.ticks;

import java.util.BitSet;
import voterlab.graph.Graph;
import voterlab.graph.Network;
import voterlab.kernels.Rule;

/** Turns the rates into a {@link Rule} table. */
final class Thresholds {
    private Thresholds() {}

    /** The table of the chances {@code step} · (n/k)^q, with a row for each degree that occurs. */
    static int[] of(Graph graph, double q, double step) {
        if (!(graph instanceof Network network)) {
            int[] rule = new int[graph.nodes()];
            fillRow(rule, 0, graph.nodes() - 1, q, step);
            return rule;
        }
        BitSet degrees = new BitSet();
        network.degrees().forEach(degrees::set);
        int[] rule = new int[degrees.length() + degrees.stream().map(k -> k + 1).sum()];
        int row = degrees.length();
        for (int k : degrees.stream().toArray()) {
            rule[k] = row;
            fillRow(rule, row, k, q, step);
            row += k + 1;
        }
        return rule;
    }

    /** Rounds down, so that a node's chances never add up to more than 1. The entry for n = 0 stays 0. */
    private static void fillRow(int[] rule, int row, int k, double q, double step) {
        for (int n = 1; n <= k; n++) {
            rule[row + n] = (int) (step * StrictMath.pow((double) n / k, q) * Rule.ONE);
        }
    }
}
