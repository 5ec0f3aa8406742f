package voterlab.graph.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Two quick tests of whether a network is locally a tree, as the theories that know only its degrees assume. */
public final class Locality {
    private static final int BALL = 20_000;
    private static final int WEDGES = 4000;

    /** Random graphs stay well below this, and most social networks are above it. */
    private static final double STRONG_CLUSTERING = 0.15;

    private Locality() {}

    /** Whether its degrees are nearly equal and its distances far longer than a random graph's, as on a lattice or a ring. */
    public static boolean isLattice(Network network) {
        GraphInfo info = network.info();
        if (info.maxDegree() <= 2 || info.maxDegree() > 1.5 * info.meanNonzeroDegree()) {
            return info.maxDegree() <= 2;
        }
        BitSet seen = new BitSet();
        int[] shell = {network.components().anchor()};
        int reached = 0;
        int radius = -1;
        for (; shell.length > 0 && reached < BALL; radius++) {
            reached += shell.length;
            Arrays.stream(shell).forEach(seen::set);
            IntStream beyond = Arrays.stream(shell).flatMap(network::neighbours).filter(node -> !seen.get(node));
            shell = reached < BALL ? beyond.distinct().toArray() : shell;
        }
        return radius > 1 + 2 * Math.log(reached) / Math.log(Math.max(2, info.meanNonzeroDegree() - 1));
    }

    /** Whether two neighbours of a node are linked much more often than any two nodes. It is estimated from a fixed sample. */
    public static boolean isClustered(Network network) {
        SplittableRandom random = new SplittableRandom(0);
        int closed = 0;
        for (int wedge = 0; wedge < WEDGES; wedge++) {
            int node = random.nextInt(network.nodes());
            int k = network.degree(node);
            if (k > 1) {
                int place = random.nextInt(k);
                int one = network.adjacency()[network.offsets()[node] + place];
                int other = network.adjacency()[network.offsets()[node] + (place + random.nextInt(1, k)) % k];
                int fewer = network.degree(one) < network.degree(other) ? one : other;
                closed += network.neighbours(fewer).anyMatch(heard -> heard == one + other - fewer) ? 1 : 0;
            }
        }
        return (double) closed / WEDGES > STRONG_CLUSTERING + network.info().meanDegree() / (network.nodes() - 1);
    }
}
