package voterlab.kernels.sliced;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Rule;
import voterlab.kernels.Shares;
import voterlab.kernels.Streams;
import voterlab.kernels.Xoshiro;

/**
 * One {@code sync} tick for two opinions, bit-sliced: a word holds one node of 64 runs.
 *
 * <p>A run flips the node when a 30-bit uniform number is below the threshold for its count of opposed neighbours. The
 * top {@link #DIGITS} digits of that number are the run's bit in the next so many draws of the block's stream. They
 * tie with the threshold once in 4,096 times, and only then are the other digits drawn, from {@link
 * Streams#TIE_BREAK}. So every run has bits of its own, whatever the others in its word are doing.
 */
public final class Sliced {
    public static final int RUNS = 64;
    public static final int DIGITS = 12;
    /** The digits of a threshold that only a tie needs. */
    public static final int TAIL = Rule.BITS - DIGITS;

    /**
     * The first items of a worker's {@code marks}: the runs in which the old state had, among the worker's nodes, an
     * active link, a 0 and a 1.
     */
    public static final int FLAGS = 3;
    /** The items of the first worker's marks that hold the flags of all workers, as of the last tick. */
    public static final int SEEN = FLAGS;
    /** The items that hold each run's active links, and then each run's ones, in a census. */
    public static final int TOTALS = SEEN + FLAGS;

    public static final int MARKS = TOTALS + 2 * RUNS;

    private Sliced() {}

    public static int marksOf(int[] job, int worker, int word) {
        return Job.base(job, worker * job[Job.CAPACITY] + word, MARKS);
    }

    /** Kernel, one thread per worker and word. */
    public static void tick(
            int thread,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            long[] bits,
            long[] streams,
            int[] ledger,
            long[] marks,
            long[] work) {
        int word = thread % job[Job.LANES];
        int worker = thread / job[Job.LANES];
        int width = job[Job.WIDTH];
        int at = Job.stateOf(job, word);
        int nextAt = Job.nextStateOf(job, word);
        int begin = Shares.first(job, offsets, worker);
        int end = Shares.first(job, offsets, worker + 1);
        int stream = Shares.streamOf(job, worker, word, begin);
        Shares.enter(job, streams, stream, begin, DIGITS, work);
        long active = 0;
        long zeros = 0;
        long ones = 0;
        for (int node = begin; node < end; node++) {
            int from = offsets[node];
            int to = offsets[node + 1];
            long own = bits[at + node * width];
            // After the draws, work holds the binary digits of every run's count, lowest first.
            Xoshiro.fill(streams, stream + Shares.toBlock(job, node), width, work, DIGITS);
            int planes = DIGITS;
            for (int k = to - from; k > 0; k >>= 1) {
                work[planes] = 0;
                planes++;
            }
            for (int e = from; e < to; e++) {
                long carry = own ^ bits[at + neighbours[e]];
                active |= carry;
                for (int p = DIGITS; p < planes; p++) {
                    long sum = work[p] ^ carry;
                    work[p] = sum;
                    carry &= ~sum;
                }
            }
            long flips = 0;
            long ties = 0;
            long open = -1L;
            while (open != 0) {
                // Take together all the runs that have the same count as the first one left.
                long first = open & -open;
                long same = open;
                int n = 0;
                for (int p = DIGITS; p < planes; p++) {
                    long set = any(work[p] & first);
                    n |= (int) (set & 1) << (p - DIGITS);
                    same &= ~(work[p] ^ set);
                }
                open &= ~same;
                int threshold = leadingDigits(rule[rule[to - from] + n]);
                for (int d = 0; d < DIGITS && same != 0; d++) {
                    long digit = -(long) ((threshold >> (DIGITS - 1 - d)) & 1);
                    flips |= same & digit & ~work[d];
                    same &= ~(work[d] ^ digit);
                }
                ties |= same;
            }
            if (ties != 0) {
                flips |= breakTies(job, offsets, neighbours, rule, bits, ledger, word, node, ties);
            }
            bits[nextAt + node * width] = own ^ flips;
            zeros |= ~own;
            ones |= own;
        }
        Shares.leave(job, streams, stream, end, DIGITS, work);
        int flags = marksOf(job, worker, word);
        marks[flags] = active;
        marks[flags + width] = zeros;
        marks[flags + 2 * width] = ones;
    }

    /** All ones when x is not 0. */
    private static long any(long x) {
        return (x | -x) >> 63;
    }

    /** The top digits of a threshold. Certainty has all of them set, and wins every tie. */
    public static int leadingDigits(int threshold) {
        return Math.min(threshold, Rule.ONE - 1) >> TAIL;
    }

    /** Which of the runs whose draws tied with their thresholds flip the node. */
    public static long breakTies(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            long[] bits,
            int[] ledger,
            int word,
            int node,
            long ties) {
        int width = job[Job.WIDTH];
        int at = Job.stateOf(job, word);
        int from = offsets[node];
        int to = offsets[node + 1];
        long own = bits[at + node * width];
        int firstRun = ledger[Job.ledgerOf(job, word * RUNS) + Ledger.RUN * width];
        long flips = 0;
        for (long open = ties; open != 0; open &= open - 1) {
            int bit = Rule.lowestBit(open);
            int n = 0;
            for (int e = from; e < to; e++) {
                n += (int) ((own ^ bits[at + neighbours[e]]) >> bit) & 1;
            }
            int threshold = rule[rule[to - from] + n];
            int rest = threshold - (leadingDigits(threshold) << TAIL);
            if (((int) Streams.tieBreak(job, firstRun + bit, node) & ((1 << TAIL) - 1)) < rest) {
                flips |= 1L << bit;
            }
        }
        return flips;
    }

    /**
     * Kernel, one thread per word, after each tick: where a run's flag has just gone out, the tick before was its last
     * change, or the last to find that opinion. The host presets those items to the leg's last tick, whose effects only
     * the census sees.
     */
    public static void review(int word, int[] job, int[] ledger, long[] marks) {
        int width = job[Job.WIDTH];
        int first = marksOf(job, 0, word);
        for (int flag = 0; flag < FLAGS; flag++) {
            long raised = 0;
            for (int worker = 0; worker < job[Job.WORKERS]; worker++) {
                raised |= marks[first + worker * job[Job.CAPACITY] * MARKS + flag * width];
            }
            int item = flag == 0 ? Ledger.CHANGED : Ledger.held(job) + flag - 1;
            for (long gone = marks[first + (SEEN + flag) * width] & ~raised; gone != 0; gone &= gone - 1) {
                ledger[Job.ledgerOf(job, word * RUNS + Rule.lowestBit(gone)) + item * width] = job[Job.LEG_TICK] - 1;
            }
            marks[first + (SEEN + flag) * width] = raised;
        }
    }

    /**
     * Kernel, one thread per worker and word: overwrites a finished word with its {@link Ledger#SOURCE}, so that the
     * words still running stay together at the front.
     */
    public static void compact(int thread, int[] job, long[] bits, long[] streams, int[] ledger, long[] marks) {
        int word = thread % job[Job.LANES];
        int worker = thread / job[Job.LANES];
        int width = job[Job.WIDTH];
        int source = ledger[Job.ledgerOf(job, word * RUNS) + Ledger.SOURCE * width];
        if (source == 0) {
            return;
        }
        int from = Job.firstNode(job, worker);
        int to = Job.firstNode(job, worker + 1);
        move(bits, Job.stateOf(job, source), Job.stateOf(job, word), width, from, to);
        int firstItem = (from + Job.BLOCK - 1) / Job.BLOCK * Xoshiro.WORDS;
        int endItem = (to + Job.BLOCK - 1) / Job.BLOCK * Xoshiro.WORDS;
        move(streams, Job.streamOf(job, source, 0), Job.streamOf(job, word, 0), width, firstItem, endItem);
        move(marks, marksOf(job, worker, source), marksOf(job, worker, word), width, SEEN, SEEN + FLAGS);
    }

    private static void move(long[] array, int source, int target, int width, int from, int to) {
        for (int item = from; item < to; item++) {
            array[target + item * width] = array[source + item * width];
        }
    }
}
