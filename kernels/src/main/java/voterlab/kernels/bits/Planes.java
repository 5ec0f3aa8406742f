package voterlab.kernels.bits;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;

/**
 * The layout of the kernels that give each run a bit. A lane is 64 runs. A number for each of them is held in <em>planes</em>: a
 * word for each binary digit, lowest first. A node has the planes of its state, and then perhaps a word that marks the zealots.
 */
public final class Planes {
    public static final int RUNS = 64;

    /** The most planes of a state. */
    public static final int MOST = 5;

    /** This family's slots of the job: the planes of a state, and all the words of a node. */
    public static final int PLANES = Job.OF_FAMILY;

    public static final int WORDS = PLANES + 1;

    /** Which of those marks the zealots, or 0 if there are none. */
    public static final int ZEALOTS = PLANES + 2;

    /** How many links there are. */
    public static final int LINKS = PLANES + 3;

    /** The planes of one of the {@link Tallies}, and the marks that a worker has for those. */
    public static final int DEPTH = PLANES + 4;

    public static final int TALLY_MARKS = PLANES + 5;

    /** A worker's marks in a tick: so many for the count of a hub, then so many for the flags of {@link LastTicks}, and so many in all. */
    public static final int COUNT_MARKS = PLANES + 6;

    public static final int FLAGS = PLANES + 7;
    public static final int TICK_MARKS = PLANES + 8;

    /** The first slot that is left for {@link BitStep}. */
    static final int OF_STEP = PLANES + 9;

    /** The items of the offsets after those of the rows: where the neighbours have the two ends of every link, and then the rows of the listeners. */
    public static final int ENDS = 1;

    public static final int LISTENERS = 2;

    /** A padded row is filled up to a multiple of this, with the node itself. The low bits of an offset count the padding before it. */
    public static final int CHUNK = 4;

    private Planes() {}

    /** Where a lane's first node is, in the state that starts at an item. The words of a node are never interleaved. */
    public static int stateOf(int[] job, int lane, int item) {
        int column = lane & (job[Job.WIDTH] - 1);
        return (lane - column) * job[Job.STATE_SIZE] + item * job[Job.WIDTH] + column * job[WORDS];
    }

    /** The same in the current state. */
    public static int stateOf(int[] job, int lane) {
        return stateOf(job, lane, job[Job.READ]);
    }

    /** Where a padded row starts, from its offset. */
    public static int rowStart(int offset) {
        return offset & -CHUNK;
    }

    /** The start of a node's row, over its degree. */
    static long row(int[] job, int[] offsets, int node) {
        int from = rowStart(offsets[job[Job.ROWS] + node]);
        return ((long) from << 32) + degree(from, offsets[job[Job.ROWS] + node + 1]);
    }

    /** Its degree, from the next offset. */
    public static int degree(int from, int next) {
        return rowStart(next) - (next & (CHUNK - 1)) - from;
    }

    /** The planes of the opinion that a state shows. They come first. */
    static int shown(int[] job) {
        return Math.min(job[PLANES], Integer.bitCount(job[Job.SHOWN]));
    }

    /** Where a worker's marks start in a placement or a census. */
    static int talliesOf(int[] job, int worker, int lane) {
        return lane * job[Job.MARKS_SIZE] + worker * job[TALLY_MARKS];
    }

    /** Where they start in a tick. Nothing is kept in the marks from one to the other. */
    static int marksOf(int[] job, int worker, int lane) {
        return lane * job[Job.MARKS_SIZE] + worker * job[TICK_MARKS];
    }

    /** A binary digit of a number, in every run. */
    static long digit(int number, int place) {
        return -(long) ((number >> place) & 1);
    }

    /** The second word where the choice is set, and otherwise the first. */
    static long either(long choice, long first, long second) {
        return first ^ ((first ^ second) & choice);
    }

    /** The runs in which so many planes spell a number. */
    static long spelling(long[] words, int at, int planes, int number) {
        long differing = words[at] ^ digit(number, 0);
        if (planes > 1) {
            differing |= words[at + 1] ^ digit(number, 1);
        }
        if (planes > 2) {
            differing |= words[at + 2] ^ digit(number, 2);
        }
        for (int p = 3; p < planes; p++) {
            differing |= words[at + p] ^ digit(number, p);
        }
        return ~differing;
    }

    /** The number that they spell in one run. */
    public static int number(long[] words, int at, int planes, int run) {
        int number = 0;
        for (int p = 0; p < planes; p++) {
            number |= ((int) (words[at + p] >> run) & 1) << p;
        }
        return number;
    }

    /** 1 if any of the lane's runs is not done, or else 0. */
    static int running(int[] job, int[] ledger, int lane) {
        int run = 0;
        while (run < RUNS - 1 && ledger[item(job, lane, run, Ledger.DONE)] == 1) {
            run++;
        }
        return 1 - ledger[item(job, lane, run, Ledger.DONE)];
    }

    /** Where the ledger has an item of one of a lane's runs. */
    static int item(int[] job, int lane, int run, int item) {
        return Job.ledgerOf(job, lane * RUNS + run) + item * job[Job.WIDTH];
    }
}
