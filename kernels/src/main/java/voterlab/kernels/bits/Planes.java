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

    /** Where the neighbours go on with the two ends of every link, and how many links there are. */
    public static final int ENDS = PLANES + 3;

    public static final int LINKS = PLANES + 4;

    /** The longs that each worker has for a lane, and the planes of one of its {@link Tallies}. */
    public static final int MARKS = PLANES + 5;

    public static final int DEPTH = PLANES + 6;

    /** 1 when nothing can end, so that no tick needs noting. */
    public static final int EVENTLESS = PLANES + 7;

    /** The pairs of opinions whose links this census counts: {@link Job#PAIRS}, or none. */
    public static final int PAIRS = PLANES + 8;

    /** The first slot that is left for {@link BitStep}. */
    static final int OF_STEP = PLANES + 9;

    /** So many of a worker's marks are interleaved with those of other lanes. The rest are in one piece. */
    public static final int INTERLEAVED = 6;

    /** A padded row is filled up to a multiple of this, with the node itself. The low bits of an offset count the padding before it. */
    public static final int CHUNK = 4;

    private Planes() {}

    /** Where a lane's first node is, in the state that a slot of the job points to. The words of a node are never interleaved. */
    public static int stateOf(int[] job, int lane, int slot) {
        int column = lane % job[Job.WIDTH];
        return (lane - column) * job[Job.STATE_SIZE] + job[slot] * job[Job.WIDTH] + column * job[WORDS];
    }

    /** The planes of the opinion that a state shows. They come first. */
    static int shown(int[] job) {
        return Math.min(job[PLANES], Integer.bitCount(job[Job.SHOWN]));
    }

    /** Where the interleaved marks start. */
    public static int flagsOf(int[] job, int worker, int lane) {
        return Job.base(job, worker * job[Job.CAPACITY] + lane, job[MARKS]);
    }

    /** Where the others do. */
    static int marksOf(int[] job, int worker, int lane) {
        int column = lane % job[Job.WIDTH];
        return flagsOf(job, worker, lane) + INTERLEAVED * job[Job.WIDTH] + column * (job[MARKS] - INTERLEAVED);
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
        while (run < RUNS - 1 && isDone(job, ledger, lane * RUNS + run) == 1) {
            run++;
        }
        return 1 - isDone(job, ledger, lane * RUNS + run);
    }

    private static int isDone(int[] job, int[] ledger, int slot) {
        return ledger[Job.ledgerOf(job, slot) + Ledger.DONE * job[Job.WIDTH]];
    }
}
