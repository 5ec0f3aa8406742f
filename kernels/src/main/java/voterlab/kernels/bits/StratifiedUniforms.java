package voterlab.kernels.bits;

import voterlab.kernels.Rule;

/**
 * Uniform numbers for 64 runs from one draw, by stratified sampling. Each run has a <em>rank</em>, which is one of 64 equally spaced
 * places round a circle, and the draw gives a uniformly random <em>shift</em> of the circle. A run's chance is its distance from the
 * shifted origin, so it is exactly uniform. The draw also picks one of 64 orders of the runs, over which the distance between any
 * two runs is spread evenly. So the chances of two runs are all but independent.
 *
 * <p>The table {@code ranks} has, for each order and two turns of the circle, a mask of the runs that have been passed an odd number
 * of times. The runs whose chances lie between two bounds are then the difference of two entries.
 */
public final class StratifiedUniforms {
    public static final int ORDERS = 64;
    public static final int RANKS = 2 * Planes.RUNS;

    /** The binary places of a point on the circle, and how many more those are than a threshold has. */
    static final int PLACES = 56;

    static final int FINER = PLACES - Rule.BITS;

    /** The places within a rank. */
    private static final int FINE = PLACES - 6;

    private static final int COARSE = FINE - FINER;

    private StratifiedUniforms() {}

    /** The bit between the order and the point is left for the second turn. */
    static long shiftOf(long draw) {
        return draw & (((ORDERS - 1L) << (PLACES + 1)) | ((1L << PLACES) - 1));
    }

    /** The entry for a shift plus a bound. */
    static long passed(long[] ranks, long point) {
        return ranks[(int) (point >> FINE)];
    }

    /** The same with only the places of a threshold, for a shift that has been shifted down to those. */
    static long passed(long[] ranks, long coarse, int threshold) {
        return ranks[(int) ((coarse + threshold) >> COARSE)];
    }

    /** The entry for one of four thresholds, which two planes choose for each run. */
    private static long ofFour(int[] rule, int table, long[] ranks, long coarse, long low, long high) {
        return Planes.either(
                high,
                Planes.either(low, passed(ranks, coarse, rule[table]), passed(ranks, coarse, rule[table + 1])),
                Planes.either(low, passed(ranks, coarse, rule[table + 2]), passed(ranks, coarse, rule[table + 3])));
    }

    /** The runs whose chances are below their thresholds, in the row of a degree under 16. The planes hold each count less 1. */
    static long belowRow(int[] rule, int row, int k, long[] ranks, long shift, long c0, long c1, long c2, long c3) {
        long coarse = shift >> FINER;
        long found = Planes.either(
                c2, ofFour(rule, row + 1, ranks, coarse, c0, c1), ofFour(rule, row + 5, ranks, coarse, c0, c1));
        if (k > 8) {
            found = Planes.either(c3, found, ofEight(rule, row + 9, k - 8, ranks, coarse, c0, c1, c2));
        }
        return Planes.either(c0 & c1 & c2 & c3, found, passed(ranks, coarse, rule[row])) ^ passed(ranks, coarse, 0);
    }

    private static long ofEight(int[] rule, int table, int used, long[] ranks, long coarse, long c0, long c1, long c2) {
        long found = ofFour(rule, table, ranks, coarse, c0, c1);
        return used > 4 ? Planes.either(c2, found, ofFour(rule, table + 4, ranks, coarse, c0, c1)) : found;
    }

    /**
     * Those of the open runs whose chances are below their thresholds, in a table of any length. At least two planes in the marks
     * choose from it. It takes together all the runs that have the same higher digits as the first one left.
     */
    static long below(int[] rule, int table, long[] ranks, long shift, long[] marks, int at, int planes, long open) {
        long coarse = shift >> FINER;
        long found = 0;
        long left = open;
        while (left != 0) {
            int run = Rule.lowestBit(left);
            long same = left;
            int entry = table;
            for (int p = 2; p < planes; p++) {
                long digit = -((marks[at + p] >> run) & 1);
                same &= ~(marks[at + p] ^ digit);
                entry += (int) digit & (1 << p);
            }
            found |= same & ofFour(rule, entry, ranks, coarse, marks[at], marks[at + 1]);
            left &= ~same;
        }
        return (found ^ passed(ranks, coarse, 0)) & open;
    }

    /** A plane of a uniformly random number below {@code count}. The numbers are {@code step} apart on the circle. */
    static long digit(long[] ranks, long shift, long step, int count, int place) {
        long whole = ~passed(ranks, shift);
        long odd = 0;
        for (long point = step << place; point < count * step; point += step << place) {
            odd ^= whole ^ passed(ranks, shift + point);
        }
        return odd;
    }
}
