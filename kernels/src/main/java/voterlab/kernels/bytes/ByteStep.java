package voterlab.kernels.bytes;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Moves;
import voterlab.kernels.Philox;
import voterlab.kernels.Rule;

/**
 * The update of one node in the runs of a word of {@link RunBytes}, for any rule, noise and zealots.
 *
 * <p>A run's chance is a uniform number of 30 bits. The other opinions, from the one after its own on and round the circle,
 * each get a stretch of that range as long as their threshold, and the run takes the opinion in whose stretch its chance
 * falls. A stretch is in two parts. First come the whole <em>cells</em> of all opinions, which the chance's top 16 bits tell
 * apart, and then what is left of each threshold. So the other bits matter in only M - 1 of 65,536 updates.
 */
public final class ByteStep {
    /** The bits of a chance within its cell. */
    static final int TAIL = Rule.BITS - 16;

    /** The items of {@code work} that the caller may use. */
    static final int SPARE = Job.WORK - 3 * RunBytes.RUNS - 1;

    /** Where each run's ledger starts. */
    private static final int ENTRIES = SPARE;

    static final int NEXT = ENTRIES + RunBytes.RUNS;

    /** By run: what is left of its chance, and its count of a hub's neighbours. */
    static final int LEFT = NEXT + 1;

    static final int HOLDERS = LEFT + RunBytes.RUNS;

    private ByteStep() {}

    /** The whole cells of a threshold. They fit two bytes, because certainty leaves its last one to the rest. */
    public static int cells(int threshold) {
        return Math.min(threshold, Rule.ONE - 1) >> TAIL;
    }

    /**
     * The next word of a node that has {@code own}, and whose neighbours are {@code neighbours[from..to)} in the state at
     * {@code at}. Two draws give each run the bytes of its cell, counted from -128, as vectors compare them.
     */
    public static long next(
            int[] job,
            int[] neighbours,
            int from,
            int to,
            int[] rule,
            long[] bits,
            int at,
            long own,
            long high,
            long low,
            long[] work) {
        work[LEFT] = 1;
        if (Math.max(job[Job.STATES] - 2, (to - from) >> 7) == 0) {
            work[LEFT] = ofTwo(
                    neighbours,
                    from,
                    to,
                    rule,
                    Rule.row(rule, job[Job.RULE], to - from),
                    bits,
                    at,
                    own,
                    high,
                    low,
                    work);
        }
        int passes = (int) work[LEFT];
        for (int run = 0; run < passes * RunBytes.RUNS; run++) {
            work[LEFT + run] = (long) cell(high, low, run) << TAIL;
            work[NEXT] = own;
        }
        for (int pass = 0; pass < passes; pass++) {
            walk(job, neighbours, from, to, rule, bits, at, own, pass, work);
            long undecided = 0;
            for (int run = 0; run < RunBytes.RUNS; run++) {
                undecided |= ~work[LEFT + run] & (work[LEFT + run] - ((job[Job.STATES] - 1) << TAIL));
            }
            if ((undecided & (pass - 1)) < 0) {
                addTails(high, low, work);
                passes = 2;
            }
        }
        long zealots = RunBytes.mask((own >> 7) & RunBytes.ONES);
        return (own & zealots) | (work[NEXT] & ~zealots);
    }

    static int cell(long high, long low, int run) {
        return ((RunBytes.of(high, run) << 8) | RunBytes.of(low, run)) ^ 0x8080;
    }

    /** A shortcut for two opinions and fewer than 128 neighbours. It returns 1 if the cells do not decide every run. */
    private static int ofTwo(
            int[] neighbours,
            int from,
            int to,
            int[] rule,
            int row,
            long[] bits,
            int at,
            long own,
            long high,
            long low,
            long[] work) {
        long opposed = 0;
        for (int e = from; e < to; e++) {
            opposed += (bits[at + neighbours[e]] ^ own) & RunBytes.ONES;
        }
        long flips = 0;
        int undecided = 0;
        for (int run = 0; run < RunBytes.RUNS; run++) {
            int left = cell(high, low, run) - cells(rule[row + RunBytes.of(opposed, run)]);
            flips |= (long) ((left >> 31) & 1) << (run << 3);
            undecided |= ~left & (left - 1);
        }
        work[NEXT] = own ^ flips;
        return (undecided >> 31) & 1;
    }

    /** Takes each opinion's cells off the chances in pass 0, and its rest in pass 1. */
    private static void walk(
            int[] job,
            int[] neighbours,
            int from,
            int to,
            int[] rule,
            long[] bits,
            int at,
            long own,
            int pass,
            long[] work) {
        int row = Rule.row(rule, job[Job.RULE], to - from);
        long beyond = job[Job.STATES] * RunBytes.ONES;
        long offered = own & RunBytes.OPINION_BITS;
        for (int step = 1; step < job[Job.STATES]; step++) {
            offered = (offered + RunBytes.ONES) & RunBytes.mask(RunBytes.differing(offered + RunBytes.ONES, beyond));
            count(neighbours, from, to, bits, at, offered, work);
            long taken = 0;
            for (int run = 0; run < RunBytes.RUNS; run++) {
                int threshold = rule[row + (int) work[HOLDERS + run]];
                int whole = cells(threshold) << TAIL;
                long before = work[LEFT + run];
                long after = before - (whole + pass * (threshold - 2 * whole));
                work[LEFT + run] = after;
                taken |= (((~before & after) >> 63) & 0xff) << (run << 3);
            }
            work[NEXT] = (work[NEXT] & ~taken) | (offered & taken);
        }
    }

    private static void count(int[] neighbours, int from, int to, long[] bits, int at, long offered, long[] work) {
        for (int run = 0; run < RunBytes.RUNS; run++) {
            work[HOLDERS + run] = (long) to - from;
        }
        for (int first = from; first < to; first += Byte.MAX_VALUE) {
            int end = Math.min(to, first + Byte.MAX_VALUE);
            long others = 0;
            for (int e = first; e < end; e++) {
                others += RunBytes.differing(bits[at + neighbours[e]], offered);
            }
            for (int run = 0; run < RunBytes.RUNS; run++) {
                work[HOLDERS + run] -= RunBytes.of(others, run);
            }
        }
    }

    /** A run's cell takes 16 of the two draws' 128 bits, so a hash of them all is uniform whatever that cell is. */
    static int tail(long high, long low, int run) {
        return (int) Philox.bits(run, 0, (int) (high >> 32), (int) high, (int) (low >> 32), (int) low, 0)
                & ((1 << TAIL) - 1);
    }

    private static void addTails(long high, long low, long[] work) {
        for (int run = 0; run < RunBytes.RUNS; run++) {
            work[LEFT + run] += tail(high, low, run);
        }
    }

    /** The next word of a node, by this class or by {@link MoveStep}. */
    static long ofNode(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            long[] bits,
            int at,
            int node,
            long high,
            long low,
            long[] work) {
        long own = bits[at + node * job[Job.WIDTH]];
        if (job[Moves.TABLE] > 0) {
            MoveStep.next(job, offsets, neighbours, rule, bits, at, node, own, high, low, work);
        } else {
            work[NEXT] = next(
                    job,
                    neighbours,
                    offsets[job[Job.ROWS] + node],
                    offsets[job[Job.ROWS] + node + 1],
                    rule,
                    bits,
                    at,
                    own,
                    high,
                    low,
                    work);
        }
        return work[NEXT];
    }

    /** Makes {@code work} ready for {@link #note}. */
    static void findLedgers(int[] job, int lane, long[] work) {
        for (int run = 0; run < RunBytes.RUNS; run++) {
            work[ENTRIES + run] = Job.ledgerOf(job, lane * RunBytes.RUNS + run);
        }
    }

    /**
     * Enters a tick in the ledgers of the lane's runs in which it changed the node. An opinion dies in the last tick that takes a
     * node from it, so that tick stands for the last that found it held.
     */
    static void note(int[] job, int[] ledger, long own, long next, int tick, long[] work) {
        int width = job[Job.WIDTH];
        for (long changed = RunBytes.differing(own, next) & (job[RunBytes.EVENTLESS] - 1);
                changed != 0;
                changed &= changed - 1) {
            int run = Rule.lowestBit(changed) >> 3;
            int entry = (int) work[ENTRIES + run];
            ledger[entry + Ledger.CHANGED * width] = tick;
            ledger[entry + (Ledger.held(job) + RunBytes.of(own, run)) * width] = tick;
        }
    }
}
