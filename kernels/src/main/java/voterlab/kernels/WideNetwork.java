package voterlab.kernels;

/**
 * {@code async} ticks of a wide model on a network, by {@link Moves}. A tick picks its node in proportion to that node's rate of
 * ticks, and then either counts the neighbours or <em>samples</em> one, in proportion to its weight.
 *
 * <p>Under the power rule, sampling gives each move its strength times the share x. For q below 1, the ticks that count add the
 * rest x^q - x. For q above 1, a sampled move is accepted with the chance x^(q - 1). Noise and other rules are left to
 * counting. For each own and sampled opinion, {@link Job#SAMPLES} has {@link Job#SAMPLE_DEPTH} pairs of a change of opinion and its strength.
 */
public final class WideNetwork {
    private WideNetwork() {}

    /** Kernel, one thread per run: as {@link AsyncNetwork#advance}.  */
    public static void advance(
            int lane,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] state,
            long[] streams,
            int[] ledger,
            long[] work) {
        int entry = Job.ledgerOf(job, lane);
        int at = Job.stateOf(job, lane);

        int budget = AsyncNetwork.budget(job, ledger, entry);
        while (budget > 0) {
            int count = Math.min(Job.WORK, budget);
            Picks.fill(job, streams, Job.streamOf(job, lane, 0), work, count);
            for (int i = 0; i < count; i++) {
                tick(job, offsets, neighbours, rule, state, at, work, i);
            }
            AsyncNetwork.enter(job, offsets, neighbours, state, at, ledger, entry, work, count);
            budget = Math.min(budget - count, ledger[entry + Ledger.TICKS * job[Job.WIDTH]]);
        }
    }

    private static void tick(
            int[] job, int[] offsets, int[] neighbours, int[] rule, int[] state, int at, long[] work, int i) {
        int places = job[Job.PLACES];
        long pick = work[i];
        int node = job[Job.NODE_ALIASES] == 0
                ? Picks.index(pick, places)
                : Moves.alias(rule, job[Job.NODE_ALIASES], Picks.index(pick, places), Picks.spare(pick, Picks.PLASTIC));
        int from = offsets[node];
        int k = offsets[node + 1] - from;
        int self = at + node * job[Job.WIDTH];
        int own = state[self];
        long neighbour = Picks.among(pick, places, Math.max(k, 1));
        int chance = Picks.chance(neighbour, places);
        int beyond = chance - rule[Moves.factors(job, node) + Moves.SAMPLING];
        if ((beyond & -k) < 0) {
            int uniform = from + Picks.index(neighbour, places);
            int edge = job[Job.EDGE_ALIASES] == 0
                    ? uniform
                    : Moves.alias(rule, job[Job.EDGE_ALIASES], uniform, Picks.spare(pick, Picks.PLASTIC_SQUARED));
            sample(job, offsets, neighbours, rule, state, at, node, state[at + neighbours[edge]], chance);
        } else {
            // A node without neighbours that was to sample one stays as it is.
            state[self] = Moves.next(job, offsets, neighbours, rule, state, at, node, beyond < 0 ? Rule.ONE : beyond);
        }
        int zealot = -state[self + job[Job.MASK] * job[Job.WIDTH]] & ~Rule.equal(job[Job.MASK], 0);
        state[self] += (own - state[self]) & zealot;
        work[i] = AsyncNetwork.change(own, state[self]);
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
        int first = job[Job.SAMPLES] + 2 * job[Job.SAMPLE_DEPTH] * (own * job[Job.OPINIONS] + sampled);
        int rest = chance;
        int change = 0;
        int left = 0;
        int stretch = 0;
        for (int pair = 0; pair < job[Job.SAMPLE_DEPTH]; pair++) {
            int length = Moves.times(imitation, rule[first + 2 * pair + 1]);
            int inside = (~rest & (rest - length)) >> 31;
            change |= rule[first + 2 * pair] & inside;
            left |= rest & inside;
            stretch |= length & inside;
            rest -= length;
        }
        state[self] = own + change;
        if ((change & -job[Job.PROPOSERS]) != 0) {
            state[self] = own
                    + (change
                            & accepts(
                                    job,
                                    offsets,
                                    neighbours,
                                    rule,
                                    state,
                                    at,
                                    node,
                                    Moves.move(job, own, own + change),
                                    left,
                                    stretch));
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
        int from = offsets[node];
        int to = offsets[node + 1];
        long held = Moves.held(job, neighbours, from, to, rule, state, at, move, -1);
        return (left - Moves.times(stretch, Moves.pull(job, rule, to - from, held))) >> 31;
    }
}
