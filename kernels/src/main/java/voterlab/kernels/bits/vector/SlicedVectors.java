package voterlab.kernels.bits.vector;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.NE;
import static jdk.incubator.vector.VectorOperators.XOR;
import static voterlab.kernels.vector.Species.LONG;
import static voterlab.kernels.vector.Species.LONGS;

import java.util.stream.IntStream;
import jdk.incubator.vector.LongVector;
import voterlab.kernels.Job;
import voterlab.kernels.NodeSweep;
import voterlab.kernels.Rule;
import voterlab.kernels.SplitMix;
import voterlab.kernels.bits.LastTicks;
import voterlab.kernels.bits.Planes;
import voterlab.kernels.bits.Sliced;
import voterlab.kernels.vector.Operands;
import voterlab.kernels.vector.Species;

/**
 * A tick of {@link Sliced} steps for a whole tile of {@link Species#LONGS} words at once.
 */
public final class SlicedVectors extends Operands {
    /** A tie costs as much as it does without vectors, so more digits are compared at once. */
    private static final int DIGITS = 12;

    /** The digits of a count that stay in registers. Higher ones, for degrees from 16 up, go through memory. */
    private static final int LOW_PLANES = 4;

    private static final int LOW_COUNTS = 1 << LOW_PLANES;

    /** The digits of each low count, spread over words. Filling a vector from memory is cheaper than from a register. */
    private static final long[] LOW_DIGITS = IntStream.range(0, LOW_COUNTS * LOW_PLANES)
            .mapToLong(i -> digit(i / LOW_PLANES, i % LOW_PLANES))
            .toArray();

    private final long[] digits;

    private final long[] planes = new long[Integer.SIZE * LONGS];
    private final long[] thresholds = new long[DIGITS * LONGS];
    private final long[] changed = new long[LONGS];

    /** By word: the point of the draws for node 0, that for the next node, and the gamma. */
    private final long[] seeds = new long[LONGS];

    private final long[] points = new long[LONGS];
    private final long[] gammas = new long[LONGS];

    private final long[] ties = new long[Job.BLOCK * LONGS];

    /** {@code digits} comes from {@link #spread}. */
    public SlicedVectors(Operands in, long[] digits) {
        super(in);
        this.digits = digits;
    }

    /** The leading digits of each threshold of the rule, highest first, each spread over a whole word. */
    public static long[] spread(int[] rule) {
        long[] digits = new long[Math.multiplyExact(rule.length, DIGITS)];
        for (int i = 0; i < digits.length; i++) {
            int shift = DIGITS - 1 - i % DIGITS;
            digits[i] = -((Sliced.leadingDigits(rule[i / DIGITS], DIGITS) >> shift) & 1);
        }
        return digits;
    }

    /** Ticks one worker's nodes in every word. */
    public void tick(int worker) {
        for (int word = 0; word < job[Job.LANES]; word += LONGS) {
            tick(worker, word);
        }
    }

    private void tick(int worker, int word) {
        int at = Job.stateOf(job, word);
        int nextAt = at + Job.toNextState(job);
        int begin = Job.firstNode(job, worker);
        int end = Job.firstNode(job, worker + 1);
        for (int w = 0; w < LONGS; w++) {
            gammas[w] = SplitMix.gamma(job, streams, word + w, SplitMix.TICKS);
            seeds[w] = SplitMix.point(
                    SplitMix.seed(job, streams, word + w, SplitMix.TICKS), gammas[w], NodeSweep.firstUpdate(job));
            points[w] = SplitMix.point(seeds[w], gammas[w], begin);
            changed[w] = 0;
        }
        for (int first = begin; first < end; first += Job.BLOCK) {
            int count = Math.min(Job.BLOCK, end - first);
            long tied = 0;
            for (int i = 0; i < count; i++) {
                int from = Planes.rowStart(offsets[first + i]);
                int k = Planes.degree(from, offsets[first + i + 1]);
                count(at, first + i, from, from + k);
                lookUp(k);
                tied |= compare(at, nextAt, first + i, i) << i;
            }
            for (; tied != 0; tied &= tied - 1) {
                breakTies(at, nextAt, first, Long.numberOfTrailingZeros(tied));
            }
        }
        for (int w = 0; w < Math.min(LONGS, job[Job.LANES] - word) * job[Planes.FLAGS]; w++) {
            LastTicks.enter(job, ledger, word + w, 0, changed[w], job[Job.LEG_TICK] + 1);
        }
    }

    /** Puts the binary digits of every run's count of opposed neighbours into planes. */
    private void count(int at, int node, int from, int to) {
        int depth = depth(to - from);
        LongVector own = LongVector.fromArray(LONG, bits, at + node * LONGS);
        LongVector zero = LongVector.zero(LONG);
        LongVector c0 = zero;
        LongVector c1 = zero;
        LongVector c2 = zero;
        LongVector c3 = zero;
        for (int p = LOW_PLANES; p < depth; p++) {
            zero.intoArray(planes, p * LONGS);
        }
        for (int e = from; e < to; e += LOW_COUNTS) {
            // In 16 steps a four-digit counter overflows at most once.
            LongVector overflow = zero;
            int stop = Math.min(to, e + LOW_COUNTS);
            for (int i = e; i < stop; i++) {
                LongVector opposed = own.lanewise(XOR, LongVector.fromArray(LONG, bits, at + neighbours[i]));
                LongVector carry0 = c0.and(opposed);
                LongVector carry1 = c1.and(carry0);
                LongVector carry2 = c2.and(carry1);
                overflow = overflow.or(c3.and(carry2));
                c0 = c0.lanewise(XOR, opposed);
                c1 = c1.lanewise(XOR, carry0);
                c2 = c2.lanewise(XOR, carry1);
                c3 = c3.lanewise(XOR, carry2);
            }
            for (int p = LOW_PLANES; p < depth; p++) {
                LongVector plane = LongVector.fromArray(LONG, planes, p * LONGS);
                plane.lanewise(XOR, overflow).intoArray(planes, p * LONGS);
                overflow = overflow.and(plane);
            }
        }
        c0.intoArray(planes, 0);
        c1.intoArray(planes, LONGS);
        c2.intoArray(planes, 2 * LONGS);
        c3.intoArray(planes, 3 * LONGS);
    }

    private static int depth(int k) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(k);
    }

    /** Puts the leading digits of every run's threshold into thresholds. */
    private void lookUp(int k) {
        int row = rule[k];
        int least = -Rule.equal(rule[row], 0);
        int depth = depth(k);
        LongVector zero = LongVector.zero(LONG);
        LongVector c0 = LongVector.fromArray(LONG, planes, 0);
        LongVector c1 = LongVector.fromArray(LONG, planes, LONGS);
        LongVector c2 = LongVector.fromArray(LONG, planes, 2 * LONGS);
        LongVector c3 = LongVector.fromArray(LONG, planes, 3 * LONGS);
        LongVector t0 = zero;
        LongVector t1 = zero;
        LongVector t2 = zero;
        LongVector t3 = zero;
        LongVector t4 = zero;
        LongVector t5 = zero;
        LongVector t6 = zero;
        LongVector t7 = zero;
        LongVector t8 = zero;
        LongVector t9 = zero;
        LongVector t10 = zero;
        LongVector t11 = zero;
        for (int high = 0; high <= k; high += LOW_COUNTS) {
            LongVector others = zero;
            for (int p = LOW_PLANES; p < depth; p++) {
                others = others.or(LongVector.fromArray(LONG, planes, p * LONGS).lanewise(XOR, digit(high, p)));
            }
            int stop = Math.min(k + 1, high + LOW_COUNTS);
            // With no opposed neighbour the threshold is 0, but for noise.
            for (int n = Math.max(least, high); n < stop; n++) {
                int low = (n - high) * LOW_PLANES;
                LongVector same = others.or(c0.lanewise(XOR, LOW_DIGITS[low]))
                        .or(c1.lanewise(XOR, LOW_DIGITS[low + 1]))
                        .or(c2.lanewise(XOR, LOW_DIGITS[low + 2]))
                        .or(c3.lanewise(XOR, LOW_DIGITS[low + 3]))
                        .not();
                int mask = (row + n) * DIGITS;
                t0 = t0.or(same.and(digits[mask + 0]));
                t1 = t1.or(same.and(digits[mask + 1]));
                t2 = t2.or(same.and(digits[mask + 2]));
                t3 = t3.or(same.and(digits[mask + 3]));
                t4 = t4.or(same.and(digits[mask + 4]));
                t5 = t5.or(same.and(digits[mask + 5]));
                t6 = t6.or(same.and(digits[mask + 6]));
                t7 = t7.or(same.and(digits[mask + 7]));
                t8 = t8.or(same.and(digits[mask + 8]));
                t9 = t9.or(same.and(digits[mask + 9]));
                t10 = t10.or(same.and(digits[mask + 10]));
                t11 = t11.or(same.and(digits[mask + 11]));
            }
        }
        t0.intoArray(thresholds, 0 * LONGS);
        t1.intoArray(thresholds, 1 * LONGS);
        t2.intoArray(thresholds, 2 * LONGS);
        t3.intoArray(thresholds, 3 * LONGS);
        t4.intoArray(thresholds, 4 * LONGS);
        t5.intoArray(thresholds, 5 * LONGS);
        t6.intoArray(thresholds, 6 * LONGS);
        t7.intoArray(thresholds, 7 * LONGS);
        t8.intoArray(thresholds, 8 * LONGS);
        t9.intoArray(thresholds, 9 * LONGS);
        t10.intoArray(thresholds, 10 * LONGS);
        t11.intoArray(thresholds, 11 * LONGS);
    }

    private static long digit(int n, int place) {
        return -((n >> place) & 1);
    }

    /** Writes the node's next state as far as the leading digits decide it. Returns 1 if any run tied, or else 0. */
    private long compare(int at, int nextAt, int node, int i) {
        LongVector gamma = LongVector.fromArray(LONG, gammas, 0);
        LongVector point = LongVector.fromArray(LONG, points, 0);
        point.add(gamma.lanewise(LSHL, Integer.numberOfTrailingZeros(SplitMix.DRAWS)))
                .intoArray(points, 0);
        LongVector first = LongVector.broadcast(LONG, SplitMix.FIRST);
        LongVector second = LongVector.broadcast(LONG, SplitMix.SECOND);
        LongVector below = LongVector.zero(LONG);
        LongVector tied = LongVector.broadcast(LONG, -1L);
        for (int d = 0; d < DIGITS; d++) {
            // The generator is written out again here, so that its draws never leave the registers.
            LongVector z = point.lanewise(XOR, point.lanewise(LSHR, 30)).mul(first);
            z = z.lanewise(XOR, z.lanewise(LSHR, 27)).mul(second);
            LongVector threshold = LongVector.fromArray(LONG, thresholds, d * LONGS);
            LongVector decided = tied.and(z.lanewise(XOR, z.lanewise(LSHR, 31)).lanewise(XOR, threshold));
            below = below.or(decided.and(threshold));
            tied = tied.lanewise(XOR, decided);
            point = point.add(gamma);
        }
        LongVector.fromArray(LONG, bits, at + node * LONGS).lanewise(XOR, below).intoArray(bits, nextAt + node * LONGS);
        LongVector.fromArray(LONG, changed, 0).or(below).intoArray(changed, 0);
        tied.intoArray(ties, i * LONGS);
        return tied.compare(NE, 0).anyTrue() ? 1 : 0;
    }

    private void breakTies(int at, int nextAt, int first, int i) {
        int node = first + i;
        int from = Planes.rowStart(offsets[node]);
        int k = Planes.degree(from, offsets[node + 1]);
        for (int w = 0; w < LONGS; w++) {
            for (long left = ties[i * LONGS + w]; left != 0; left &= left - 1) {
                int run = Long.numberOfTrailingZeros(left);
                int n = 0;
                for (int e = from; e < from + k; e++) {
                    n += (int) ((bits[at + w + node * LONGS] ^ bits[at + w + neighbours[e]]) >> run) & 1;
                }
                long flip = Sliced.breakTie(
                        rule[rule[k] + n], DIGITS, run, SplitMix.point(seeds[w], gammas[w], node), gammas[w]);
                bits[nextAt + node * LONGS + w] ^= flip;
                changed[w] |= flip;
            }
        }
    }
}
