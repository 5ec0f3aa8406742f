package voterlab.kernels.bits;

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

    /** Enough for a {@link BitCensus} too. Saved batches have this layout. */
    public static final int MARKS = 134;

    /** Its slot of the job: where the rule has the table of {@link #fours}, two items for each of its own. */
    public static final int FOURS = Planes.OF_STEP;

    /** Where {@code work} has the digits of each run's threshold. Before them it has 16 choices, and later the draws. */
    private static final int THRESHOLDS = 16;

    private Sliced() {}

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
            int k = offsets[node + 1] - from;
            long own = bits[at + node * width];
            int depth = count(neighbours, from, k, bits, at, own, work);
            active |= findDigits(rule, job[FOURS] + 2 * rule[k], rule[rule[k]], depth, work);
            Xoshiro.fill(streams, stream + Shares.toBlock(job, node), width, work, DIGITS);
            long flips = 0;
            long ties = -1L;
            for (int d = 0; d < DIGITS; d++) {
                long decided = ties & (work[d] ^ work[THRESHOLDS + d]);
                flips |= decided & ~work[d];
                ties ^= decided;
            }
            if (ties != 0) {
                flips |= breakTies(job, offsets, neighbours, rule, bits, ledger, word, node, ties);
            }
            bits[nextAt + node * width] = own ^ flips;
            zeros |= ~own;
            ones |= own;
        }
        Shares.leave(job, streams, stream, end, DIGITS, work);
        int flags = Planes.flagsOf(job, worker, word);
        marks[flags] = active;
        marks[flags + width] = zeros;
        marks[flags + 2 * width] = ones;
    }

    /** Leaves the count of opposed neighbours in {@code work} as {@link Holders} does, and returns its number of planes. */
    private static int count(int[] neighbours, int from, int k, long[] bits, int at, long own, long[] work) {
        int depth = Holders.start(k, work);
        long c0 = -1L;
        long c1 = -1L;
        long c2 = -1L;
        long c3 = -1L;
        for (int first = from; first < from + k; first += Holders.HUB) {
            int stop = Math.min(from + k, first + Holders.HUB);
            long overflow = 0;
            for (int e = first; e != stop; e++) {
                long opposed = own ^ bits[at + neighbours[e]];
                long twos = c0 & opposed;
                long fours = c1 & twos;
                long eights = c2 & fours;
                overflow |= c3 & eights;
                c0 ^= opposed;
                c1 ^= twos;
                c2 ^= fours;
                c3 ^= eights;
            }
            Holders.carry(overflow, depth, work);
        }
        Holders.keep(c0, c1, c2, c3, work);
        return depth;
    }

    /** Half of the leading digits of the four thresholds that end at an item of the rule: for each digit, a bit from each threshold. */
    public static int fours(int[] rule, int item, int half) {
        int packed = 0;
        for (int d = 0; d < DIGITS / 2; d++) {
            for (int i = 0; i < 4; i++) {
                int digits = leadingDigits(rule[Math.max(0, item - 3 + i)]);
                packed |= ((digits >> (DIGITS - 1 - d - half * DIGITS / 2)) & 1) << (4 * d + i);
            }
        }
        return packed;
    }

    /**
     * Puts the digits of each run's threshold into {@code work}, and returns the runs with an opposed neighbour. It takes together the
     * runs whose counts differ only in their lowest two planes. A digit is then one of the 16 functions of those two.
     */
    private static long findDigits(int[] rule, int fours, int unprompted, int depth, long[] work) {
        long c0 = work[Holders.COUNT];
        long c1 = work[Holders.COUNT + 1];
        long none = c0 & c1 & work[Holders.COUNT + 2] & work[Holders.COUNT + 3];
        for (int p = 4; p < depth; p++) {
            none &= work[Holders.COUNT + p];
        }
        putChoices(work, 0, c0, c1, 0);
        putChoices(work, 4, c0, c1, c1 & ~c0);
        putChoices(work, 8, c0, c1, c1 & c0);
        putChoices(work, 12, c0, c1, c1);
        for (int d = 0; d < DIGITS; d++) {
            work[THRESHOLDS + d] = 0;
        }
        if (unprompted > 0) {
            addDigits(rule, fours, none, work);
        }
        long left = ~none;
        while (left != 0) {
            int run = Rule.lowestBit(left);
            long same = left;
            int highest = 4;
            for (int p = 2; p != depth; p++) {
                long digit = -((work[Holders.COUNT + p] >> run) & 1);
                same &= ~(work[Holders.COUNT + p] ^ digit);
                highest += (int) digit & (1 << p);
            }
            addDigits(rule, fours + 2 * highest, same, work);
            left ^= same;
        }
        return ~none;
    }

    private static void putChoices(long[] work, int at, long c0, long c1, long upper) {
        work[at] = upper;
        work[at + 1] = upper | (~c1 & ~c0);
        work[at + 2] = upper | (~c1 & c0);
        work[at + 3] = upper | ~c1;
    }

    private static void addDigits(int[] rule, int fours, long runs, long[] work) {
        long packed = rule[fours] | ((long) rule[fours + 1] << (2 * DIGITS));
        for (int d = 0; d < DIGITS; d++) {
            work[THRESHOLDS + d] |= runs & work[(int) (packed >> (4 * d)) & 15];
        }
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
        int firstRun = ledger[Job.ledgerOf(job, word * Planes.RUNS) + Ledger.RUN * width];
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
        int first = Planes.flagsOf(job, 0, word);
        for (int flag = 0; flag < FLAGS; flag++) {
            long raised = 0;
            for (int worker = 0; worker < job[Job.WORKERS]; worker++) {
                raised |= marks[first + worker * job[Job.CAPACITY] * MARKS + flag * width];
            }
            int item = flag == 0 ? Ledger.CHANGED : Ledger.held(job) + flag - 1;
            for (long gone = marks[first + (SEEN + flag) * width] & ~raised; gone != 0; gone &= gone - 1) {
                ledger[Job.ledgerOf(job, word * Planes.RUNS + Rule.lowestBit(gone)) + item * width] =
                        job[Job.LEG_TICK] - 1;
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
        int source = ledger[Job.ledgerOf(job, word * Planes.RUNS) + Ledger.SOURCE * width];
        if (source == 0) {
            return;
        }
        int from = Job.firstNode(job, worker);
        int to = Job.firstNode(job, worker + 1);
        move(bits, Job.stateOf(job, source), Job.stateOf(job, word), width, from, to);
        int firstItem = (from + Job.BLOCK - 1) / Job.BLOCK * Xoshiro.WORDS;
        int endItem = (to + Job.BLOCK - 1) / Job.BLOCK * Xoshiro.WORDS;
        move(streams, Job.streamOf(job, source, 0), Job.streamOf(job, word, 0), width, firstItem, endItem);
        move(marks, Planes.flagsOf(job, worker, source), Planes.flagsOf(job, worker, word), width, SEEN, SEEN + FLAGS);
    }

    private static void move(long[] array, int source, int target, int width, int from, int to) {
        for (int item = from; item < to; item++) {
            array[target + item * width] = array[source + item * width];
        }
    }
}
