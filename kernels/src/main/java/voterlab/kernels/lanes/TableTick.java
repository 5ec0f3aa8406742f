package voterlab.kernels.lanes;

import voterlab.kernels.Job;
import voterlab.kernels.Moves;
import voterlab.kernels.Rule;

/**
 * An {@code async} tick under any rates, by {@link Moves}. It picks its node in proportion to that node's rate of
 * ticks, and then either counts the neighbours or <em>samples</em> one, in proportion to its weight.
 *
 * <p>Under the power rule, sampling gives each move its strength times the share x. For q below 1, the ticks that count add the
 * rest x^q - x. For q above 1, a sampled move is accepted with the chance x^(q - 1). Noise and other rules are left to
 * counting. For each own and sampled opinion, {@link Lane#SAMPLES} has {@link Lane#SAMPLE_DEPTH} pairs of a change of opinion and its strength.
 */
public final class TableTick {
    private TableTick() {}

    static void take(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] state,
            int at,
            int[] scratch,
            int tally,
            long[] work,
            int i) {
        int places = job[Lane.PLACES];
        long pick = work[i];
        int node = job[Moves.NODE_ALIASES] == 0
                ? Picks.index(pick, places)
                : Moves.alias(
                        rule,
                        job[Job.RULE] + job[Moves.NODE_ALIASES],
                        Picks.index(pick, places),
                        Picks.spare(pick, Picks.PLASTIC));
        int from = offsets[job[Job.ROWS] + node];
        int k = offsets[job[Job.ROWS] + node + 1] - from;
        int self = at + node * job[Job.WIDTH];
        int own = state[self];
        long neighbour = Picks.among(pick, places, Math.max(k, 1));
        int chance = Picks.chance(neighbour, places);
        int beyond = chance - rule[Moves.factors(job, node) + Moves.SAMPLING];
        if ((beyond & -k) < 0) {
            int uniform = from + Picks.index(neighbour, places);
            int edge = job[Lane.EDGE_ALIASES] == 0
                    ? uniform
                    : Moves.alias(rule, job[Lane.EDGE_ALIASES], uniform, Picks.spare(pick, Picks.PLASTIC_SQUARED));
            sample(job, offsets, neighbours, rule, state, at, node, state[at + neighbours[edge]], chance);
        } else {
            // A node without neighbours that was to sample one stays as it is.
            state[self] = Counting.next(
                    job, offsets, neighbours, rule, state, at, node, beyond < 0 ? Rule.ONE : beyond, scratch, tally);
        }
        state[self] += (own - state[self]) & Lane.zealot(job, state, at, node);
        work[i] = AsyncNetwork.change(own, state[self]);
        Lane.remember(job, state, at, node, own, state[self]);
    }

    private static void sample(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] state,
            int at,
            int node,
            int sampled,
            int chance) {
        int self = at + node * job[Job.WIDTH];
        int own = state[self];
        int imitation = rule[Moves.factors(job, node) + Moves.IMITATION];
        int first = job[Job.RULE] + job[Lane.SAMPLES] + 2 * job[Lane.SAMPLE_DEPTH] * (own * job[Job.STATES] + sampled);
        int rest = chance;
        int change = 0;
        int left = 0;
        int stretch = 0;
        for (int pair = 0; pair < job[Lane.SAMPLE_DEPTH]; pair++) {
            int length = Moves.times(imitation, rule[first + 2 * pair + 1]);
            int inside = (~rest & (rest - length)) >> 31;
            change |= rule[first + 2 * pair] & inside;
            left |= rest & inside;
            stretch |= length & inside;
            rest -= length;
        }
        state[self] = own + change;
        if ((change & -job[Lane.ACCEPTS]) != 0) {
            int move = Moves.move(job, own, own + change);
            state[self] =
                    own + (change & accepts(job, offsets, neighbours, rule, state, at, node, move, left, stretch));
        }
    }

    /** For q above 1: all ones if a sampled move is accepted, whose chance fell so far into its stretch. */
    public static int accepts(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] state,
            int at,
            int node,
            int move,
            int left,
            int stretch) {
        int from = offsets[job[Job.ROWS] + node];
        int to = offsets[job[Job.ROWS] + node + 1];
        int set = Moves.set(job, rule, move);
        // Without weights all are counted, and with them all are weighed. TornadoVM would get a branch here wrong.
        int middle = from + ((to - from) & Rule.equal(job[Moves.WEIGHTS], 0));
        long held = 0;
        for (int member = set + rule[set]; member > set; member--) {
            held += Counting.holders(neighbours, from, middle, state, at, rule[member])
                    + Counting.weigh(job, neighbours, middle, to, rule, state, at, rule[member]);
        }
        return (left - Moves.times(stretch, Moves.pull(job, rule, move, to - from, held))) >> 31;
    }
}
