package voterlab.kernels;

/** Initial states for the kernels that give each run a lane of its own. */
public final class Placement {
    /** Fixed counts in a uniformly random arrangement. {@code start[a]} is the nodes of opinions 0 to a together. */
    public static final int SHUFFLED = 0;
    /** Each node draws its opinion uniformly. */
    public static final int RANDOM = 1;
    /** {@code start[node]} is the node's opinion. */
    public static final int GIVEN = 2;

    private Placement() {}

    /** Kernel, one thread per run: places the nodes from {@link Job#FROM} up to {@link Job#TO} on a network. */
    public static void onNetwork(int lane, int[] job, int[] start, int[] state, long[] streams, long[] work) {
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
                if (kind == SHUFFLED) {
                    while (start[opinion] <= node) {
                        opinion++;
                    }
                    // Fisher-Yates from the inside out: the nodes placed so far are always in a uniform arrangement.
                    int other = at + Xoshiro.index(Xoshiro.scale(work[i], node + 1)) * width;
                    state[at + node * width] = state[other];
                    state[other] = opinion;
                } else if (kind == RANDOM) {
                    state[at + node * width] = Xoshiro.index(Xoshiro.scale(work[i], job[Job.OPINIONS]));
                } else {
                    state[at + node * width] = start[node];
                }
            }
        }
    }

    /**
     * Kernel, one thread per run: adds the {@link #RANDOM} opinions of the nodes from {@link Job#FROM} up to {@link
     * Job#TO} to the counts of the complete graph.
     */
    public static void onComplete(int lane, int[] job, int[] ledger, long[] streams, long[] work) {
        int width = job[Job.WIDTH];
        int counts = Job.ledgerOf(job, lane) + Ledger.COUNTS * width;
        int stream = Job.streamOf(job, lane, 0);
        for (int first = job[Job.FROM]; first < job[Job.TO]; first += Job.WORK) {
            int count = Math.min(Job.WORK, job[Job.TO] - first);
            Xoshiro.fill(streams, stream, width, work, count);
            for (int i = 0; i < count; i++) {
                ledger[counts + Xoshiro.index(Xoshiro.scale(work[i], job[Job.OPINIONS])) * width]++;
            }
        }
    }
}
