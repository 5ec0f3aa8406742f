package voterlab.events;

import java.util.Arrays;

/**
 * Draws nodes in proportion to weights, at a cost that does not grow with their number. A node's weight is the largest possible one, halved as
 * often as its bound allows. Those of one weight form a <em>level</em>.
 */
public final class WeightedSampler {
    /** With no more, the weights of all nodes add up to a long, in units of the least. */
    private static final int LEVELS = Integer.SIZE;

    private static final byte OUT = -1;

    private final double unit;
    private final double perMost;
    private final int[][] members = new int[LEVELS][0];
    private final int[] sizes = new int[LEVELS];

    /** By node. */
    private final byte[] levels;

    private final int[] places;

    private long units;

    /** It starts empty. No bound may be above {@code most}. */
    public WeightedSampler(int nodes, double most) {
        unit = most / unitsOf(0);
        perMost = 1 / most;
        levels = new byte[nodes];
        places = new int[nodes];
        Arrays.fill(levels, OUT);
    }

    private static long unitsOf(int level) {
        return 1L << (LEVELS - 1 - level);
    }

    /** A bound of 0 takes the node out. */
    public void put(int node, double bound) {
        int level = bound > 0 ? Math.clamp(-1 - Math.getExponent(Math.nextDown(bound * perMost)), 0, LEVELS - 1) : OUT;
        int old = levels[node];
        if (level == old) {
            return;
        }
        if (old != OUT) {
            int last = members[old][--sizes[old]];
            members[old][places[node]] = last;
            places[last] = places[node];
            units -= unitsOf(old);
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
            units += unitsOf(level);
        }
        levels[node] = (byte) level;
    }

    public double weight(int node) {
        return levels[node] == OUT ? 0 : unit * unitsOf(levels[node]);
    }

    public double total() {
        return unit * units;
    }

    /** The node that 64 random bits pick. */
    public int at(long draw) {
        long rest = Math.unsignedMultiplyHigh(draw, units);
        int level = 0;
        for (; rest >= sizes[level] * unitsOf(level); level++) {
            rest -= sizes[level] * unitsOf(level);
        }
        return members[level][(int) (rest >> (LEVELS - 1 - level))];
    }
}
