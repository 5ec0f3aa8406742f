package voterlab.kernels.bytes;

import voterlab.kernels.Job;
import voterlab.kernels.Rule;
import voterlab.kernels.SplitMix;

/** The first step of placing {@link RunBytes}, which {@code Correction} explains. It leaves each run's number of each kind in the worker's scratch. */
public final class BytePlacement {
    /** The binary places of the odds that a byte can meet. */
    public static final int ODDS_PLACES = 6;

    private static final int ODDS = 1 << ODDS_PLACES;

    /** Nodes whose draws and words fit {@code work}. */
    private static final int BLOCK = Job.WORK / 3;

    /** The binary places that leave room to multiply a fraction by M. */
    private static final int PLACES = 58;

    private BytePlacement() {}

    /** Kernel, one thread per worker and lane: deals the kinds to its nodes. */
    public static void fill(
            int lane, int worker, int[] job, int[] start, long[] bits, long[] streams, int[] scratch, long[] work) {
        int width = job[Job.WIDTH];
        int kinds = 2 * job[Job.STATES];
        int at = Job.stateOf(job, lane);
        long seed = SplitMix.seed(job, streams, lane, SplitMix.PLACEMENT);
        long gamma = SplitMix.gamma(job, streams, lane, SplitMix.PLACEMENT);
        int counts = Job.scratchOf(job, worker, lane);
        int end = Job.firstNode(job, worker + 1);
        int draws = job[Job.START] == Job.RANDOM ? 3 : 1;
        for (int first = Job.firstNode(job, worker); first < end; first += BLOCK) {
            int count = Math.min(BLOCK, end - first);
            for (int i = 0; i < count; i++) {
                for (int draw = 0; draw < draws; draw++) {
                    work[i * draws + draw] = SplitMix.mix(SplitMix.point(seed, gamma, first + (long) i) + draw * gamma);
                }
                // A draw's byte is below the odds, and the bit above that says that its node has been dealt.
                long free = start[first + i] >> 31;
                work[i * draws] = (work[i * draws] & RunBytes.OPINION_BITS & free) | ((ODDS * RunBytes.ONES) & ~free);
                bits[at + (first + i) * width] = RunBytes.everywhere(byteOf(job, start[first + i])) & ~free;
            }
            int odds = 0;
            for (int kind = 0; kind < kinds; kind++) {
                int own = start[job[Job.NODES] + kinds + kind] >> (Rule.BITS - ODDS_PLACES);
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

    /** How many nodes of a run were dealt a kind, once the workers' numbers have been added up. It leaves the scratch zero. */
    public static int takeDealt(int[] job, int[] scratch, int lane, int run, int kind) {
        int at = Job.scratchOf(job, 0, lane) + (run * 2 * job[Job.STATES] + kind) * job[Job.WIDTH];
        int dealt = scratch[at];
        scratch[at] = 0;
        return dealt;
    }

    public static int itemOf(int[] job, int lane, int node) {
        return Job.stateOf(job, lane) + node * job[Job.WIDTH];
    }

    public static int kindOf(int[] job, long[] bits, int item, int run) {
        int held = RunBytes.of(bits[item], run);
        return (held & (RunBytes.ZEALOT - 1)) + (held >> 7) * job[Job.STATES];
    }

    public static void setKind(int[] job, long[] bits, int item, int run, int kind) {
        bits[item] = RunBytes.with(bits[item], run, byteOf(job, kind));
    }
}
