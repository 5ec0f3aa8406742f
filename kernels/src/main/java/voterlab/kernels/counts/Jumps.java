package voterlab.kernels.counts;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Moves;
import voterlab.kernels.Rule;
import voterlab.kernels.Xoshiro;

/**
 * {@code async} ticks on the complete graph with two states. The count of state 0 moves by one at a time, and the ticks between two
 * moves are a geometric number. So it goes from move to move, and its cost does not depend on the ticks that change nothing.
 *
 * <p>The rule starts with a table of -log2(1 - x/2) for x from 0 to 1. Then each count has the threshold for a move to be a gain, and the
 * ticks in which the chance of no move falls by half, as a mantissa and a shift.
 */
public final class Jumps {
    public static final int STEP_BITS = 12;
    public static final int COUNTS = (1 << STEP_BITS) + 1;

    /** The items of a count. */
    public static final int GAIN = 0;

    public static final int MANTISSA = 1;
    public static final int SHIFT = 2;
    public static final int SIZE = 3;

    /** The binary places of a number of halvings. */
    public static final int PLACES = 24;

    /** The moves that are drawn at once. What a leg leaves of them is not used. */
    private static final int BLOCK = 8;

    private Jumps() {}

    /** Kernel, one thread per run: takes its ticks, with about as many moves as the budget. */
    public static void advance(int lane, int[] job, int[] rule, long[] streams, int[] ledger, long[] work) {
        int width = job[Job.WIDTH];
        int entry = Job.ledgerOf(job, lane);
        int stream = Job.streamOf(job, lane, 0);
        int count = ledger[entry + Ledger.COUNTS * width];
        int end = ledger[entry + Ledger.CLOCK * width] + ledger[entry + Ledger.TICKS * width];
        long clock = ledger[entry + Ledger.CLOCK * width];
        int changed = ledger[entry + Ledger.CHANGED * width];
        for (int budget = job[Job.BUDGET]; Rule.least(budget, end - clock) > 0; budget -= BLOCK) {
            Xoshiro.fill(streams, stream, width, work, 2 * BLOCK);
            for (int i = 0; i < BLOCK; i++) {
                int items = COUNTS + count * SIZE;
                clock = Rule.least(
                        end + 1L,
                        clock + 1 + ((halvings(rule, work[2 * i]) * rule[items + MANTISSA]) >> rule[items + SHIFT]));
                int inTime = (int) ((clock - end - 1) >> 63);
                count -= inTime & (((((int) work[2 * i + 1] & (Rule.ONE - 1)) - rule[items + GAIN]) >> 31) * 2 + 1);
                changed = Math.max(changed, (int) clock & inTime);
            }
        }
        ledger[entry + Ledger.COUNTS * width] = count;
        ledger[entry + (Ledger.COUNTS + 1) * width] = job[Job.NODES] - count;
        ledger[entry + Ledger.CLOCK * width] = Math.min(end, (int) clock);
        ledger[entry + Ledger.TICKS * width] = Math.max(0, end - (int) clock);
        ledger[entry + Ledger.CHANGED * width] = changed;
        ledger[entry + Ledger.held(job) * width] = changed;
        ledger[entry + (Ledger.held(job) + 1) * width] = changed;
    }

    /** -log2 of a uniform number, rounded up. The draw's low zeros are its whole part, and its top bits give the rest. */
    private static long halvings(int[] rule, long draw) {
        int step = (int) (draw >> (64 - STEP_BITS)) & ((1 << STEP_BITS) - 1);
        int between = ((int) (draw >> 34) << STEP_BITS) & (Rule.ONE - 1);
        int rest = rule[step] + Moves.times(rule[step + 1] - rule[step], between);
        return ((long) Rule.lowestBit(draw | (1L << 34)) << PLACES) + (rest >> (Rule.BITS - PLACES)) + 1;
    }
}
