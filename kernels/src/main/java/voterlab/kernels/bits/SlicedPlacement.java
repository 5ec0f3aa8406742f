package voterlab.kernels.bits;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Xoshiro;

/**
 * Bit-sliced initial states. Fixed counts take two steps: every node draws its opinion with about the right odds, and
 * then random nodes are flipped until each run's count is right. Neither step tells the nodes apart, so the
 * arrangement is exactly uniform, at the cost of a few draws per word and about sqrt(N) flips per run.
 */
public final class SlicedPlacement {
    private static final int DIGITS = 12;

    private SlicedPlacement() {}

    /** Kernel, one thread per worker and word: the first step, and all there is to the other kinds of start. */
    public static void fill(
            int thread, int[] job, int[] start, long[] bits, long[] streams, long[] marks, long[] work) {
        int word = thread % job[Job.LANES];
        int worker = thread / job[Job.LANES];
        int width = job[Job.WIDTH];
        int at = Job.stateOf(job, word);
        int nodes = job[Job.NODES];
        int zeros = job[Job.START] == Job.SHUFFLED ? start[0] : 0;
        // The odds of the minority, rounded down because its nodes are slow to find again: odds / 2^digits.
        int odds = (int) (((long) Math.min(zeros, nodes - zeros) << DIGITS) / nodes);
        long majority = zeros < nodes - zeros ? -1L : 0;
        if (job[Job.START] == Job.RANDOM) {
            odds = 1 << (DIGITS - 1);
        }
        int digits = DIGITS;
        while (digits > 0 && (odds & 1) == 0) {
            odds >>= 1;
            digits--;
        }
        int stream = Job.streamOf(job, word, 0);
        int end = Job.firstNode(job, worker + 1);
        for (int node = Job.firstNode(job, worker); node < end; node++) {
            Xoshiro.fill(streams, stream + node / Job.BLOCK * Xoshiro.WORDS * width, width, work, digits);
            long minority = 0;
            for (int d = 0; d < digits; d++) {
                minority = ((odds >> d) & 1) == 1 ? minority | work[d] : minority & work[d];
            }
            bits[at + node * width] = job[Job.START] == Job.GIVEN ? -(long) start[node] : minority ^ majority;
        }
        int seen = Planes.flagsOf(job, worker, word) + Sliced.SEEN * width;
        for (int flag = 0; flag < Sliced.FLAGS; flag++) {
            marks[seen + flag * width] = -1L;
        }
    }

    /** Kernel, one thread per word, after a census: the second step, within a budget. The flips that are left stand as ticks in the ledger. */
    public static void correct(
            int word, int[] job, int[] start, long[] bits, long[] streams, int[] ledger, long[] work) {
        int width = job[Job.WIDTH];
        int at = Job.stateOf(job, word);
        int stream = Job.streamOf(job, word, 0);
        int budget = job[Job.BUDGET];
        for (int bit = 0; bit < Planes.RUNS; bit++) {
            int entry = Job.ledgerOf(job, word * Planes.RUNS + bit);
            int excess = ledger[entry + Ledger.COUNTS * width] - start[0];
            int surplus = excess > 0 ? 0 : 1;
            int flips = Math.max(excess, -excess);
            while (Math.min(flips, budget) > 0) {
                int count = Math.min(Job.WORK, flips);
                budget -= count;
                Xoshiro.fill(streams, stream, width, work, count);
                for (int i = 0; i < count; i++) {
                    int item = at + Xoshiro.index(Xoshiro.scale(work[i], job[Job.NODES])) * width;
                    int hit = 1 ^ surplus ^ ((int) (bits[item] >> bit) & 1);
                    bits[item] ^= (long) hit << bit;
                    flips -= hit;
                }
            }
            ledger[entry + Ledger.COUNTS * width] = start[0] + flips * (1 - 2 * surplus);
            ledger[entry + Ledger.TICKS * width] = flips;
        }
    }
}
