package voterlab.kernels;

/**
 * The table of rates, where they are not even, as arrays that follow the thresholds in {@code rule}. All
 * fractions are in units of {@link Rule#ONE}.
 *
 * <p>A <em>move</em> is a change from one state to another. In one tick its chance is
 * {@code imitation · strength · pull + noisiness · noise}. The first factor of each term is the node's, and the second the
 * move's. The <em>pull</em> follows from the neighbours who hold an opinion in the move's set: by {@link Rule}'s table from
 * their number, or by {@link #ofWeight} from their share of the weights.
 */
public final class Moves {
    /** Its slots of the job: where the rule has each part, or 0 if it has none. */
    public static final int TABLE = Job.OF_MOVES;

    public static final int FACTORS = Job.OF_MOVES + 1;

    public static final int NODE_ALIASES = Job.OF_MOVES + 2;

    public static final int WEIGHTS = Job.OF_MOVES + 3;

    /** How far apart the factors of two nodes are: 0 where all have the same. */
    public static final int FACTOR_STEP = Job.OF_MOVES + 4;

    /** All ones if sampling gives the share x of each pull, so that counting adds only the rest. */
    public static final int RESTS = Job.OF_MOVES + 5;

    /** Where the rule has 1 for each hidden state whose loss can end a run, or 0 if nothing is hidden. */
    public static final int RESTLESS = Job.OF_MOVES + 6;

    /** The items of a move. A set is the number of its states, and then those. Its pulls are a table by count, or with weights of powers. */
    public static final int STRENGTH = 0;

    public static final int NOISE = 1;
    public static final int SET = 2;
    public static final int PULLS = 3;
    public static final int MOVE_SIZE = 4;

    /** The factors of a node. The last is the chance that a tick samples one neighbour. */
    public static final int IMITATION = 0;

    public static final int NOISINESS = 1;
    public static final int SAMPLING = 2;
    public static final int FACTOR_SIZE = 3;

    /** An edge's share of its node's weights has so many binary places. It is stored as a mantissa over a shift. */
    public static final int PLACES = 60;

    public static final int SHIFT_BITS = 6;

    /** The table of powers: the two halves of the least share that pulls, a factor for each octave, and the steps within one. */
    public static final int OCTAVES = 2;

    public static final int STEPS = OCTAVES + PLACES;
    public static final int STEP_BITS = 10;

    private Moves() {}

    public static int move(int[] job, int from, int to) {
        return job[Job.RULE] + job[TABLE] + (from * job[Job.STATES] + to) * MOVE_SIZE;
    }

    public static int factors(int[] job, int node) {
        return job[Job.RULE] + job[FACTORS] + node * job[FACTOR_STEP];
    }

    /** Where a move's set starts. */
    public static int set(int[] job, int[] rule, int move) {
        return job[Job.RULE] + rule[move + SET];
    }

    public static int times(int one, int other) {
        return (int) (((long) one * other) >> Rule.BITS);
    }

    /** The chance of a move in one tick. */
    public static int threshold(int[] rule, int factors, int move, int pull) {
        return times(times(rule[factors + IMITATION], rule[move + STRENGTH]), pull)
                + times(rule[factors + NOISINESS], rule[move + NOISE]);
    }

    /** Walker's alias method: an item that was picked uniformly keeps its place with some chance, or gives it to one other. */
    public static int alias(int[] rule, int table, int item, int chance) {
        return item + (rule[table + 2 * item + 1] & ~((chance - rule[table + 2 * item]) >> 31));
    }

    /** The node of a tick, in proportion to its rate of ticks. */
    public static int node(int[] job, int[] rule, long draw) {
        long scaled = Xoshiro.scale(draw, job[Job.NODES]);
        return job[NODE_ALIASES] == 0
                ? Xoshiro.index(scaled)
                : alias(rule, job[Job.RULE] + job[NODE_ALIASES], Xoshiro.index(scaled), Xoshiro.chance(scaled));
    }

    /** What an edge adds to its neighbour's opinion: 1, or its share of the weights. */
    public static long weight(int[] job, int[] rule, int edge) {
        int stored = job[WEIGHTS] == 0 ? 1 << SHIFT_BITS : rule[job[WEIGHTS] + edge];
        return (long) (stored >> SHIFT_BITS) << (stored & ((1 << SHIFT_BITS) - 1));
    }

    /** For a node of degree k, from the sum of {@link #weight} over the neighbours who count. */
    public static int pull(int[] job, int[] rule, int move, int k, long held) {
        int table = job[Job.RULE] + rule[move + PULLS];
        return job[WEIGHTS] == 0 ? rule[Rule.row(rule, table, k) + (int) held] : ofWeight(job, rule, table, held);
    }

    /** All ones if a node that goes from one state to another can end a run so, or else 0. */
    public static int matters(int[] job, int[] rule, int own, int next) {
        int restless = -rule[(job[Job.RULE] + job[RESTLESS] + own) & ~Rule.equal(job[RESTLESS], 0)]
                & ~Rule.equal(job[RESTLESS], 0);
        return ~Rule.equal((own ^ next) & (job[Job.SHOWN] | restless), 0);
    }

    /** A power is that of the share's octave times that of its mantissa, which is interpolated. */
    private static int ofWeight(int[] job, int[] rule, int table, long held) {
        long share = Rule.least(held, (1L << PLACES) - 1);
        int octave = 0;
        for (int span = 32; span > 0; span >>= 1) {
            octave += span & (int) (-(share >> Math.min(octave + span, PLACES)) >> 63);
        }
        int mantissa = (int) ((share << (PLACES - octave)) >> (PLACES - Rule.BITS)) & (Rule.ONE - 1);
        int step = table + STEPS + (mantissa >> (Rule.BITS - STEP_BITS));
        int between = (mantissa & ((Rule.ONE >> STEP_BITS) - 1)) << STEP_BITS;
        int power = times(rule[table + OCTAVES + octave], rule[step] + times(rule[step + 1] - rule[step], between));
        int rest = Math.max(0, power - ((int) (share >> (PLACES - Rule.BITS)) & job[RESTS]));
        long least = ((long) rule[table] << Rule.BITS) + rule[table + 1];
        return rest & ~(int) ((held - least) >> 63);
    }
}
