package voterlab.kernels;

/** Adds up the tallies of a lane's workers in a tree. In each round of a {@link Team}, the upper half is added to the lower. */
public final class Reduction {
    private Reduction() {}

    /** Counts the workers whose tallies are left. */
    public static void count(int phase, int[] job, long[] own) {
        if (phase == Team.BEGIN) {
            own[Team.MORE] = job[Job.WORKERS] - 1L;
        } else if (phase == Team.NEXT) {
            own[Team.MORE] >>= 1;
        }
    }

    /** How many are kept in this round. Worker w is given the tallies of w plus that. */
    public static int kept(long[] own) {
        return (int) (own[Team.MORE] >> 1) + 1;
    }

    public static int added(long[] own) {
        return (int) own[Team.MORE] + 1 - kept(own);
    }

    /** A round for tallies in the scratch, which it leaves zero behind it. */
    public static void ofScratch(int lane, int member, int[] job, int[] scratch, long[] own) {
        int items = job[Job.SCRATCH_SIZE];
        int apart = kept(own) * job[Job.CAPACITY] * items;
        int sums = added(own) * items;
        for (int sum = member; sum < sums; sum += job[Job.TEAM]) {
            int at = Job.scratchOf(job, sum / items, lane) + sum % items * job[Job.WIDTH];
            scratch[at] += scratch[at + apart];
            scratch[at + apart] = 0;
        }
    }
}
