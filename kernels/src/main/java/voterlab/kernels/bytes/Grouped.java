package voterlab.kernels.bytes;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Moves;
import voterlab.kernels.Rule;
import voterlab.kernels.Streams;
import voterlab.kernels.Xoshiro;

/**
 * {@code async} ticks of grouped runs. The {@link #LANES} lanes of a group draw the same nodes, each from its own copy of one
 * stream. A run has chances of its own, and takes the first so many of the group's ticks in a leg, as its own clock says.
 *
 * <p>The streams start afresh in each leg. So no run depends on how many ticks the others took, nor on whether they exist.
 */
public final class Grouped {
    public static final int LANES = 8;

    public static final int RUNS = LANES * RunBytes.RUNS;

    /** A lane's streams. */
    public static final int CHANCES = 0;

    public static final int ORDER = 1;
    public static final int STREAMS = 2;

    /** Ticks whose three draws fit {@code work}. */
    private static final int BLOCK = ByteStep.SPARE / 3;

    private Grouped() {}

    /** Kernel, one thread per lane: starts its streams for the leg whose number is {@link Job#epoch}. */
    public static void startLeg(int lane, int[] job, int[] ledger, long[] streams) {
        int width = job[Job.WIDTH];
        int run = ledger[Job.ledgerOf(job, lane * RunBytes.RUNS) + Ledger.RUN * width];
        for (int stream = 0; stream < STREAMS; stream++) {
            int owner = run - stream * (lane % LANES) * RunBytes.RUNS;
            int at = Job.streamOf(job, lane, stream);
            for (int word = 0; word < Xoshiro.WORDS; word++) {
                streams[at + word * width] = Streams.seed(
                        job[Job.KEY_LOW], job[Job.KEY_HIGH], Streams.GROUPED + stream, owner, job[Job.EPOCH_LOW], word);
            }
        }
    }

    /** Kernel, one thread per lane: takes its runs' ticks, up to the budget. */
    public static void advance(
            int lane,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            long[] bits,
            long[] streams,
            int[] ledger,
            long[] work) {
        int width = job[Job.WIDTH];
        int at = Job.stateOf(job, lane);
        int most = 0;
        int fewest = job[Job.BUDGET];
        int clock = 0;
        for (int run = 0; run < RunBytes.RUNS; run++) {
            int entry = Job.ledgerOf(job, lane * RunBytes.RUNS + run);
            int left = ledger[entry + Ledger.TICKS * width];
            most = Math.max(most, left);
            fewest = Math.min(fewest, left);
            // All that have ticks left are at the same one.
            clock = Math.max(clock, ledger[entry + Ledger.CLOCK * width] & ~Rule.equal(left, 0));
        }
        int ticks = Math.min(most, job[Job.BUDGET]);
        long taking = -1L;
        ByteStep.findLedgers(job, lane, work);
        for (int first = 0; first < ticks; first += BLOCK) {
            int count = Math.min(BLOCK, ticks - first);
            Xoshiro.fill(streams, Job.streamOf(job, lane, ORDER), width, work, count);
            Xoshiro.fill(streams, Job.streamOf(job, lane, CHANCES), width, work, BLOCK, 1, 2 * count);
            for (int i = 0; i < count; i++) {
                if (first + i == fewest) {
                    fewest = sitOut(job, ledger, lane, fewest, work);
                    taking = work[ByteStep.NEXT];
                }
                int node = Moves.node(job, rule, work[i]);
                long own = bits[at + node * width];
                long next = ByteStep.ofNode(
                        job,
                        offsets,
                        neighbours,
                        rule,
                        bits,
                        at,
                        node,
                        work[BLOCK + 2 * i],
                        work[BLOCK + 2 * i + 1],
                        work);
                next = (next & taking) | (own & ~taking);
                bits[at + node * width] = next;
                ByteStep.note(job, ledger, own, next, clock + first + i + 1, work);
            }
        }
        enter(job, ledger, lane);
    }

    /** After so many ticks: puts a mask of the runs that take more into work, and returns when the next of them stops. */
    private static int sitOut(int[] job, int[] ledger, int lane, int taken, long[] work) {
        int next = job[Job.BUDGET];
        long taking = 0;
        for (int run = 0; run < RunBytes.RUNS; run++) {
            int ticks = ledger[Job.ledgerOf(job, lane * RunBytes.RUNS + run) + Ledger.TICKS * job[Job.WIDTH]];
            int more = (taken - ticks) >> 31;
            taking |= (long) (more & 0xff) << (run << 3);
            next = Math.min(next, (ticks & more) | (next & ~more));
        }
        work[ByteStep.NEXT] = taking;
        return next;
    }

    /** Enters the ticks of this launch in the ledgers of the lane's runs. */
    public static void enter(int[] job, int[] ledger, int lane) {
        int width = job[Job.WIDTH];
        for (int run = 0; run < RunBytes.RUNS; run++) {
            int entry = Job.ledgerOf(job, lane * RunBytes.RUNS + run);
            int taken = Math.min(job[Job.BUDGET], ledger[entry + Ledger.TICKS * width]);
            ledger[entry + Ledger.TICKS * width] -= taken;
            ledger[entry + Ledger.CLOCK * width] += taken;
        }
    }
}
