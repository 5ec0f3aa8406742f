package voterlab.kernels;

/**
 * What the kernels for {@code sync} ticks on a network have in common. A round of a {@link Team} is one tick. Where a team has all the workers
 * of its lanes, a launch can take many.
 *
 * <p>On a GPU the workers of a lane take the nodes in turn, which spreads the hubs out. On a CPU each has a stretch of its own.
 */
public final class NodeSweep {
    private NodeSweep() {}

    /** Counts the ticks of a launch, and makes the thread's job that of the present one. */
    public static void count(int phase, int[] job, long[] own) {
        if (phase == Team.BEGIN) {
            own[Team.ROUND] = 0;
        } else if (phase == Team.NEXT) {
            own[Team.ROUND]++;
        }
        own[Team.MORE] = job[Job.BUDGET] - own[Team.ROUND];
        skip(job, (int) own[Team.ROUND]);
    }

    /** Makes a job that of so many ticks later. */
    public static void skip(int[] job, int ticks) {
        job[Job.LEG_TICK] += ticks;
        job[Job.READ] += (ticks & 1) * (job[Job.SPAN] - 2 * job[Job.READ]);
    }

    /** A worker has the nodes from this one up to {@link #end}, a {@link #step} apart. */
    public static int first(int[] job, int worker) {
        return job[Job.TEAM] == 1 ? Job.firstNode(job, worker) : worker;
    }

    public static int end(int[] job, int worker) {
        return job[Job.TEAM] == 1 ? Job.firstNode(job, worker + 1) : job[Job.NODES];
    }

    public static int step(int[] job) {
        return job[Job.TEAM] == 1 ? 1 : job[Job.TICK_WORKERS];
    }

    /** The number of this tick's update of node 0, among all the updates of a run. */
    public static long firstUpdate(int[] job) {
        return (Job.epoch(job) + job[Job.LEG_TICK]) * job[Job.NODES];
    }
}
