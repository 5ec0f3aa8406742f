package voterlab.kernels.lanes.vector;

import static voterlab.kernels.vector.Species.INT;
import static voterlab.kernels.vector.Species.INTS;

import jdk.incubator.vector.IntVector;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Rule;
import voterlab.kernels.lanes.AsyncNetwork;
import voterlab.kernels.lanes.Counting;
import voterlab.kernels.lanes.Lane;
import voterlab.kernels.lanes.Picks;
import voterlab.kernels.lanes.Shortcuts;
import voterlab.kernels.vector.Operands;

/**
 * {@link AsyncNetwork#advance} for a batch one lane wide, whose runs have {@link Picks#STREAMS} streams each.
 * Once the {@link Block} is planned,
 * what is left to do in order is little more than a copy. {@link Lane#MIX} counts too often to gain from that, and has no variant.
 */
public final class AsyncVectors extends Operands {

    private final int places;
    private final Block block;
    private final long[] work;
    private final int[] nodes;
    private final int[] degrees;
    private final int[] sources;
    private final Forcing forcing;
    private final TableTicks table;

    /** {@code degree} is that of every node if they are alike and picked alike, or else 0. */
    public AsyncVectors(Operands in, int degree) {
        super(in);
        places = job[Lane.PLACES];
        block = new Block(in, degree);
        work = block.work;
        nodes = block.nodes;
        degrees = block.degrees;
        sources = block.sources;
        forcing = new Forcing(in, block);
        table = new TableTicks(in, block);
    }

    public void advance() {
        int[] ledger = this.ledger;
        for (int lane = 0; lane < job[Job.LANES]; lane++) {
            int stream = Job.streamOf(job, lane, 0);
            int entry = Job.ledgerOf(job, lane);
            int at = Job.stateOf(job, lane);

            int budget = AsyncNetwork.budget(job, ledger, entry);
            forcing.prepare(at);
            while (budget > 0) {
                // A small graph takes small blocks, so that it stops soon after consensus.
                int count = Math.min(job[Job.NODES] < Block.TICKS ? Job.WORK : Block.TICKS, budget);
                int whole = block.plan(stream, count);
                if (job[Lane.FORCING] == 1) {
                    forcing.redirect(at, whole);
                }
                switch (job[Lane.METHOD]) {
                    case Lane.TABLE -> table.take(at, Job.scratchOf(job, 0, lane), count, whole);
                    case Lane.SECOND -> second(at, count);
                    case Lane.PROPOSE -> propose(at, count);
                    case Lane.COPY -> copyAll(at, count);
                    case Lane.MIX_TWO -> mixTwo(at, count);
                    default -> throw new IllegalStateException("No variant for the method " + job[Lane.METHOD]);
                }
                AsyncNetwork.enter(job, offsets, neighbours, rule, state, at, ledger, entry, work, count);
                budget = Math.min(budget - count, ledger[entry + Ledger.TICKS]);
            }
        }
    }

    private void copyAll(int at, int count) {
        for (int i = 0; i < count; i++) {
            int next = state[at + sources[i]];
            int self = at + nodes[i];
            int own = state[self];
            state[self] = next;
            work[i] = AsyncNetwork.change(own, next);
        }
    }

    private void mixTwo(int at, int count) {
        for (int i = copyEither(at, 0, count); i < count; i = copyEither(at, i + 1, count)) {
            int own = state[at + nodes[i]];
            int next = own ^ (accepts(at, i, own ^ 1, work[i]) & 1);
            state[at + nodes[i]] = next;
            work[i] = AsyncNetwork.change(own, next);
        }
    }

    /** Stops at the first tick that counts, and returns it. With that case in it, the loop is slower by half. */
    private int copyEither(int at, int from, int to) {
        int copies = job[Lane.COPIES];
        int secondLooks = job[Lane.SECOND_LOOKS];
        int[] seconds = block.seconds;
        for (int i = from; i < to; i++) {
            long pick = work[i];
            if (!Picks.copies(pick, copies)) {
                return i;
            }
            int self = at + nodes[i];
            int own = state[self];
            int next = Shortcuts.either(own, state[at + sources[i]], state[at + seconds[i]], pick, secondLooks);
            state[self] = next;
            work[i] = AsyncNetwork.change(own, next);
        }
        return to;
    }

    /** All ones if the pick's fraction is below the threshold for the holders of the opinion around the tick's node. */
    private int accepts(int at, int i, int opinion, long pick) {
        int from = block.firstEdge(i);
        return (Picks.chance(pick, places) - rule[rule[degrees[i]] + holders(from, from + degrees[i], at, opinion)])
                >> 31;
    }

    private void second(int at, int count) {
        int[] seconds = block.seconds;
        for (int i = 0; i < count; i++) {
            int self = at + nodes[i];
            int own = state[self];
            int proposed = state[at + sources[i]];
            int next = own + ((proposed - own) & Rule.equal(proposed, state[at + seconds[i]]));
            state[self] = next;
            work[i] = AsyncNetwork.change(own, next);
        }
    }

    private void propose(int at, int count) {
        for (int i = 0; i < count; i++) {
            int node = nodes[i];
            int own = state[at + node];
            int next = state[at + sources[i]];
            if (next != own) {
                next = own + ((next - own) & accepts(at, i, next, Picks.among(work[i], places, degrees[i])));
                state[at + node] = next;
            }
            work[i] = AsyncNetwork.change(own, next);
        }
    }

    /** Where degrees vary, one gather of more than the row is cheaper than guessing wrong where the row ends. */
    private int holders(int from, int to, int at, int opinion) {
        if (block.degree > 0 || to + INTS > neighbours.length) {
            return Counting.holders(neighbours, from, to, state, at, opinion);
        }
        int holders = gathered(from, to, at, opinion);
        for (int e = from + INTS; e < to; e += INTS) {
            holders += gathered(e, to, at, opinion);
        }
        return holders;
    }

    private int gathered(int from, int to, int at, int opinion) {
        long matches = IntVector.fromArray(INT, state, at, neighbours, from)
                .eq(opinion)
                .toLong();
        return Long.bitCount(matches & ((1L << Math.min(INTS, to - from)) - 1));
    }
}
