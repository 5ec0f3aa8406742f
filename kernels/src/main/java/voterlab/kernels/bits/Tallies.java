package voterlab.kernels.bits;

import voterlab.kernels.Job;
import voterlab.kernels.Reduction;

/** Counters in the marks, each of which holds a number for every run in {@link Planes#DEPTH} planes. */
public final class Tallies {
    /** The most words that are added at once, and the multiple that they are filled up to with zeros. */
    static final int BLOCK = 64;

    static final int STEP = 8;

    private Tallies() {}

    static int roundUp(int count) {
        return (count + STEP - 1) & -STEP;
    }

    static void clear(int[] job, long[] marks, int at, int counters) {
        for (int i = 0; i < counters * job[Planes.DEPTH]; i++) {
            marks[at + i] = 0;
        }
    }

    /** Counts in each run how often it is set in both of two lists of words, by carry-save adders. */
    static void add(int[] job, long[] marks, int counter, int one, int other, int count) {
        long c0 = marks[counter];
        long c1 = marks[counter + 1];
        long c2 = marks[counter + 2];
        long c3 = marks[counter + 3];
        long c4 = marks[counter + 4];
        long c5 = marks[counter + 5];
        long overflow = 0;
        for (int i = 0; i < count; i += STEP) {
            long word = marks[one + i] & marks[other + i];
            long odd = word ^ (marks[one + i + 1] & marks[other + i + 1]);
            long twos = Planes.either(odd, word, c0);
            c0 ^= odd;
            word = marks[one + i + 2] & marks[other + i + 2];
            odd = word ^ (marks[one + i + 3] & marks[other + i + 3]);
            long oddTwos = twos ^ Planes.either(odd, word, c0);
            c0 ^= odd;
            long fours = Planes.either(oddTwos, twos, c1);
            c1 ^= oddTwos;
            word = marks[one + i + 4] & marks[other + i + 4];
            odd = word ^ (marks[one + i + 5] & marks[other + i + 5]);
            twos = Planes.either(odd, word, c0);
            c0 ^= odd;
            word = marks[one + i + 6] & marks[other + i + 6];
            odd = word ^ (marks[one + i + 7] & marks[other + i + 7]);
            oddTwos = twos ^ Planes.either(odd, word, c0);
            c0 ^= odd;
            long oddFours = fours ^ Planes.either(oddTwos, twos, c1);
            c1 ^= oddTwos;
            long carry = Planes.either(oddFours, fours, c2);
            c2 ^= oddFours;
            c3 ^= carry;
            carry &= ~c3;
            c4 ^= carry;
            carry &= ~c4;
            c5 ^= carry;
            overflow |= carry & ~c5;
        }
        marks[counter] = c0;
        marks[counter + 1] = c1;
        marks[counter + 2] = c2;
        marks[counter + 3] = c3;
        marks[counter + 4] = c4;
        marks[counter + 5] = c5;
        for (int p = 6; p < job[Planes.DEPTH]; p++) {
            long sum = marks[counter + p] ^ overflow;
            marks[counter + p] = sum;
            overflow &= ~sum;
        }
    }

    static int of(int[] job, long[] marks, int counter, int run) {
        return Planes.number(marks, counter, job[Planes.DEPTH], run);
    }

    /** A round of a {@link Reduction}, with a ripple-carry adder for each pair of counters. */
    public static void reduce(int lane, int member, int[] job, long[] marks, long[] own) {
        int counters = job[Job.PLACING] == 1 ? 2 * job[Job.STATES] : BitCensus.counters(job);
        int apart = Reduction.kept(own) * job[Planes.TALLY_MARKS];
        int sums = Reduction.added(own) * counters;
        for (int sum = member; sum < sums; sum += job[Job.TEAM]) {
            int first = Planes.talliesOf(job, sum / counters, lane) + sum % counters * job[Planes.DEPTH];
            long carry = 0;
            for (int at = first; at < first + job[Planes.DEPTH]; at++) {
                long one = marks[at];
                long odd = one ^ marks[at + apart];
                marks[at] = odd ^ carry;
                carry = Planes.either(odd, one, carry);
            }
        }
    }
}
