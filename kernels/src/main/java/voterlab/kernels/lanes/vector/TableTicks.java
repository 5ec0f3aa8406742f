package voterlab.kernels.lanes.vector;

import java.util.Arrays;
import voterlab.kernels.Job;
import voterlab.kernels.Moves;
import voterlab.kernels.Rule;
import voterlab.kernels.lanes.AsyncNetwork;
import voterlab.kernels.lanes.Counting;
import voterlab.kernels.lanes.Lane;
import voterlab.kernels.lanes.TableTick;
import voterlab.kernels.vector.Operands;

/** {@link TableTick} for a planned {@link Block}. */
public final class TableTicks extends Operands {
    /** The most moves for one sampled neighbour. */
    public static final int DEPTH = 2;

    private final Block block;

    /** By tick. One that can change nothing has a chance beyond all thresholds. */
    private final int[] chances = new int[Block.TICKS];

    /** The ticks that count, and then the end of the block. */
    private final int[] counting = new int[Block.TICKS + 1];

    private final boolean anyStopped;

    /**
     * Where all nodes have the same factors and no move has to be accepted: for each own and sampled opinion, the pairs of
     * {@link Lane#SAMPLES} with the chance up to which each is taken. Otherwise empty.
     */
    private final int[] bounds;

    TableTicks(Operands in, Block block) {
        super(in);
        this.block = block;
        // Only a degree that occurs has a row in the rule.
        anyStopped = job[Lane.MASK] > 0 || (block.degree == 0 && rule[0] > 0);
        bounds = job[Moves.FACTOR_STEP] == 0 && job[Lane.ACCEPTS] == 0 ? bounds() : new int[0];
    }

    private int[] bounds() {
        int cell = 2 * job[Lane.SAMPLE_DEPTH];
        int[] pairs = Arrays.copyOfRange(
                rule, job[Lane.SAMPLES], job[Lane.SAMPLES] + cell * job[Job.STATES] * job[Job.STATES]);
        for (int i = 1; i < pairs.length; i += 2) {
            pairs[i] = Moves.times(rule[job[Moves.FACTORS] + Moves.IMITATION], pairs[i])
                    + (i % cell > 1 ? pairs[i - 2] : 0);
        }
        return pairs;
    }

    private void listCounting(int count) {
        int factors = job[Moves.FACTORS];
        int step = job[Moves.FACTOR_STEP];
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
            listed += 1 + ((chances[i] - rule[factors + block.nodes[i] * step + Moves.SAMPLING]) >> 31);
        }
        counting[listed] = count;
    }

    /** Keeps zealots, and nodes that have nobody to sample, as they are. */
    private void stop(int at, int count) {
        int mask = job[Lane.MASK];
        for (int i = 0; i < count; i++) {
            int node = block.nodes[i];
            if (block.degrees[i] == 0 && chances[i] < rule[Moves.factors(job, node) + Moves.SAMPLING]) {
                chances[i] = Integer.MAX_VALUE;
            }
            chances[i] |= mask == 0 ? 0 : -state[at + mask + node] & Integer.MAX_VALUE;
        }
    }

    void take(int at, int tally, int count, int whole) {
        Passes.chances(block.rests, job[Lane.PLACES], chances, whole);
        listCounting(count);
        if (anyStopped) {
            stop(at, count);
        }
        for (int listed = 0, done = 0; done < count; listed++) {
            int tick = counting[listed];
            if (bounds.length > 0) {
                lookUp(at, done, tick);
            } else {
                sample(at, done, tick);
            }
            if (tick < count) {
                int node = block.nodes[tick];
                int own = state[at + node];
                int chance = chances[tick] - rule[Moves.factors(job, node) + Moves.SAMPLING];
                int next = Counting.next(job, offsets, neighbours, rule, state, at, node, chance, scratch, tally);
                state[at + node] = next;
                block.work[tick] = AsyncNetwork.change(own, next);
            }
            done = tick + 1;
        }
    }

    /** {@link #sample} by {@link #bounds}. */
    private void lookUp(int at, int from, int to) {
        int opinions = job[Job.STATES];
        int shift = job[Lane.SAMPLE_DEPTH];
        for (int i = from; i != to; i++) {
            int self = at + block.nodes[i];
            int own = state[self];
            int pair = (own * opinions + state[at + block.sources[i]]) << shift;
            int chance = chances[i];
            int first = (chance - bounds[pair + 1]) >> 31;
            int next = own + (bounds[pair] & first);
            if (shift == DEPTH) {
                next += bounds[pair + 2] & ~first & ((chance - bounds[pair + 3]) >> 31);
            }
            state[self] = next;
            block.work[i] = AsyncNetwork.change(own, next);
        }
    }

    private void sample(int at, int from, int to) {
        int opinions = job[Job.STATES];
        int samples = job[Lane.SAMPLES];
        int shift = job[Lane.SAMPLE_DEPTH];
        boolean proposes = job[Lane.ACCEPTS] > 0;
        for (int i = from; i != to; i++) {
            int self = at + block.nodes[i];
            int own = state[self];
            int pair = samples + ((own * opinions + state[at + block.sources[i]]) << shift);
            int left = chances[i];
            int imitation = rule[Moves.factors(job, block.nodes[i]) + Moves.IMITATION];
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
                int move = Moves.move(job, own, own + change);
                change &= TableTick.accepts(
                        job, offsets, neighbours, rule, state, at, block.nodes[i], move, left, stretch);
            }
            state[self] = own + change;
            block.work[i] = AsyncNetwork.change(own, own + change);
        }
    }
}
