package voterlab.kernels;

/**
 * Every random stream of the kernels and their host. Each is {@link Philox} under a key made from the seed, at the
 * counter (owner, part, index, stream), so no two share a counter.
 */
public final class Streams {
    /** Places a lane's start and drives its ticks, by {@link Xoshiro} or as the keys of {@link SplitMix}. Owner: the lane's first run. Part: which of its streams. */
    public static final int DYNAMICS = 0;
    /** The times of a run's {@code async} ticks. Owner: the run. */
    public static final int CLOCK = 2;
    /** Spreads a run's final counts over the nodes of the complete graph, or draws its hidden states. Owner: the run. */
    public static final int ARRANGEMENT = 3;
    /** Draws a random graph. Owner: the graph's number. */
    public static final int GRAPH = 4;

    /** The starts, resampling and pruning of a rare-event estimate. Owner: its repeat, or 0 for the pilot. */
    public static final int SPLITTING = 6;

    /** One leg of grouped runs with weights: a lane's chances, and under the next number the nodes. Owner: their first run. Part: the leg. */
    public static final int GROUPED = 7;

    /** Places a run's types. Owner: the run. */
    public static final int TYPES = 9;

    /** All that a run of the event engine draws. Owner: the run. */
    public static final int EVENTS = 10;

    private Streams() {}

    /** One of the {@link Xoshiro#WORDS} words of state that start a stream. */
    public static long seed(int keyLow, int keyHigh, int stream, int owner, int part, int word) {
        return Philox.bits(keyLow, keyHigh, owner, part, word >> 1, stream, word & 1);
    }

    /** Kernel, one thread per lane: starts the {@link #DYNAMICS} streams. */
    public static void start(int lane, int[] job, int[] ledger, long[] streams) {
        int run = ledger[Job.ledgerOf(job, lane * job[Job.RUNS_PER_LANE]) + Ledger.RUN * job[Job.WIDTH]];
        for (int part = 0; part < job[Job.STREAMS]; part++) {
            int at = Job.streamOf(job, lane, part);
            for (int word = 0; word < Xoshiro.WORDS; word++) {
                streams[at + word * Job.streamStep(job)] =
                        seed(job[Job.KEY_LOW], job[Job.KEY_HIGH], DYNAMICS, run, part, word);
            }
        }
    }
}
