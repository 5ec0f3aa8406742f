package voterlab.engine.families.lanes;

import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.StateView;
import voterlab.kernels.Job;
import voterlab.kernels.Rule;
import voterlab.kernels.lanes.Lane;
import voterlab.measurements.Observation;

/** Reads runs that have a lane each. In the memory a node has its first opinion, and {@link Lane#MOVED} once it has left that. */
final class LaneStates extends StateView {
    LaneStates(Lanes lanes) {
        super(lanes);
    }

    private int memoryOf(int lane) {
        return Job.base(job, lane, job[Job.STATE_SIZE]) + job[Job.MEMORY] * job[Job.WIDTH];
    }

    @Override
    protected boolean isZealot(int slot, int node) {
        return job[Lane.MASK] > 0 && lanes.fetchStates().state[Lane.maskOf(job, slot) + node * job[Job.WIDTH]] == 1;
    }

    @Override
    protected void rememberStart(int lane) {
        int[] state = lanes.fetchStates().state;
        int at = Job.stateOf(job, lane);
        int memory = memoryOf(lane);
        for (int item = 0; item < job[Job.NODES] * job[Job.WIDTH]; item += job[Job.WIDTH]) {
            state[memory + item] = state[at + item] & job[Job.SHOWN];
        }
    }

    @Override
    protected void compareWithStart(int slot, Observation seen) {
        int[] state = lanes.fetchStates().state;
        int at = Job.stateOf(job, slot);
        int memory = memoryOf(slot);
        seen.persistent = 0;
        seen.overlapping = 0;
        for (int item = 0; item < job[Job.NODES] * job[Job.WIDTH]; item += job[Job.WIDTH]) {
            seen.persistent -= Rule.equal(state[memory + item] & Lane.MOVED, 0);
            seen.overlapping -= Rule.equal(state[memory + item] & ~Lane.MOVED, state[at + item] & job[Job.SHOWN]);
        }
    }
}
