package voterlab.kernels;

/**
 * Lets the lanes of a launch be on different graphs, whose arrays follow each other. {@code rule} then starts with an item for each
 * lane, which says where in it the lane's graph has its own slots of the job.
 */
public final class ManyGraphs {
    public static final int SLOTS = Job.SIZE - Job.OF_GRAPH;

    private ManyGraphs() {}

    /** Makes a thread's own copy of the job that of its lane. */
    public static void choose(int lane, int[] job, int[] rule) {
        if (job[Job.JOINED] > 0) {
            int at = rule[Math.min(lane, job[Job.LANES] - 1)];
            for (int slot = 0; slot < SLOTS; slot++) {
                job[Job.OF_GRAPH + slot] = rule[at + slot];
            }
        }
    }
}
