package voterlab.engine.events;

import java.util.Arrays;

/**
 * Draws nodes in proportion to weights, at a cost that does not grow with their number. A node's weight is the largest possible one, halved as
 * often as its bound allows. Those of one weight form a <em>level</em>.
 */
final class Urn {
    private static final int LEVELS = Long.SIZE;
    private static final byte OUT = -1;

    private final double[] weights = new double[LEVELS];
    private final int[][] members = new int[LEVELS][0];
    private final int[] sizes = new int[LEVELS];

    /** By node. */
    private final byte[] levels;

    private final int[] places;

    /** A bit for each level that has a member. */
    private long inUse;

    /** It starts empty. No bound may be above {@code most}. */
    Urn(int nodes, double most) {
        Arrays.setAll(weights, level -> Math.scalb(most, -level));
        levels = new byte[nodes];
        places = new int[nodes];
        Arrays.fill(levels, OUT);
    }

    /** A bound of 0 takes the node out. */
    void put(int node, double bound) {
        int level = bound > 0 ? Math.clamp(Math.getExponent(weights[0] / bound), 0, LEVELS - 1) : OUT;
        int old = levels[node];
        if (level == old) {
            return;
        }
        if (old != OUT) {
            int last = members[old][--sizes[old]];
            members[old][places[node]] = last;
            places[last] = places[node];
            inUse ^= sizes[old] == 0 ? 1L << old : 0;
            if (members[old].length > 4 * sizes[old] + 64) {
                members[old] = Arrays.copyOf(members[old], 2 * sizes[old]);
            }
        }
        if (level != OUT) {
            if (sizes[level] == members[level].length) {
                members[level] = Arrays.copyOf(members[level], 16 + sizes[level] + sizes[level] / 2);
            }
            places[node] = sizes[level];
            members[level][sizes[level]++] = node;
            inUse |= 1L << level;
        }
        levels[node] = (byte) level;
    }

    /** Of a node that is in it. */
    double weight(int node) {
        return weights[levels[node]];
    }

    double total() {
        double total = 0;
        for (long left = inUse; left != 0; left &= left - 1) {
            int level = Long.numberOfTrailingZeros(left);
            total += sizes[level] * weights[level];
        }
        return total;
    }

    /** The node whose stretch of the {@link #total} has the mark. */
    int at(double mark) {
        double rest = mark;
        for (long left = inUse; ; left &= left - 1) {
            int level = Long.numberOfTrailingZeros(left);
            double stretch = sizes[level] * weights[level];
            if (rest < stretch || (left & (left - 1)) == 0) {
                return members[level][Math.min(sizes[level] - 1, (int) (rest / weights[level]))];
            }
            rest -= stretch;
        }
    }
}
