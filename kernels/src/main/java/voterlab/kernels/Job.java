package voterlab.kernels;

/**
 * The slots of the {@code job} array, which holds every scalar that the kernels read, and the layout of the other arrays.
 *
 * <p>A <em>lane</em> is one run, or a word that holds 8 or 64 runs. Every per-lane array is cut into tiles
 * of {@link #WIDTH} lanes, inside which the lanes are interleaved: item i of a lane is at {@code base + i * width}. A
 * GPU takes wide tiles, so that neighbouring threads read neighbouring words, and a CPU one lane or one vector. The
 * {@code neighbours} array holds node numbers already multiplied by the width.
 */
public final class Job {
    public static final int WIDTH = 0;

    /** Lanes that the arrays have room for, a multiple of the width. */
    public static final int CAPACITY = 1;

    /** Lanes in use. */
    public static final int LANES = 2;

    /** The item at which the current state starts. Under {@code sync} the next one starts at {@link #WRITE}. */
    public static final int READ = 3;

    public static final int WRITE = 4;

    /** The number of this {@code sync} tick within its leg, from 1. */
    public static final int LEG_TICK = 5;

    /** The number of this {@code sync} tick within the run, or of this leg of grouped runs. */
    public static final int TICK_LOW = 6;

    public static final int TICK_HIGH = 7;

    public static final int KEY_LOW = 8;

    public static final int KEY_HIGH = 9;

    public static final int NODES = 10;

    /** Those of the table of rates. Where nothing is hidden, they are the opinions. */
    public static final int STATES = 11;

    /** Threads that share the nodes of one lane. */
    public static final int WORKERS = 12;

    /** Random streams per lane: one, several that take turns, or under {@code sync} one per block of nodes. */
    public static final int STREAMS = 13;

    /** 1 when a lane's streams take turns, and lie word by word, and not one after another. */
    public static final int TURNS = 14;

    public static final int STATE_SIZE = 15;

    public static final int LEDGER_SIZE = 16;

    public static final int SCRATCH_SIZE = 17;

    /** Pairs of opinions whose links are counted: all of them, or none. */
    public static final int PAIRS = 18;

    /** {@link #SHUFFLED}, {@link #RANDOM} or {@link #GIVEN}. */
    public static final int START = 19;

    /** A node of the largest component, whose opinion is the winner. */
    public static final int ANCHOR = 20;

    /** This launch goes over the nodes from here up to {@link #TO}. */
    public static final int FROM = 21;

    public static final int TO = 22;

    /** The most ticks that a lane takes in this launch. */
    public static final int BUDGET = 23;

    /** 1, or where a lane is a word, 8 or 64. */
    public static final int RUNS_PER_LANE = 24;

    /** The threads of this launch, for a device that starts more. */
    public static final int THREADS = 25;

    /** In a directed graph, all bits but the sign, and otherwise 0. See {@link #linksBelow}. */
    public static final int ARCS = 26;

    /** Where the offsets have the first node of each of the {@link Shares}, or 0 if those are equal. */
    public static final int SHARES = 27;

    /** Where the rule has each lane's own slots, or 0 if all lanes are on one graph. */
    public static final int OWN = 28;

    /** The bits of a state that are the opinion which it shows: all, where nothing is hidden. */
    public static final int SHOWN = 29;

    /** The item of a lane's state at which it keeps the first opinions, and which nodes have left them; or 0 if it does not. */
    public static final int MEMORY = 30;

    /** The slots before this are saved with a batch. The others are constants of the program, or are set for each launch. */
    public static final int SAVED = KEY_LOW;

    /** Where the slots of the {@link Seal} start, and those of {@link Moves}. */
    static final int OF_SEAL = MEMORY + 1;

    public static final int OF_MOVES = OF_SEAL + 7;

    /** From here on each family gives the slots its own meanings. */
    public static final int OF_FAMILY = OF_MOVES + 7;

    public static final int SIZE = OF_FAMILY + 20;

    /** The starts: fixed counts in a uniformly random arrangement, a uniform draw for each node, or each node's own opinion. */
    public static final int SHUFFLED = 0;

    public static final int RANDOM = 1;
    public static final int GIVEN = 2;

    /** Nodes in a block. It is part of the definition of the random streams. */
    public static final int BLOCK = 64;
    /** The length of a thread's {@code work} array. */
    public static final int WORK = 64;

    private Job() {}

    /** Where a lane starts in an array that has {@code size} items per lane. */
    public static int base(int[] job, int lane, int size) {
        int column = lane % job[WIDTH];
        return (lane - column) * size + column;
    }

    /** A census counts a node's links to the neighbours below this: each edge at its higher end, and every arc. */
    public static int linksBelow(int[] job, int self) {
        return self | job[ARCS];
    }

    public static int stateOf(int[] job, int lane) {
        return base(job, lane, job[STATE_SIZE]) + job[READ] * job[WIDTH];
    }

    public static int nextStateOf(int[] job, int lane) {
        return base(job, lane, job[STATE_SIZE]) + job[WRITE] * job[WIDTH];
    }

    public static int ledgerOf(int[] job, int run) {
        return base(job, run, job[LEDGER_SIZE]);
    }

    public static int scratchOf(int[] job, int worker, int lane) {
        return base(job, worker * job[CAPACITY] + lane, job[SCRATCH_SIZE]);
    }

    public static int streamOf(int[] job, int lane, int block) {
        return base(job, lane, Xoshiro.WORDS * job[STREAMS])
                + (job[TURNS] == 1 ? 1 : Xoshiro.WORDS) * block * job[WIDTH];
    }

    /** How far apart the words of one stream are. */
    public static int streamStep(int[] job) {
        return job[WIDTH] * (job[TURNS] == 1 ? job[STREAMS] : 1);
    }

    /** The first node of a worker's share, which is whole blocks. The share ends where the next worker's starts. */
    public static int firstNode(int[] job, int worker) {
        int blocks = (job[NODES] + BLOCK - 1) / BLOCK;
        int share = (blocks + job[WORKERS] - 1) / job[WORKERS];
        return Math.min(Math.min(worker * share, blocks) * BLOCK, job[NODES]);
    }
}
