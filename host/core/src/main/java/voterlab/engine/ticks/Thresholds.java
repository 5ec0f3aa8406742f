package voterlab.engine.ticks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.kernels.Rule;

/** Turns chances into tables of integers, such as a {@link Rule}. It rounds down, so that a node's chances never add up to more than 1. */
public final class Thresholds {
    /** Lets a vector be read from the start of any row. */
    private static final int PADDING = 16;

    private Thresholds() {}

    /** The table of a chance that depends on the share n/k, with a row for each degree that occurs. For n = 0 it is 0. */
    public static int[] of(Graph graph, DoubleUnaryOperator chance) {
        return ofCounts(graph, (n, k) -> n == 0 ? 0 : chance.applyAsDouble((double) n / k));
    }

    /** The chance to take up an opinion that n of k neighbours hold. */
    public interface Chance {
        double of(int n, int k);
    }

    public static int[] ofCounts(Graph graph, Chance chance) {
        if (!(graph instanceof Network)) {
            // The last entry is for consensus, where no node is left to take the opinion up.
            int[] rule = new int[graph.nodes() + 1];
            fillRow(rule, 0, graph.nodes() - 1, chance);
            return rule;
        }
        BitSet degrees = graph.occurringDegrees();
        int[] rule = new int[degrees.length() + degrees.stream().map(k -> k + 1).sum() + PADDING];
        int row = degrees.length();
        for (int k : degrees.stream().toArray()) {
            rule[k] = row;
            fillRow(rule, row, k, chance);
            row += k + 1;
        }
        return rule;
    }

    private static void fillRow(int[] rule, int row, int k, Chance chance) {
        for (int n = 0; n <= k; n++) {
            rule[row + n] = threshold(chance.of(n, k));
        }
    }

    public static int threshold(double chance) {
        return (int) (Math.clamp(chance, 0, 1) * Rule.ONE);
    }

    /** The table of Walker's alias method, made in Vose's way. For each item it has the threshold for keeping its place, and how far off the item is that it otherwise gives it to. */
    static int[] aliases(double[] weights) {
        double mean = Arrays.stream(weights).average().orElse(0);
        double[] held = Arrays.stream(weights).map(weight -> weight / mean).toArray();
        // The items that hold too little fill the list from its start, and the others from its end.
        int[] list = new int[weights.length];
        int poor = 0;
        int rich = list.length;
        for (int item = 0; item < list.length; item++) {
            list[held[item] < 1 ? poor++ : --rich] = item;
        }
        int[] table = new int[2 * weights.length];
        while (poor > 0 && rich < list.length) {
            int item = list[--poor];
            int donor = list[rich];
            table[2 * item] = (int) Math.round(held[item] * Rule.ONE);
            table[2 * item + 1] = donor - item;
            held[donor] -= 1 - held[item];
            if (held[donor] < 1) {
                list[poor++] = donor;
                rich++;
            }
        }
        return table;
    }
}
