package voterlab.process;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import voterlab.input.InputException;

/**
 * The nodes that never change: so many of each opinion, placed afresh in each run, or named ones. The arrays must not be changed.
 *
 * @param named by node its opinion, or -1; empty unless they are named
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Zealots(int nodes, int[] counts, int total, int[] named) {
    /** For errors where counts may have been meant as the labels of nodes. */
    private static final String HOW_TO_NAME =
            " A list is a count for each opinion. To name nodes, give each its opinion, as in {3: 0, 5: 1} in Python, or in a file of node,opinion.";

    /** For errors where a column may have been meant to say only which nodes are zealots. */
    public static final String COLUMN_HINT =
            " A column of `zealots` holds each one's opinion, not yes or no, and is blank for the other nodes.";

    private static Zealots of(int nodes, int[] counts, int[] named) {
        long sum = Arrays.stream(counts).asLongStream().sum();
        Zealots zealots = new Zealots(nodes, counts, (int) sum, named);
        InputException.unless(
                Arrays.stream(counts).allMatch(count -> count >= 0) && sum < nodes,
                "`zealots` must not be negative, and must leave some of the " + nodes + " nodes free. They add up to "
                        + sum + "." + (named.length > 0 ? COLUMN_HINT : HOW_TO_NAME));
        return zealots;
    }

    /** So many of each opinion, among so many nodes. */
    public static Zealots counted(int[] counts, int nodes) {
        return of(nodes, counts, new int[0]);
    }

    /** From the opinion of each node that is one, and -1 for the others. */
    public static Zealots named(int[] named) {
        int[] counts = new int[Arrays.stream(named).max().orElseThrow() + 1];
        Arrays.stream(named).filter(opinion -> opinion >= 0).forEach(opinion -> counts[opinion]++);
        return of(named.length, counts, named);
    }

    public String hint() {
        return named.length > 0 ? "" : HOW_TO_NAME;
    }

    /** The fewest opinions that they can go with. */
    public int impliedOpinions() {
        return counts.length;
    }

    public int of(int opinion) {
        return opinion < counts.length ? counts[opinion] : 0;
    }

    public boolean areNamed() {
        return named.length > 0 && total > 0;
    }

    /** A named zealot's opinion, or -1. */
    public int at(int node) {
        return named.length > 0 ? named[node] : -1;
    }

    /** For one run: by node, a zealot's opinion or -1. */
    public int[] place(UniformRandomProvider random) {
        if (named.length > 0) {
            return named.clone();
        }
        int[] places = new int[nodes];
        Arrays.fill(places, -1);
        for (int opinion = 0, first = 0; opinion < counts.length; first += counts[opinion++]) {
            Arrays.fill(places, first, first + counts[opinion], opinion);
        }
        return total == 0 ? places : ArraySampler.shuffle(random, places);
    }
}
