package voterlab.kernels.bits;

import voterlab.kernels.Job;
import voterlab.kernels.Rule;
import voterlab.kernels.SplitMix;

/**
 * The update of a node with two opinions in 64 independent runs, by multi-spin coding.
 *
 * <p>A run flips the node when its chance is below the threshold for its count of opposed neighbours. Digit d of that chance, from the
 * highest, is the run's bit of draw d. So every run has bits of its own, whatever the others in its word are doing. The first {@link
 * #DIGITS} digits are compared in all runs at once, and the rest only in a run that has tied so far.
 */
public final class Sliced {
    public static final int DIGITS = 8;

    /** Its slot of the job: where the rule has the table of each {@link #coefficient}. It starts with the place of each degree's part. */
    public static final int COEFFICIENTS = BitStep.KIND + 1;

    /** So many counts are compared together: those that differ only in their lowest three planes. */
    public static final int OCTET = 8;

    private Sliced() {}

    /** The runs in which a node changes. It counts the opposed neighbours as {@link BitCounts} does. */
    static long flips(
            int[] job,
            int[] neighbours,
            int from,
            int k,
            int[] rule,
            long[] bits,
            int at,
            long own,
            long[] marks,
            int spare,
            long point,
            long gamma) {
        int depth = BitCounts.start(k, marks, spare);
        long c0 = -1L;
        long c1 = -1L;
        long c2 = -1L;
        long c3 = -1L;
        int end = from + ((k + Planes.CHUNK - 1) & -Planes.CHUNK);
        for (int e = from; e != end; e += Planes.CHUNK) {
            long first = bits[at + neighbours[e]];
            long odd = first ^ bits[at + neighbours[e + 1]];
            long twos = Planes.either(odd, first ^ own, c0);
            c0 ^= odd;
            long third = bits[at + neighbours[e + 2]];
            long laterOdd = third ^ bits[at + neighbours[e + 3]];
            long oddTwos = Planes.either(laterOdd, third ^ own, c0) ^ twos;
            c0 ^= laterOdd;
            long fours = Planes.either(oddTwos, twos, c1);
            c1 ^= oddTwos;
            BitCounts.carry(c3 & c2 & fours, depth, marks, spare);
            c3 ^= c2 & fours;
            c2 ^= fours;
        }
        long none = c0 & c1 & c2 & c3;
        for (int p = 4; p < depth; p++) {
            none &= marks[spare + p];
        }
        int row = Rule.row(rule, job[Job.RULE], k);
        int table = Rule.row(rule, job[Job.RULE] + job[COEFFICIENTS], k);
        long flips = 0;
        // The runs with no opposed neighbour go with the first octet, if they can change at all.
        long left = ~(none & Rule.equal(rule[row], 0));
        while (left != 0) {
            long leader = left & ~none & -(left & ~none);
            long digit = anyOf(c3 & leader);
            long same = left & ~(c3 ^ digit);
            int octet = (int) digit & 1;
            for (int p = 4; p < depth; p++) {
                long higher = anyOf(marks[spare + p] & leader);
                same &= ~(marks[spare + p] ^ higher);
                octet += (int) higher & (1 << (p - 3));
            }
            same |= left & none;
            flips |= ofOctet(rule, row, table, octet, same, none, c0, c1, c2, point, gamma);
            left ^= same;
        }
        return flips;
    }

    /** All ones unless the word is 0. */
    private static long anyOf(long word) {
        return word == 0 ? 0 : -1L;
    }

    private static long ofOctet(
            int[] rule,
            int row,
            int table,
            int octet,
            long runs,
            long none,
            long c0,
            long c1,
            long c2,
            long point,
            long gamma) {
        int unprompted = leadingDigits(rule[row], DIGITS);
        long flips = 0;
        long ties = runs;
        for (int d = 0; d < (DIGITS & Rule.unlessZero(ties)); d++) {
            int at = table + (octet * DIGITS + d) * OCTET;
            long low = (rule[at] ^ (c0 & rule[at + 1])) ^ (c1 & (rule[at + 2] ^ (c0 & rule[at + 3])));
            long high = (rule[at + 4] ^ (c0 & rule[at + 5])) ^ (c1 & (rule[at + 6] ^ (c0 & rule[at + 7])));
            long threshold = Planes.either(none, low ^ (c2 & high), Planes.digit(unprompted, DIGITS - 1 - d));
            long decided = ties & (SplitMix.mix(point + d * gamma) ^ threshold);
            flips |= decided & threshold;
            ties ^= decided;
        }
        for (long left = ties; left != 0; left &= left - 1) {
            int run = Rule.lowestBit(left);
            int n = 1
                    + octet * OCTET
                    + ((int) (c0 >> run) & 1)
                    + 2 * ((int) (c1 >> run) & 1)
                    + 4 * ((int) (c2 >> run) & 1);
            flips |= breakTie(rule[row + (n & (((int) (none >> run) & 1) - 1))], DIGITS, run, point, gamma);
        }
        return flips;
    }

    /** The first so many digits of a threshold. Certainty has all of them set. */
    public static int leadingDigits(int threshold, int digits) {
        return Math.min(threshold, Rule.ONE - 1) >> (Rule.BITS - digits);
    }

    /** The run's bit if its chance is below a threshold that it has tied with in so many digits, and otherwise 0. Certainty wins every tie. */
    public static long breakTie(int threshold, int tied, int run, long point, long gamma) {
        int digits = leadingDigits(threshold, Rule.BITS);
        int sign = 0;
        for (int d = tied; d < (Rule.BITS & Rule.equal(sign & 1, 0)); d++) {
            sign = ((int) (SplitMix.mix(point + d * gamma) >> run) & 1) - ((digits >> (Rule.BITS - 1 - d)) & 1);
        }
        return (long) (((sign >> 31) & 1) | (threshold >> Rule.BITS)) << run;
    }

    /**
     * For the host: a digit of the thresholds of an octet, as a polynomial in the three planes over the field of two elements. It gives the
     * coefficient, 0 or all ones, of the product of the planes in {@code term}. The octet's thresholds start at {@code first}, and those beyond {@code last} do not matter.
     */
    public static int coefficient(int[] rule, int first, int last, int d, int term) {
        int sum = 0;
        for (int count = 0; count < OCTET; count++) {
            sum ^= leadingDigits(rule[Math.min(first + count, last)], d + 1) & Rule.equal(count & ~term, 0);
        }
        return -(sum & 1);
    }
}
