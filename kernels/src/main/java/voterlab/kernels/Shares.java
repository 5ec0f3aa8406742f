package voterlab.kernels;

/**
 * The nodes that each worker takes in a {@code sync} tick. A share is whole blocks, or else lies within one block, so that the hubs of a graph can be spread out.
 *
 * <p>A block has one stream. A worker that starts inside it has a copy of that, after the streams of all lanes, and every worker of the block
 * passes over the draws of the nodes that are not its own.
 */
public final class Shares {
    /** Leaves the upper half of {@code work} alone. */
    private static final int DRAWS_AT_ONCE = Job.WORK / 2;

    private Shares() {}

    /** The share ends where the next worker's starts. */
    public static int first(int[] job, int[] offsets, int worker) {
        return job[Job.SHARES] == 0 ? Job.firstNode(job, worker) : offsets[job[Job.SHARES] + worker];
    }

    /** The nodes of its block before the first of a share, or 0 if the share is empty. */
    private static int before(int[] job, int first) {
        return (first % Job.BLOCK) & ((first - job[Job.NODES]) >> 31);
    }

    /** From a stream of block 0 to that of a node's block. */
    public static int toBlock(int[] job, int node) {
        return node / Job.BLOCK * Xoshiro.WORDS * job[Job.WIDTH];
    }

    /** The worker's streams, to add {@link #toBlock} to. */
    public static int streamOf(int[] job, int worker, int lane, int first) {
        int copy = job[Job.CAPACITY] * job[Job.STREAMS] * Xoshiro.WORDS
                + Job.base(job, worker * job[Job.CAPACITY] + lane, Xoshiro.WORDS)
                - toBlock(job, first);
        int shared = Job.streamOf(job, lane, 0);
        return shared + ((copy - shared) & ~Rule.equal(before(job, first), 0));
    }

    /** Kernel, one thread per worker and lane, before a leg's ticks: makes the copies. */
    public static void copyStreams(int thread, int[] job, int[] offsets, long[] streams) {
        int lane = thread % job[Job.LANES];
        int worker = thread / job[Job.LANES];
        int first = first(job, offsets, worker);
        if (before(job, first) > 0) {
            int from = Job.streamOf(job, lane, first / Job.BLOCK);
            int to = streamOf(job, worker, lane, first) + toBlock(job, first);
            for (int word = 0; word < Xoshiro.WORDS; word++) {
                streams[to + word * job[Job.WIDTH]] = streams[from + word * job[Job.WIDTH]];
            }
        }
    }

    /** Passes over so many draws for each node of the block before the share. */
    public static void enter(int[] job, long[] streams, int stream, int first, int draws, long[] work) {
        skip(streams, stream + toBlock(job, first), job[Job.WIDTH], before(job, first) * draws, work);
    }

    /** The same after it. */
    public static void leave(int[] job, long[] streams, int stream, int end, int draws, long[] work) {
        int after = Math.min(-end & (Job.BLOCK - 1), job[Job.NODES] - end);
        skip(streams, stream + toBlock(job, end), job[Job.WIDTH], after * draws, work);
    }

    private static void skip(long[] streams, int at, int width, int draws, long[] work) {
        for (int left = draws; left > 0; left -= DRAWS_AT_ONCE) {
            Xoshiro.fill(streams, at, width, work, Math.min(left, DRAWS_AT_ONCE));
        }
    }
}
