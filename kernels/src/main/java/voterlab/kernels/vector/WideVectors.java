package voterlab.kernels.vector;

import java.util.Arrays;
import voterlab.kernels.AsyncNetwork;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Moves;
import voterlab.kernels.Picks;
import voterlab.kernels.Rule;
import voterlab.kernels.WideNetwork;

/**
 * {@link WideNetwork#advance} for a batch one lane wide, whose runs have {@link Picks#STREAMS} streams each. What does not depend on
 * the opinions is worked out for a block of ticks in short passes, whose reads can wait for the memory side by side.
 */
public final class WideVectors {
    /** The most moves for one sampled neighbour. */
    public static final int DEPTH = 2;

    private static final int BLOCK = 512;

    private final Operands in;
    private final int[] job;
    private final int[] offsets;
    private final int[] neighbours;
    private final int[] rule;
    private final int[] state;
    private final int places;

    /** By tick. One that can change nothing has a chance beyond all thresholds. */
    private final long[] work = new long[BLOCK];

    private final long[] rests = new long[BLOCK];
    private final int[] nodes = new int[BLOCK];
    private final int[] sources = new int[BLOCK];
    private final int[] chances = new int[BLOCK];

    /** The ticks that count, and then the end of the block. */
    private final int[] counting = new int[BLOCK + 1];

    /** The degree that every node has, or 0. */
    private final int degree;

    private final boolean anyUnlinked;
    private final PackedMoves moves;

    /**
     * Where all nodes have the same factors and no move has to be accepted: for each own and sampled opinion, the pairs of
     * {@link Job#SAMPLES} with the chance up to which each is taken. Otherwise empty.
     */
    private final int[] bounds;

    public WideVectors(Operands in, int degree, boolean anyUnlinked) {
        this.degree = degree;
        this.in = in;
        this.anyUnlinked = anyUnlinked;
        job = in.job();
        offsets = in.offsets();
        neighbours = in.neighbours();
        rule = in.rule();
        state = in.state();
        places = job[Job.PLACES];
        moves = new PackedMoves(in);
        bounds = job[Job.FACTOR_STEP] == 0 && job[Job.PROPOSERS] == 0 ? bounds() : new int[0];
    }

    private int[] bounds() {
        int cell = 2 * job[Job.SAMPLE_DEPTH];
        int[] pairs = Arrays.copyOfRange(
                rule, job[Job.SAMPLES], job[Job.SAMPLES] + cell * job[Job.OPINIONS] * job[Job.OPINIONS]);
        for (int i = 1; i < pairs.length; i += 2) {
            pairs[i] =
                    Moves.times(rule[job[Job.FACTORS] + Moves.IMITATION], pairs[i]) + (i % cell > 1 ? pairs[i - 2] : 0);
        }
        return pairs;
    }

    public void advance() {
        int[] ledger = in.ledger();
        for (int lane = 0; lane < job[Job.LANES]; lane++) {
            int entry = Job.ledgerOf(job, lane);
            int at = Job.stateOf(job, lane);
            int budget = AsyncNetwork.budget(job, ledger, entry);
            while (budget > 0) {
                int count = Math.min(job[Job.NODES] < BLOCK ? Job.WORK : BLOCK, budget);
                plan(Job.streamOf(job, lane, 0), at, count);
                take(at, count);
                AsyncNetwork.enter(job, offsets, neighbours, state, at, ledger, entry, work, count);
                budget = Math.min(budget - count, ledger[entry + Ledger.TICKS]);
            }
        }
    }

    private void plan(int stream, int at, int count) {
        int whole = XoshiroVectors.picks(in, stream, work, count);
        if (degree > 0 && job[Job.NODE_ALIASES] == 0) {
            Passes.splitRegular(work, places, degree, nodes, sources, rests, whole);
            Passes.chances(rests, places, chances, whole);
        } else {
            Passes.narrow(work, places, nodes, whole);
            if (job[Job.NODE_ALIASES] > 0) {
                alias(nodes, job[Job.NODE_ALIASES], Picks.PLASTIC, count);
            }
            findEdges(count);
        }
        if (job[Job.EDGE_ALIASES] > 0) {
            alias(sources, job[Job.EDGE_ALIASES], Picks.PLASTIC_SQUARED, count);
        }
        findSources(count);
        listCounting(count);
        if (anyUnlinked || job[Job.MASK] > 0) {
            stop(at, count);
        }
    }

    private void alias(int[] items, int table, long multiplier, int count) {
        for (int i = 0; i < count; i++) {
            items[i] = Moves.alias(rule, table, items[i], Picks.spare(work[i], multiplier));
        }
    }

    private void findEdges(int count) {
        int last = offsets[job[Job.NODES]] - 1;
        for (int i = 0; i < count; i++) {
            int from = offsets[nodes[i]];
            long neighbour = Picks.among(work[i], places, Math.max(1, offsets[nodes[i] + 1] - from));
            sources[i] = Math.min(last, from + Picks.index(neighbour, places));
            chances[i] = Picks.chance(neighbour, places);
        }
    }

    private void findSources(int count) {
        for (int i = 0; i < count; i++) {
            sources[i] = neighbours[sources[i]];
        }
    }

    private void listCounting(int count) {
        int factors = job[Job.FACTORS];
        int step = job[Job.FACTOR_STEP];
        int listed = 0;
        if (step == 0) {
            int sampling = rule[factors + Moves.SAMPLING];
            for (int i = 0; i < count && sampling < Rule.ONE; i++) {
                counting[listed] = i;
                listed += 1 + ((chances[i] - sampling) >> 31);
            }
        }
        for (int i = 0; i < count && step > 0; i++) {
            counting[listed] = i;
            listed += 1 + ((chances[i] - rule[factors + nodes[i] * step + Moves.SAMPLING]) >> 31);
        }
        counting[listed] = count;
    }

    /** Keeps zealots, and nodes that have nobody to sample, as they are. */
    private void stop(int at, int count) {
        int mask = job[Job.MASK];
        for (int i = 0; i < count; i++) {
            int node = nodes[i];
            if (offsets[node] == offsets[node + 1] && chances[i] < rule[Moves.factors(job, node) + Moves.SAMPLING]) {
                chances[i] = Integer.MAX_VALUE;
            }
            chances[i] |= mask == 0 ? 0 : -state[at + mask + node] & Integer.MAX_VALUE;
        }
    }

    private void take(int at, int count) {
        for (int listed = 0, done = 0; done < count; listed++) {
            int tick = counting[listed];
            if (bounds.length > 0) {
                lookUp(at, done, tick);
            } else {
                sample(at, done, tick);
            }
            if (tick < count) {
                int node = nodes[tick];
                int own = state[at + node];
                int chance = chances[tick] - rule[Moves.factors(job, node) + Moves.SAMPLING];
                int next = moves.next(at, node, chance);
                state[at + node] = next;
                work[tick] = AsyncNetwork.change(own, next);
            }
            done = tick + 1;
        }
    }

    /** {@link #sample} by {@link #bounds}. */
    private void lookUp(int at, int from, int to) {
        int opinions = job[Job.OPINIONS];
        int shift = job[Job.SAMPLE_DEPTH];
        for (int i = from; i != to; i++) {
            int self = at + nodes[i];
            int own = state[self];
            int pair = (own * opinions + state[at + sources[i]]) << shift;
            int chance = chances[i];
            int first = (chance - bounds[pair + 1]) >> 31;
            int next = own + (bounds[pair] & first);
            if (shift == DEPTH) {
                next += bounds[pair + 2] & ~first & ((chance - bounds[pair + 3]) >> 31);
            }
            state[self] = next;
            work[i] = AsyncNetwork.change(own, next);
        }
    }

    private void sample(int at, int from, int to) {
        int opinions = job[Job.OPINIONS];
        int samples = job[Job.SAMPLES];
        int shift = job[Job.SAMPLE_DEPTH];
        boolean proposes = job[Job.PROPOSERS] > 0;
        for (int i = from; i != to; i++) {
            int self = at + nodes[i];
            int own = state[self];
            int pair = samples + ((own * opinions + state[at + sources[i]]) << shift);
            int left = chances[i];
            int imitation = rule[Moves.factors(job, nodes[i]) + Moves.IMITATION];
            int stretch = Moves.times(imitation, rule[pair + 1]);
            int change = rule[pair];
            if (shift == DEPTH) {
                int passed = ~((left - stretch) >> 31);
                left -= stretch & passed;
                stretch ^= (stretch ^ Moves.times(imitation, rule[pair + 3])) & passed;
                change ^= (change ^ rule[pair + 2]) & passed;
            }
            change &= (left - stretch) >> 31;
            if (proposes && change != 0) {
                change &= WideNetwork.accepts(
                        job,
                        offsets,
                        neighbours,
                        rule,
                        state,
                        at,
                        nodes[i],
                        Moves.move(job, own, own + change),
                        left,
                        stretch);
            }
            state[self] = own + change;
            work[i] = AsyncNetwork.change(own, own + change);
        }
    }
}
