package voterlab.kernels.bytes.vector;

import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static voterlab.kernels.vector.Species.LONG;

import java.util.Arrays;
import jdk.incubator.vector.LongVector;
import voterlab.kernels.Job;
import voterlab.kernels.NodeSweep;
import voterlab.kernels.SplitMix;
import voterlab.kernels.bytes.ByteSync;
import voterlab.kernels.bytes.Grouped;
import voterlab.kernels.bytes.RunBytes;
import voterlab.kernels.vector.Operands;
import voterlab.kernels.vector.Species;

/** {@link ByteSync#tick} for tiles of {@link Grouped#LANES} lanes. */
public final class ByteSyncVectors extends Operands {
    private static final int LANES = Grouped.LANES;

    private final Steps steps;
    private final LastChanges changes;

    /** By lane: the point of the next update's draws, and the gamma. */
    private final long[] points = new long[LANES];

    private final long[] gammas = new long[LANES];

    public ByteSyncVectors(Operands in, ByteTables tables) {
        super(in);
        steps = tables.steps(in);
        changes = new LastChanges(in);
    }

    /** Ticks one worker's nodes in every run. */
    public void tick(int worker) {
        for (int lane = 0; lane < job[Job.LANES]; lane += LANES) {
            if (ByteCensusVectors.isWanted(this, lane)) {
                tick(worker, lane);
            }
        }
    }

    private void tick(int worker, int firstLane) {
        int runs = Math.min(LANES, job[Job.LANES] - firstLane) * RunBytes.RUNS;
        Arrays.fill(steps.limits, 0, runs, (byte) Job.BLOCK);
        Arrays.fill(steps.limits, runs, Grouped.RUNS, (byte) 0);
        seek(firstLane, Job.firstNode(job, worker));
        int end = Job.firstNode(job, worker + 1);
        for (int first = Job.firstNode(job, worker); first < end; first += Job.BLOCK) {
            int count = Math.min(Job.BLOCK, end - first);
            for (int i = 0; i < count; i++) {
                steps.nodes[i] = first + i;
            }
            fill(steps.draws, count, 2);
            steps.take(count, Job.stateOf(job, firstLane), Job.stateOf(job, firstLane) + Job.toNextState(job));
            changes.add(steps.left, count, 0);
        }
        changes.enter(firstLane, job[Job.LEG_TICK] + 1, 0);
    }

    /** Goes to a node of this tick, in the lanes from {@code firstLane} on. */
    private void seek(int firstLane, int node) {
        for (int i = 0; i < points.length; i++) {
            gammas[i] = SplitMix.gamma(job, streams, firstLane + i, SplitMix.TICKS);
            points[i] = SplitMix.point(
                    SplitMix.seed(job, streams, firstLane + i, SplitMix.TICKS),
                    gammas[i],
                    NodeSweep.firstUpdate(job) + node);
        }
    }

    /** By {@link SplitMix}, puts the first draws of each of the next updates into {@code out}: by update, then by draw, then by lane. */
    private void fill(long[] out, int updates, int draws) {
        int lanes = points.length;
        for (int lane = 0; lane < lanes; lane += Species.LONGS) {
            LongVector gamma = LongVector.fromArray(LONG, gammas, lane);
            LongVector first = LongVector.fromArray(LONG, points, lane);
            LongVector apart = gamma.mul(SplitMix.DRAWS);
            for (int update = 0, to = lane; update < updates; update++) {
                LongVector point = first;
                for (int draw = 0; draw < draws; draw++, to += lanes) {
                    LongVector z = point.lanewise(XOR, point.lanewise(LSHR, 30)).mul(SplitMix.FIRST);
                    z = z.lanewise(XOR, z.lanewise(LSHR, 27)).mul(SplitMix.SECOND);
                    z.lanewise(XOR, z.lanewise(LSHR, 31)).intoArray(out, to);
                    point = point.add(gamma);
                }
                first = first.add(apart);
            }
            first.intoArray(points, lane);
        }
    }
}
