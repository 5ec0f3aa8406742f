package voterlab.kernels.bits;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.NodeSweep;
import voterlab.kernels.Rule;
import voterlab.kernels.SplitMix;
import voterlab.kernels.Xoshiro;

/** The {@link NodeSweep} of runs that have a bit each. In the first phase of a tick the workers update their nodes, and in the second they enter the {@link LastTicks}. */
public final class BitSweep {
    public static final int PHASES = 2;

    private BitSweep() {}

    public static void update(
            int kind,
            int lane,
            int worker,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            long[] ranks,
            long[] bits,
            long[] streams,
            int[] ledger,
            long[] marks,
            long[] work) {
        int at = Planes.stateOf(job, lane);
        int nextAt = at + Job.toNextState(job);
        int spare = Planes.marksOf(job, worker, lane);
        long gamma = SplitMix.gamma(job, streams, lane, SplitMix.TICKS);
        long seed =
                SplitMix.point(SplitMix.seed(job, streams, lane, SplitMix.TICKS), gamma, NodeSweep.firstUpdate(job));
        int first = NodeSweep.first(job, worker);
        int end = NodeSweep.end(job, worker) & -Planes.running(job, ledger, lane);
        int step = NodeSweep.step(job);
        if (kind == BitStep.LISTED) {
            ListedOffers.begin(job, marks, spare);
        }
        long changed = 0;
        if (kind == BitStep.REGULAR) {
            changed = TwoStep.sweepRegular(
                    job, offsets, neighbours, rule, ranks, bits, at, nextAt, first, end, step, seed, gamma);
        } else {
            for (int node = first; node < end; node += step) {
                changed |= BitStep.update(
                        kind,
                        lane,
                        job,
                        neighbours,
                        rule,
                        ranks,
                        bits,
                        marks,
                        work,
                        spare,
                        at,
                        nextAt,
                        node,
                        Planes.row(job, offsets, node),
                        SplitMix.point(seed, gamma, node),
                        gamma,
                        -1L);
            }
        }
        int flags = LastTicks.flagsOf(job, worker, lane);
        int stride = job[Planes.WORDS] * job[Job.WIDTH];
        marks[flags] = changed;
        int count = kind == BitStep.OFFERS || kind == BitStep.LISTED ? job[Planes.FLAGS] : 1;
        for (int flag = 1; flag < count; flag++) {
            marks[flags + flag] = LastTicks.holding(
                    job, bits, at + first * stride, step * stride, (end - first + step - 1) / step, flag - 1);
        }
    }

    /** The teams of a lane all write the same tick. */
    public static void note(int lane, int worker, int[] job, int[] ledger, long[] marks) {
        int later = ~worker & (Math.max(1, job[Job.TEAM] / job[Job.WIDTH]) - 1);
        for (int flag = 0; flag < job[Planes.FLAGS]; flag++) {
            long runs = LastTicks.seenLast(job, marks, LastTicks.flagsOf(job, worker, lane) + flag, later);
            LastTicks.enter(job, ledger, lane, flag, runs, job[Job.LEG_TICK] + 1);
        }
    }

    /**
     * Kernel, one thread per worker and lane: overwrites a finished lane with its {@link Ledger#SOURCE}, so that the
     * lanes still running stay together at the front. A node has one word.
     */
    public static void compact(int lane, int worker, int[] job, long[] bits, long[] streams, int[] ledger) {
        int width = job[Job.WIDTH];
        int source = ledger[Planes.item(job, lane, 0, Ledger.SOURCE)];
        if (source > 0) {
            move(
                    bits,
                    Job.stateOf(job, source),
                    Job.stateOf(job, lane),
                    width,
                    Job.firstNode(job, worker),
                    Job.firstNode(job, worker + 1));
            move(
                    streams,
                    Job.streamOf(job, source, 0),
                    Job.streamOf(job, lane, 0),
                    width,
                    0,
                    Xoshiro.WORDS & Rule.equal(worker, 0));
        }
    }

    private static void move(long[] array, int source, int target, int width, int from, int to) {
        for (int item = from; item < to; item++) {
            array[target + item * width] = array[source + item * width];
        }
    }
}
