package voterlab.kernels.bytes;

import voterlab.kernels.Job;
import voterlab.kernels.Shares;
import voterlab.kernels.Xoshiro;

/** One {@code sync} tick of {@link RunBytes}: a {@link ByteStep} for every node, with two draws of its block's stream. */
public final class ByteSync {
    /** Nodes whose draws fit {@code work}. */
    private static final int STRETCH = 16;

    private ByteSync() {}

    /** Kernel, one thread per worker and lane. The workers of a run all write the same tick into its ledger. */
    public static void tick(
            int thread,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            long[] bits,
            long[] streams,
            int[] ledger,
            long[] work) {
        int lane = thread % job[Job.LANES];
        int worker = thread / job[Job.LANES];
        int width = job[Job.WIDTH];
        if (!ByteCensus.isWanted(job, ledger, lane)) {
            return;
        }
        int at = Job.stateOf(job, lane);
        int nextAt = Job.nextStateOf(job, lane);
        ByteStep.findLedgers(job, lane, work);
        int begin = Shares.first(job, offsets, worker);
        int end = Shares.first(job, offsets, worker + 1);
        int stream = Shares.streamOf(job, worker, lane, begin);
        Shares.enter(job, streams, stream, begin, 2, work);
        for (int first = begin; first < end; first += STRETCH) {
            int count = Math.min(STRETCH, end - first);
            Xoshiro.fill(streams, stream + Shares.toBlock(job, first), width, work, 2 * count);
            for (int i = 0; i < count; i++) {
                int node = first + i;
                long own = bits[at + node * width];
                long next = ByteStep.ofNode(
                        job, offsets, neighbours, rule, bits, at, node, work[2 * i], work[2 * i + 1], work);
                bits[nextAt + node * width] = next;
                ByteStep.note(job, ledger, own, next, job[Job.LEG_TICK], work);
            }
        }
        Shares.leave(job, streams, stream, end, 2, work);
    }
}
