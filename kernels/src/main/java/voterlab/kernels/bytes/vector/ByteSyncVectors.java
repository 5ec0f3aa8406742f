package voterlab.kernels.bytes.vector;

import java.util.Arrays;
import voterlab.kernels.Job;
import voterlab.kernels.bytes.ByteSync;
import voterlab.kernels.bytes.Grouped;
import voterlab.kernels.bytes.RunBytes;
import voterlab.kernels.vector.Operands;
import voterlab.kernels.vector.SplitMixVectors;

/** {@link ByteSync#tick} for tiles of {@link Grouped#LANES} lanes. */
public final class ByteSyncVectors {
    private static final int LANES = Grouped.LANES;

    private final Operands in;
    private final int[] job;
    private final Steps steps;
    private final Departures departures;
    private final SplitMixVectors random = new SplitMixVectors(LANES);

    public ByteSyncVectors(Operands in, ByteTables tables) {
        this.in = in;
        job = in.job();
        steps = tables.steps(in);
        departures = new Departures(in);
    }

    /** Ticks one worker's nodes in every run. */
    public void tick(int worker) {
        for (int lane = 0; lane < job[Job.LANES]; lane += LANES) {
            if (ByteCensusVectors.isWanted(in, lane)) {
                tick(worker, lane);
            }
        }
    }

    private void tick(int worker, int firstLane) {
        int runs = Math.min(LANES, job[Job.LANES] - firstLane) * RunBytes.RUNS;
        Arrays.fill(steps.limits, 0, runs, (byte) Job.BLOCK);
        Arrays.fill(steps.limits, runs, Grouped.RUNS, (byte) 0);
        random.seek(in, firstLane, Job.firstNode(job, worker));
        int end = Job.firstNode(job, worker + 1);
        for (int first = Job.firstNode(job, worker); first < end; first += Job.BLOCK) {
            int count = Math.min(Job.BLOCK, end - first);
            for (int i = 0; i < count; i++) {
                steps.nodes[i] = first + i;
            }
            random.fill(steps.draws, count, 2);
            steps.take(count, Job.stateOf(job, firstLane), Job.stateOf(job, firstLane) + Job.toNextState(job));
            departures.add(steps.left, count, 0);
        }
        departures.enter(firstLane, job[Job.LEG_TICK] + 1, 0);
    }
}
