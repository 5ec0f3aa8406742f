package voterlab.kernels.bytes;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Rule;
import voterlab.kernels.Xoshiro;

/**
 * Initial states of {@link RunBytes}. A node is fixed, or else gets one of 2M <em>kinds</em>: an opinion, or a zealot of one.
 * First every such node draws its kind with about the right odds, and then random nodes are changed until each run has the
 * right number of each. Neither step tells those nodes apart, so the arrangement is exactly uniform.
 *
 * <p>{@code start} holds each node's byte or {@link #FREE}, then how many nodes each kind gets, and then its odds out of
 * {@link #ODDS}. Under {@link Job#RANDOM}, kind 0 stands for a uniformly random opinion. Between the steps, the scratch
 * has each run's number of each kind.
 */
public final class BytePlacement {
    public static final int FREE = -1;
    public static final int ODDS = 64;

    /** Nodes whose draws and words fit {@code work}. */
    private static final int BLOCK = Job.WORK / 3;

    /** The binary places that leave room to multiply a fraction by M. */
    private static final int PLACES = 58;

    private BytePlacement() {}

    /** Kernel, one thread per lane: the first step, for the nodes from {@link Job#FROM} up to {@link Job#TO}. */
    public static void fill(int lane, int[] job, int[] start, long[] bits, long[] streams, int[] scratch, long[] work) {
        int width = job[Job.WIDTH];
        int kinds = 2 * job[Job.STATES];
        int at = Job.stateOf(job, lane);
        int stream = Job.streamOf(job, lane, 0);
        int counts = Job.scratchOf(job, 0, lane);
        int draws = job[Job.START] == Job.RANDOM ? 3 : 1;
        for (int first = job[Job.FROM]; first < job[Job.TO]; first += BLOCK) {
            int count = Math.min(BLOCK, job[Job.TO] - first);
            Xoshiro.fill(streams, stream, width, work, count * draws);
            for (int i = 0; i < count; i++) {
                // A draw's byte is below the odds, and the bit above that says that its node has been dealt.
                long free = start[first + i] >> 31;
                work[i * draws] = (work[i * draws] & RunBytes.OPINION_BITS & free) | ((ODDS * RunBytes.ONES) & ~free);
                bits[at + (first + i) * width] = RunBytes.everywhere(start[first + i]) & ~free;
            }
            int odds = 0;
            for (int kind = 0; kind < kinds; kind++) {
                int own = start[job[Job.NODES] + kinds + kind];
                odds += own;
                if (own > 0) {
                    long dealt = deal(job, bits, at + first * width, work, count, draws, kind, odds);
                    for (int run = 0; run < RunBytes.RUNS; run++) {
                        scratch[counts + (run * kinds + kind) * width] += RunBytes.of(dealt, run);
                    }
                }
            }
        }
    }

    /** Gives a kind to the block's nodes that have none and drew less than {@code odds}, and counts them in each run. */
    private static long deal(int[] job, long[] bits, int at, long[] work, int count, int draws, int kind, int odds) {
        int width = job[Job.WIDTH];
        int opinions = job[Job.STATES];
        long limit = (odds + ODDS - 1) * RunBytes.ONES;
        long word = RunBytes.everywhere(byteOf(job, kind));
        boolean random = kind + 3 == draws;
        long dealt = 0;
        for (int i = 0; i < count; i++) {
            long below = ((limit - work[i * draws]) >> 6) & RunBytes.ONES;
            work[i * draws] = (work[i * draws] & ~RunBytes.mask(below)) | (below << 6);
            if (random) {
                word = digits(work[3 * i + 1], opinions) | (digits(work[3 * i + 2], opinions) << 32);
            }
            bits[at + i * width] |= word & RunBytes.mask(below);
            dealt += below;
        }
        return dealt;
    }

    /** The first four digits of a draw in base M, a byte for each. */
    private static long digits(long draw, int opinions) {
        long first = (draw & ((1L << PLACES) - 1)) * opinions;
        long second = (first & ((1L << PLACES) - 1)) * opinions;
        long third = (second & ((1L << PLACES) - 1)) * opinions;
        long fourth = (third & ((1L << PLACES) - 1)) * opinions;
        return (first >> PLACES) | ((second >> PLACES) << 8) | ((third >> PLACES) << 16) | ((fourth >> PLACES) << 24);
    }

    private static int byteOf(int[] job, int kind) {
        return kind < job[Job.STATES] ? kind : kind - job[Job.STATES] + RunBytes.ZEALOT;
    }

    /** Kernel, one thread per lane: the second step, within a budget. Once it leaves no ticks in the ledger, the scratch is zero. */
    public static void correct(
            int lane, int[] job, int[] start, long[] bits, long[] streams, int[] ledger, int[] scratch, long[] work) {
        int width = job[Job.WIDTH];
        int opinions = job[Job.STATES];
        int at = Job.stateOf(job, lane);
        int stream = Job.streamOf(job, lane, 0);
        int random = Rule.equal(job[Job.START], Job.RANDOM);
        int budget = job[Job.BUDGET];
        for (int run = 0; run < RunBytes.RUNS; run++) {
            int excess = Job.scratchOf(job, 0, lane) + run * 2 * opinions * width;
            int changes = 0;
            for (int kind = 0; kind < 2 * opinions; kind++) {
                scratch[excess + kind * width] -= start[job[Job.NODES] + kind] & Rule.equal(job[Job.FROM], 0);
                changes += Math.max(0, scratch[excess + kind * width]);
            }
            int wanted = 0;
            while (Math.min(changes, budget) > 0) {
                int count = Math.min(Job.WORK, changes);
                budget -= count;
                Xoshiro.fill(streams, stream, width, work, count);
                for (int i = 0; i < count; i++) {
                    long pick = Xoshiro.scale(work[i], job[Job.NODES]);
                    int item = at + Xoshiro.index(pick) * width;
                    int held = RunBytes.of(bits[item], run);
                    int kind = held < RunBytes.ZEALOT ? held & ~random : held - RunBytes.ZEALOT + opinions;
                    if ((start[Xoshiro.index(pick)] & -Math.max(0, scratch[excess + kind * width])) < 0) {
                        while (scratch[excess + wanted * width] >= 0) {
                            wanted++;
                        }
                        int any = (int) (((pick & Xoshiro.LOW) * opinions) >> 32) & random & Rule.equal(wanted, 0);
                        bits[item] = RunBytes.with(bits[item], run, byteOf(job, wanted) + any);
                        scratch[excess + kind * width]--;
                        scratch[excess + wanted * width]++;
                        changes--;
                    }
                }
            }
            ledger[Job.ledgerOf(job, lane * RunBytes.RUNS + run) + Ledger.TICKS * width] = changes;
        }
    }
}
