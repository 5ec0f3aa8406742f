package voterlab.kernels;

/**
 * The items of the {@code ledger} array: what the host and the kernels tell each other about each run.
 *
 * <p>A <em>leg</em> is the stretch of ticks between two censuses, numbered from 1. Extinction and consensus are never
 * undone, so the kernels do not watch for them. They only note the last tick that changed anything and the last that
 * found each opinion held. When the census shows that the event has happened, that tick is when it did.
 */
public final class Ledger {
    /** The run's number in the experiment. */
    public static final int RUN = 0;
    /** Ticks of this leg still to take. */
    public static final int TICKS = 1;
    /** Ticks of this leg taken. */
    public static final int CLOCK = 2;
    /** The last tick that changed a node. A change between hidden states counts only if {@link Moves#matters}. */
    public static final int CHANGED = 3;
    /** 1 once the host has no more use for the run. */
    public static final int DONE = 4;
    /** The node that the search for an active link has got to. */
    public static final int WITNESS = 5;
    /** How many nodes that search has found without an active link since the last change. */
    public static final int SEARCHED = 6;
    /** In a word's first run: the word that is to be moved here, or 0 for none. */
    public static final int SOURCE = 7;

    public static final int ACTIVE_LINKS = 8;
    /** The state of {@link Job#ANCHOR}. */
    public static final int ANCHOR = 9;
    /** 0, or one of the stages in {@code QuietNetwork}. */
    public static final int QUIET = 10;
    /** The length of a quiet run's list. */
    public static final int LISTED = 11;
    /** The nodes in each state start here. The links of each pair of opinions follow them. */
    public static final int COUNTS = 12;

    private Ledger() {}

    /** The item at which the last tick that found each state held starts. */
    public static int held(int[] job) {
        return COUNTS + job[Job.STATES] + job[Job.PAIRS];
    }

    public static int size(int[] job) {
        return held(job) + job[Job.STATES];
    }

    /** The place of the opinions {@code low < high} in the order 01, 02, 12, 03, 13, 23 and so on. */
    public static int pair(int low, int high) {
        return ((high * (high - 1)) >> 1) + low;
    }

    /** The place of two opinions in either order, or 0 if they are the same. */
    public static int pairOrFirst(int a, int b) {
        return pair(Math.min(a, b), Math.max(a, b)) & ~Rule.equal(a, b);
    }

    /** Moves a run's census from the scratch, where it starts at {@code first}, to its entry. */
    public static void enter(int[] job, int[] ledger, int entry, int[] scratch, int first) {
        int width = job[Job.WIDTH];
        int links = job[Job.STATES] + job[Job.PAIRS];
        for (int item = 0; item <= links; item++) {
            ledger[entry + (item < links ? COUNTS + item : ACTIVE_LINKS) * width] = scratch[first + item * width];
            scratch[first + item * width] = 0;
        }
    }
}
