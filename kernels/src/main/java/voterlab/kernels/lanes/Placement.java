package voterlab.kernels.lanes;

import voterlab.kernels.Job;
import voterlab.kernels.Xoshiro;

/** Initial states for the kernels that give each run a lane of its own. {@code start} has the nodes of the opinions 0 to a together, or each node's opinion. */
public final class Placement {

    private Placement() {}

    /** Kernel, one thread per run: places the nodes from {@link Job#FROM} up to {@link Job#TO} on a network. */
    public static void place(int lane, int[] job, int[] start, int[] state, long[] streams, long[] work) {
        int width = job[Job.WIDTH];
        int at = Job.stateOf(job, lane);
        int stream = Job.streamOf(job, lane, 0);
        int kind = job[Job.START];
        int opinion = 0;
        for (int first = job[Job.FROM]; first < job[Job.TO]; first += Job.WORK) {
            int count = Math.min(Job.WORK, job[Job.TO] - first);
            Xoshiro.fill(streams, stream, Job.streamStep(job), work, count);
            for (int i = 0; i < count; i++) {
                int node = first + i;
                if (kind == Job.SHUFFLED) {
                    while (start[opinion] <= node) {
                        opinion++;
                    }
                    // Fisher-Yates from the inside out: the nodes placed so far are always in a uniform arrangement.
                    int other = at + Xoshiro.index(Xoshiro.scale(work[i], node + 1)) * width;
                    state[at + node * width] = state[other];
                    state[other] = opinion;
                } else if (kind == Job.RANDOM) {
                    state[at + node * width] = Xoshiro.index(Xoshiro.scale(work[i], job[Job.STATES]));
                } else {
                    state[at + node * width] = start[node];
                }
            }
        }
    }
}
