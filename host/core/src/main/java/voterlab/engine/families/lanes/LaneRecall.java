package voterlab.engine.families.lanes;

import java.util.function.ObjIntConsumer;
import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.Recall;
import voterlab.kernels.Job;
import voterlab.kernels.Rule;
import voterlab.kernels.lanes.Lane;
import voterlab.measurements.Observation;

/** A node has its first opinion, and {@link Lane#MOVED} once it has left that. */
record LaneRecall() implements Recall {
    private static int memoryOf(int[] job, int lane) {
        return Job.base(job, lane, job[Job.STATE_SIZE]) + job[Job.MEMORY] * job[Job.WIDTH];
    }

    @Override
    public void begin(Lanes lanes) {
        int[] job = lanes.job;
        int[] state = lanes.states().state;
        for (int lane = 0; lane < lanes.slots(); lane++) {
            int at = Job.stateOf(job, lane);
            int memory = memoryOf(job, lane);
            for (int item = 0; item < job[Job.NODES] * job[Job.WIDTH]; item += job[Job.WIDTH]) {
                state[memory + item] = state[at + item] & job[Job.SHOWN];
            }
        }
    }

    @Override
    public ObjIntConsumer<Observation> counter(Lanes lanes) {
        int[] job = lanes.job;
        return (seen, lane) -> {
            int[] state = lanes.states().state;
            int at = Job.stateOf(job, lane);
            int memory = memoryOf(job, lane);
            seen.persistent = 0;
            seen.overlapping = 0;
            for (int item = 0; item < job[Job.NODES] * job[Job.WIDTH]; item += job[Job.WIDTH]) {
                seen.persistent -= Rule.equal(state[memory + item] & Lane.MOVED, 0);
                seen.overlapping -= Rule.equal(state[memory + item] & ~Lane.MOVED, state[at + item] & job[Job.SHOWN]);
            }
        };
    }
}
