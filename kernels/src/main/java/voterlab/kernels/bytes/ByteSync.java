package voterlab.kernels.bytes;

import voterlab.kernels.Job;
import voterlab.kernels.NodeSweep;
import voterlab.kernels.SplitMix;

/** One {@code sync} tick of {@link RunBytes}: a {@link ByteStep} for every node, with two draws. */
public final class ByteSync {
    private ByteSync() {}

    /** A round of a {@link NodeSweep}. The workers of a run all write the same tick into its ledger. */
    public static void tick(
            int lane,
            int worker,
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
        int nextAt = at + Job.toNextState(job);
        long gamma = SplitMix.gamma(job, streams, lane, SplitMix.TICKS);
        long seed =
                SplitMix.point(SplitMix.seed(job, streams, lane, SplitMix.TICKS), gamma, NodeSweep.firstUpdate(job));
        int end = ByteCensus.isWanted(job, ledger, lane) ? NodeSweep.end(job, worker) : 0;
        int step = NodeSweep.step(job);
        ByteStep.findLedgers(job, lane, work);
        for (int node = NodeSweep.first(job, worker); node < end; node += step) {
            long point = SplitMix.point(seed, gamma, node);
            long own = bits[at + node * width];
            long next = ByteStep.ofNode(
                    job,
                    offsets,
                    neighbours,
                    rule,
                    bits,
                    at,
                    node,
                    SplitMix.mix(point),
                    SplitMix.mix(point + gamma),
                    work);
            bits[nextAt + node * width] = next;
            ByteStep.note(job, ledger, own, next, job[Job.LEG_TICK] + 1, work);
        }
    }
}
