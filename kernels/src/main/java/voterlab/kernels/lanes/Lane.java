package voterlab.kernels.lanes;

import voterlab.kernels.Job;
import voterlab.kernels.Rule;

/** This family's slots of the {@link Job}. */
public final class Lane {
    /** One of the methods below. */
    public static final int METHOD = Job.OF_FAMILY;

    /** The binary places of {@link Picks}. */
    public static final int PLACES = Job.OF_FAMILY + 1;

    /** The item of a lane's state at which its mask of zealots starts, or 0 if it has none. */
    public static final int MASK = Job.OF_FAMILY + 2;

    /** 1 when a state without active links need not be the end, so that none is searched for. */
    public static final int ENDLESS = Job.OF_FAMILY + 3;

    /** In how many of {@link Picks#COPY_STEPS} ticks a node just copies a random neighbour. */
    public static final int COPIES = Job.OF_FAMILY + 4;

    /** In how many of those a second neighbour gets its chance if the first agrees. */
    public static final int SECOND_LOOKS = Job.OF_FAMILY + 5;

    /** 1 when noise and zealots force some ticks, as {@link Shortcuts} explains. */
    public static final int FORCING = Job.OF_FAMILY + 6;

    /** The threshold for a tick to be noise. */
    public static final int NOISE = Job.OF_FAMILY + 7;

    /** Where the rule has the thresholds of {@link QuietNetwork}'s skips, or 0 if the runs never go quiet. */
    public static final int SKIPS = Job.OF_FAMILY + 8;

    /** Where it has the tables of {@link TableTick}. */
    public static final int SAMPLES = Job.OF_FAMILY + 9;

    public static final int EDGE_ALIASES = Job.OF_FAMILY + 10;

    /** The most changes that one sampled neighbour can bring about. */
    public static final int SAMPLE_DEPTH = Job.OF_FAMILY + 11;

    /** 1 when a sampled change has yet to be accepted. */
    public static final int ACCEPTS = Job.OF_FAMILY + 12;

    /** The methods to update a node: by a {@link TableTick}, by {@link Counting#next}, or by one of the {@link Shortcuts}. */
    public static final int TABLE = 0;

    public static final int EVERY_OPINION = 1;
    public static final int COPY = 2;
    public static final int MIX_TWO = 3;
    public static final int MIX = 4;
    public static final int PROPOSE = 5;
    public static final int SECOND = 6;

    /** Added to a node's first opinion in the {@link Job#MEMORY}, once it has shown another. */
    public static final int MOVED = 1 << 16;

    private Lane() {}

    public static int maskOf(int[] job, int lane) {
        return Job.base(job, lane, job[Job.STATE_SIZE]) + job[MASK] * job[Job.WIDTH];
    }

    /** Notes a change of state in the memory, of the lane whose current state is at {@code at}. */
    static void remember(int[] job, int[] state, int at, int node, int own, int next) {
        if (job[Job.MEMORY] > 0) {
            state[at + (job[Job.MEMORY] - job[Job.READ] + node) * job[Job.WIDTH]] |=
                    MOVED & ~Rule.equal((own ^ next) & job[Job.SHOWN], 0);
        }
    }

    /** All ones if the node is a zealot, in the lane whose current state is at {@code at}. */
    static int zealot(int[] job, int[] state, int at, int node) {
        return -state[at + (job[MASK] - job[Job.READ] + node) * job[Job.WIDTH]] & ~Rule.equal(job[MASK], 0);
    }
}
