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
    /** A power of two. */
    public static final int WIDTH = 0;

    /** Lanes that the arrays have room for, a multiple of the width. */
    public static final int CAPACITY = 1;

    /** Lanes in use. */
    public static final int LANES = 2;

    /** The item at which the current state starts: 0, or under {@code sync} every other tick {@link #SPAN}. */
    public static final int READ = 3;

    /** The ticks of this leg that have been taken, where all the runs of a lane take them together. */
    public static final int LEG_TICK = 4;

    /** The two halves of {@link #epoch}. */
    public static final int EPOCH_LOW = 5;

    public static final int EPOCH_HIGH = 6;

    /** The slots before this are saved with a batch. The others are constants of the program, or are set for each launch. */
    public static final int SAVED = 7;

    public static final int KEY_LOW = 7;
    public static final int KEY_HIGH = 8;
    public static final int NODES = 9;

    /** Those of the table of rates. Where nothing is hidden, they are the opinions. */
    public static final int STATES = 10;

    /** The threads that share one lane in its placement and its census, and those that share it in its ticks. */
    public static final int WORKERS = 11;

    public static final int TICK_WORKERS = 12;

    /** The threads of a {@link Team}: 1 on a CPU. */
    public static final int TEAM = 13;

    /** Random streams per lane. */
    public static final int STREAMS = 14;

    /** 1 when a lane's streams take turns, and lie word by word, and not one after another. */
    public static final int TURNS = 15;

    /** The items that a lane has in each array. The scratch has so many for each worker, and the marks are not interleaved. */
    public static final int STATE_SIZE = 16;

    public static final int LEDGER_SIZE = 17;
    public static final int SCRATCH_SIZE = 18;
    public static final int MARKS_SIZE = 19;

    /** Under {@code sync} a lane has two states of so many items, and otherwise this is 0. */
    public static final int SPAN = 20;

    /** The {@code async} ticks that a group's log of changes has room for. */
    public static final int LOG = 21;

    /** Pairs of opinions whose links the ledger has room for: all of them, or none. */
    public static final int PAIRS = 22;

    /** 1 while the tallies are those of a placement, and not of a census. */
    public static final int PLACING = 23;

    /** 1 if this census is for the tables. One that only looks for what has ended need not count the pairs. */
    public static final int OBSERVED = 24;

    /** {@link #SHUFFLED}, {@link #RANDOM} or {@link #GIVEN}. */
    public static final int START = 25;

    /** This launch goes over the nodes from here up to {@link #TO}. */
    public static final int FROM = 26;

    public static final int TO = 27;

    /** The most ticks that a lane takes in this launch. */
    public static final int BUDGET = 28;

    /** 1, or where a lane is a word, 8 or 64. */
    public static final int RUNS_PER_LANE = 29;

    /** The threads of this launch, for a device that starts more. */
    public static final int THREADS = 30;

    /** In a directed graph, all bits but the sign, and otherwise 0. See {@link #linksBelow}. */
    public static final int ARCS = 31;

    /** 1 if the lanes are on several graphs. See {@link ManyGraphs}. */
    public static final int JOINED = 32;

    /** The bits of a state that are the opinion which it shows: all, where nothing is hidden. */
    public static final int SHOWN = 33;

    /** The item of a lane's state at which it keeps the first opinions, and which nodes have left them; or 0 if it does not. */
    public static final int MEMORY = 34;

    /** Where the slots of the {@link LaunchCheck} start. */
    static final int OF_CHECK = MEMORY + 1;

    /** The slots from here on can differ from graph to graph. */
    public static final int OF_GRAPH = OF_CHECK + 7;

    /** Where the graph's items start in {@code offsets}. */
    public static final int ROWS = OF_GRAPH;

    /** Where its tables start in {@code rule}. Every place in those tables, and every slot that names one, counts from here. */
    public static final int RULE = OF_GRAPH + 1;

    /** A node of the largest component, whose opinion is the winner. */
    public static final int ANCHOR = OF_GRAPH + 2;

    /** The slots from here on can also differ from stage to stage. */
    public static final int OF_MOVES = OF_GRAPH + 3;

    /** From here on each family gives the slots its own meanings. */
    public static final int OF_FAMILY = OF_MOVES + 7;

    public static final int SIZE = OF_FAMILY + 22;

    /** The starts: fixed counts in a uniformly random arrangement, a uniform draw for each node, or each node's own opinion. */
    public static final int SHUFFLED = 0;

    public static final int RANDOM = 1;
    public static final int GIVEN = 2;

    /** Nodes in a block, which is the least that a worker counts. */
    public static final int BLOCK = 64;

    /** The length of a thread's {@code work} array. */
    public static final int WORK = 64;

    private Job() {}

    /** Where a lane starts in an array that has {@code size} items per lane. */
    public static int base(int[] job, int lane, int size) {
        int column = lane & (job[WIDTH] - 1);
        return (lane - column) * size + column;
    }

    /** What came before this leg: under {@code sync} the ticks, and under {@code async} the legs. */
    public static long epoch(int[] job) {
        return ((long) job[EPOCH_HIGH] << 30) + job[EPOCH_LOW];
    }

    public static void setEpoch(int[] job, long epoch) {
        job[EPOCH_LOW] = (int) epoch & ((1 << 30) - 1);
        job[EPOCH_HIGH] = (int) (epoch >> 30);
    }

    /** A census counts a node's links to the neighbours below this: each edge at its higher end, and every arc. */
    public static int linksBelow(int[] job, int self) {
        return self | job[ARCS];
    }

    public static int stateOf(int[] job, int lane) {
        return base(job, lane, job[STATE_SIZE]) + job[READ] * job[WIDTH];
    }

    /** How far the state that a tick writes is from the one that it reads. */
    public static int toNextState(int[] job) {
        return (job[SPAN] - 2 * job[READ]) * job[WIDTH];
    }

    public static int ledgerOf(int[] job, int run) {
        return base(job, run, job[LEDGER_SIZE]);
    }

    public static int scratchOf(int[] job, int worker, int lane) {
        return base(job, worker * job[CAPACITY] + lane, job[SCRATCH_SIZE]);
    }

    public static int streamOf(int[] job, int lane, int stream) {
        return base(job, lane, Xoshiro.WORDS * job[STREAMS])
                + (job[TURNS] == 1 ? 1 : Xoshiro.WORDS) * stream * job[WIDTH];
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
