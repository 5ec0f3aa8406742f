package voterlab.kernels;

/**
 * The slots of the {@code job} array, which holds every scalar that the kernels read, and the layout of the others.
 *
 * <p>A <em>lane</em> is one run, or a word that holds 8 or 64 runs. Every per-lane array is cut into tiles
 * of {@link #WIDTH} lanes, inside which the lanes are interleaved: item i of a lane is at {@code base + i * width}. A
 * GPU takes wide tiles, so that neighbouring threads read neighbouring words, and a CPU one lane or one vector. The
 * {@code neighbours} array holds node numbers already multiplied by the width.
 */
public final class Job {
    public static final int KEY_LOW = 0;
    public static final int KEY_HIGH = 1;
    public static final int NODES = 2;
    public static final int OPINIONS = 3;
    /** Lanes in use. */
    public static final int LANES = 4;
    /** Lanes that the arrays have room for, a multiple of the width. */
    public static final int CAPACITY = 5;

    public static final int WIDTH = 6;
    /** Threads that share the nodes of one lane. */
    public static final int WORKERS = 7;
    /** Random streams per lane: one, several that take turns, or under {@code sync} one per block of nodes. */
    public static final int STREAMS = 8;

    public static final int STATE_SIZE = 9;
    public static final int LEDGER_SIZE = 10;
    public static final int SCRATCH_SIZE = 11;
    /** Pairs of opinions whose links are counted: all of them, or none. */
    public static final int PAIRS = 12;
    /** In how many of {@link Picks#COPY_STEPS} ticks a node just copies a random neighbour. */
    public static final int COPIES = 13;
    /** One of the kinds in {@link Placement}. */
    public static final int START = 14;
    /** A node of the largest component, whose opinion is the winner. */
    public static final int ANCHOR = 15;
    /** The item at which the current state starts. Under {@code sync} the next one starts at {@link #WRITE}. */
    public static final int READ = 16;

    public static final int WRITE = 17;
    /** This launch goes over the nodes from here up to {@link #TO}. */
    public static final int FROM = 18;

    public static final int TO = 19;
    /** The most ticks that a lane takes in this launch. */
    public static final int BUDGET = 20;
    /** The number of this {@code sync} tick within its leg, from 1. */
    public static final int LEG_TICK = 21;
    /** The number of this {@code sync} tick within the run, or of this leg of grouped runs. */
    public static final int TICK_LOW = 22;

    public static final int TICK_HIGH = 23;
    /** 1, or where a lane is a word, 8 or 64. */
    public static final int RUNS_PER_LANE = 24;
    /** The threads of this launch, for a device that starts more. */
    public static final int THREADS = 25;

    /** How many random neighbours propose an opinion, as {@link AsyncNetwork} explains: 0, 1 or 2. */
    public static final int PROPOSERS = 26;
    /** The binary places of {@link Picks}. */
    public static final int PLACES = 27;
    /** Where the rule has the thresholds of {@link QuietNetwork}'s skips, or 0 if the runs never go quiet. */
    public static final int SKIPS = 28;
    /** 1 when a lane's streams take turns, and lie word by word, and not one after another. */
    public static final int TURNS = 29;

    /** In how many of the {@link #COPIES} a second neighbour gets its chance if the first agrees. */
    public static final int SECOND_LOOKS = 30;

    /** 1 when the kernels need not look out for consensus, because it may end nothing. */
    public static final int NOISY = 31;
    /** The item of a lane's state at which its mask of zealots starts, or 0 if it has none. */
    public static final int MASK = 32;

    /** The slots of a saved batch. Those after them are constants of the program. */
    public static final int SAVED = 33;

    /** 1 when noise and zealots force some ticks, as {@link AsyncNetwork} explains. */
    public static final int FORCING = 33;

    /** The threshold for a tick to be noise. */
    public static final int NOISE = 34;

    /** In a directed graph, all bits but the sign, and otherwise 0. See {@link #linksBelow}. */
    public static final int ARCS = 35;

    /** From here on, where the rule has each part of {@link Moves}, or 0 if it has none. */
    public static final int MOVES = 36;

    public static final int FACTORS = 37;
    public static final int NODE_ALIASES = 38;
    public static final int WEIGHTS = 39;
    public static final int EDGE_ALIASES = 40;
    public static final int POWERS = 41;
    public static final int SAMPLES = 42;

    /** How far apart the factors of two nodes are: 0 where all have the same. */
    public static final int FACTOR_STEP = 43;

    /** The most changes that one sampled neighbour can bring about. */
    public static final int SAMPLE_DEPTH = 44;

    /** All ones if sampling gives the share x of each pull, so that counting adds only the rest. */
    public static final int RESTS = 45;

    /** Where the lane's graph starts in {@code offsets}, and its table in {@code rule}. See {@link ManyGraphs}. */
    public static final int ROWS = 46;

    public static final int RULE = 47;

    /** Where the rule has each lane's own slots, or 0 if all lanes are on one graph. */
    public static final int OWN = 48;

    /** Where the offsets have the first node of each of the {@link Shares}, or 0 if those are equal. */
    public static final int SHARES = 49;

    /** A number that changes with every launch, and then the place of the {@link Seal} in each of six arrays. */
    public static final int STAMP = 50;

    public static final int SEALS = 51;
    public static final int SIZE = 57;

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

    public static int maskOf(int[] job, int lane) {
        return base(job, lane, job[STATE_SIZE]) + job[MASK] * job[WIDTH];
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
