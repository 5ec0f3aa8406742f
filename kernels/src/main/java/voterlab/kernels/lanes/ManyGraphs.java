package voterlab.kernels.lanes;

import voterlab.kernels.Job;

/** Lets the lanes of a batch of {@code async} runs be on different graphs, whose arrays follow each other. */
public final class ManyGraphs {
    /** The slots of the job that each lane has for itself. */
    public static final int SLOTS = 6;

    private ManyGraphs() {}

    /** The job's slot for each of those. */
    public static int slot(int item) {
        return switch (item) {
            case 0 -> Lane.ROWS;
            case 1 -> Lane.RULE;
            case 2 -> Job.ANCHOR;
            case 3 -> Lane.COPIES;
            case 4 -> Lane.SECOND_LOOKS;
            default -> Lane.SKIPS;
        };
    }

    /** Makes a thread's own copy of the job that of its lane. */
    public static void choose(int thread, int[] job, int[] rule) {
        if (job[Job.OWN] > 0) {
            int at = job[Job.OWN] + thread % job[Job.LANES] * SLOTS;
            // Constant indices let a device keep the job in its registers.
            job[slot(0)] = rule[at];
            job[slot(1)] = rule[at + 1];
            job[slot(2)] = rule[at + 2];
            job[slot(3)] = rule[at + 3];
            job[slot(4)] = rule[at + 4];
            job[slot(5)] = rule[at + 5];
        }
    }
}
