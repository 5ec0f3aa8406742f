package voterlab.kernels;

/**
 * The rates of a wide model, as tables that follow the thresholds in {@code rule}. {@link Job} says where each starts, and all
 * fractions are in units of {@link Rule#ONE}.
 *
 * <p>A <em>move</em> is a change from one opinion to another. In one tick its chance is
 * {@code imitation · strength · pull + noisiness · noise}. The first factor of each term is the node's, and the second the
 * move's. The <em>pull</em> follows from the neighbours who hold an opinion in the move's set: by {@link Rule}'s table from
 * their number, or by {@link #ofWeight} from their share of the weights.
 */
public final class Moves {
    /** The items of a move. A set is the number of its opinions, and then those. */
    public static final int STRENGTH = 0;

    public static final int NOISE = 1;
    public static final int SET = 2;
    public static final int MOVE_SIZE = 3;

    /** The factors of a node. The last is the chance that a tick of {@link WideNetwork} samples one neighbour. */
    public static final int IMITATION = 0;

    public static final int NOISINESS = 1;
    public static final int SAMPLING = 2;
    public static final int FACTOR_SIZE = 3;

    /** An edge's share of its node's weights has so many binary places. It is stored as a mantissa over a shift. */
    public static final int PLACES = 60;

    public static final int SHIFT_BITS = 6;

    /** The table of powers: the two halves of a threshold's share or else 0, a factor for each octave, and the steps within one. */
    public static final int OCTAVES = 2;

    public static final int STEPS = OCTAVES + PLACES;
    public static final int STEP_BITS = 10;

    private Moves() {}

    public static int move(int[] job, int from, int to) {
        return job[Job.MOVES] + (from * job[Job.OPINIONS] + to) * MOVE_SIZE;
    }

    public static int factors(int[] job, int node) {
        return job[Job.FACTORS] + node * job[Job.FACTOR_STEP];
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
        return job[Job.NODE_ALIASES] == 0
                ? Xoshiro.index(scaled)
                : alias(rule, job[Job.NODE_ALIASES], Xoshiro.index(scaled), Xoshiro.chance(scaled));
    }

    /** What an edge adds to its neighbour's opinion: 1, or its share of the weights. */
    public static long weight(int[] job, int[] rule, int edge) {
        int stored = job[Job.WEIGHTS] == 0 ? 1 << SHIFT_BITS : rule[job[Job.WEIGHTS] + edge];
        return (long) (stored >> SHIFT_BITS) << (stored & ((1 << SHIFT_BITS) - 1));
    }

    /** For a node of degree k, from the sum of {@link #weight} over the neighbours who count. */
    public static int pull(int[] job, int[] rule, int k, long held) {
        return job[Job.WEIGHTS] == 0 ? rule[rule[k] + (int) held] : ofWeight(job, rule, held);
    }

    /** A power is that of the share's octave times that of its mantissa, which is interpolated. */
    private static int ofWeight(int[] job, int[] rule, long held) {
        int table = job[Job.POWERS];
        long share = Math.min(held, (1L << PLACES) - 1);
        int octave = 0;
        for (int span = 32; span > 0; span >>= 1) {
            octave += span & (int) (-(share >> Math.min(octave + span, PLACES)) >> 63);
        }
        int mantissa = (int) ((share << (PLACES - octave)) >> (PLACES - Rule.BITS)) & (Rule.ONE - 1);
        int step = table + STEPS + (mantissa >> (Rule.BITS - STEP_BITS));
        int between = (mantissa & ((Rule.ONE >> STEP_BITS) - 1)) << STEP_BITS;
        int power = times(rule[table + OCTAVES + octave], rule[step] + times(rule[step + 1] - rule[step], between));
        int rest = Math.max(0, power - ((int) (share >> (PLACES - Rule.BITS)) & job[Job.RESTS]));
        long least = Math.max(1, ((long) rule[table] << Rule.BITS) + rule[table + 1]);
        return rest & ~(int) ((held - least) >> 63);
    }

    /** The sum of {@link #weight} over the neighbours in a move's set. {@code present} has a bit for each opinion that any may hold, modulo 32. */
    static long held(
            int[] job, int[] neighbours, int from, int to, int[] rule, int[] state, int at, int move, int present) {
        int set = rule[move + SET];
        long held = 0;
        for (int member = set + rule[set]; member > set; member--) {
            int opinion = rule[member];
            int end = from + ((to - from) & -((present >> (opinion & 31)) & 1));
            // Without weights all are counted, and with them all are weighed. TornadoVM would get a branch here wrong.
            int middle = from + ((end - from) & Rule.equal(job[Job.WEIGHTS], 0));
            held += AsyncNetwork.holders(neighbours, from, middle, state, at, opinion)
                    + weighHolders(job, neighbours, middle, end, rule, state, at, opinion);
        }
        return held;
    }

    private static long weighHolders(
            int[] job, int[] neighbours, int from, int to, int[] rule, int[] state, int at, int opinion) {
        long held = 0;
        for (int e = from; e < to; e++) {
            held += weight(job, rule, e) & Rule.equal(state[at + neighbours[e]], opinion);
        }
        return held;
    }

    /** A node's next opinion, in a state that has an int for each. A chance of {@link Rule#ONE} or more changes nothing. */
    public static int next(
            int[] job, int[] offsets, int[] neighbours, int[] rule, int[] state, int at, int node, int chance) {
        int opinions = job[Job.OPINIONS];
        int own = state[at + node * job[Job.WIDTH]];
        int from = offsets[node];
        int to = offsets[node + 1];
        // With few opinions, looking for which are there would cost more than it saves.
        int present = (opinions - 4) >> 31;
        int end = from + ((to - from) & ~present);
        for (int e = from; e < end; e++) {
            present |= 1 << (state[at + neighbours[e]] & 31);
        }
        // Where sampled neighbours propose, the ticks that get here are only for the noise.
        present &= job[Job.PROPOSERS] - 1;
        int left = chance;
        int change = 0;
        for (int other = 0; other < opinions - 1; other++) {
            int offered = other - ((own - 1 - other) >> 31);
            int move = move(job, own, offered);
            long held = held(job, neighbours, from, to, rule, state, at, move, present);
            int after = left - threshold(rule, factors(job, node), move, pull(job, rule, to - from, held));
            change |= (offered - own) & ((~left & after) >> 31);
            left = Math.max(after, -1);
        }
        return own + change;
    }
}
