package voterlab.kernels.vector;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static voterlab.kernels.vector.Species.INT;
import static voterlab.kernels.vector.Species.INTS;
import static voterlab.kernels.vector.Species.LONGS;

import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import voterlab.kernels.AsyncNetwork;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Picks;
import voterlab.kernels.Rule;

/**
 * {@link AsyncNetwork#advance} for a batch one lane wide, whose runs have {@link Picks#STREAMS} streams each.
 *
 * <p>Which node a tick picks, and which of its neighbours, does not depend on the opinions. So vectors work that out for
 * a block of ticks, and what is left to do in order is little more than a copy.
 */
public final class AsyncVectors {
    private static final int BLOCK = 512;
    private static final int PACKED_OPINIONS = 4;
    private static final int PACKED_DEGREE = 255;

    private final Operands in;
    private final int[] job;
    private final int[] offsets;
    private final int[] neighbours;
    private final int[] rule;
    private final int[] state;
    private final int places;
    /** The degree that every node has, or 0. */
    private final int degree;

    /** By tick. */
    private final long[] work = new long[BLOCK];

    private final int[] nodes = new int[BLOCK];
    private final int[] firsts = new int[BLOCK];
    private final int[] degrees = new int[BLOCK];
    private final long[] products = new long[BLOCK];
    private final int[] edges = new int[BLOCK];

    public AsyncVectors(Operands in, int degree) {
        this.in = in;
        this.degree = degree;
        job = in.job();
        offsets = in.offsets();
        neighbours = in.neighbours();
        rule = in.rule();
        state = in.state();
        places = job[Job.PLACES];
        Arrays.fill(degrees, degree);
    }

    public void advance() {
        int[] ledger = in.ledger();
        for (int lane = 0; lane < job[Job.LANES]; lane++) {
            int stream = Job.streamOf(job, lane, 0);
            int entry = Job.ledgerOf(job, lane);
            int at = Job.stateOf(job, lane);
            int tally = Job.scratchOf(job, 0, lane);
            int budget = AsyncNetwork.budget(job, ledger, entry);
            while (budget > 0) {
                // A small graph takes small blocks, so that it stops soon after consensus.
                int count = Math.min(job[Job.NODES] < BLOCK ? Job.WORK : BLOCK, budget);
                pick(stream, count);
                if (job[Job.PROPOSES] == 1) {
                    propose(at, count);
                } else if (job[Job.COPIES] == Picks.COPY_STEPS) {
                    copy(at, count);
                } else {
                    mix(at, tally, count);
                }
                AsyncNetwork.enter(job, offsets, neighbours, state, at, ledger, entry, work, count);
                budget = Math.min(budget - count, ledger[entry + Ledger.TICKS]);
            }
        }
    }

    /** Fills the arrays that go by tick. */
    private void pick(int stream, int count) {
        for (int turn = 0; turn < Picks.STREAMS; turn += LONGS) {
            XoshiroVectors.fill(
                    in.streams(), stream + turn, Picks.STREAMS, work, turn, Math.ceilDiv(count, Picks.STREAMS));
        }
        int whole = Math.ceilDiv(count, INTS) * INTS;
        XoshiroVectors.scale(work, whole, job[Job.NODES], places);
        if (degree > 0) {
            Passes.splitRegular(work, places, degree, nodes, edges, whole);
        } else {
            Passes.narrow(work, places, nodes, whole);
            findRows(whole);
            Passes.multiplyFractions(work, places, degrees, products, whole);
            Passes.narrow(products, places, edges, whole);
            findEdges(whole);
        }
    }

    private void findRows(int count) {
        for (int i = 0; i < count; i += INTS) {
            IntVector from = IntVector.fromArray(INT, offsets, 0, nodes, i);
            from.intoArray(firsts, i);
            IntVector.fromArray(INT, offsets, 1, nodes, i).sub(from).intoArray(degrees, i);
        }
    }

    /** Turns each edge from a place in its row into a place in neighbours, or into -1 for an isolated node. */
    private void findEdges(int count) {
        for (int i = 0; i < count; i += INTS) {
            IntVector.fromArray(INT, firsts, i)
                    .add(IntVector.fromArray(INT, edges, i))
                    .blend(-1, IntVector.fromArray(INT, degrees, i).eq(0))
                    .intoArray(edges, i);
        }
    }

    /** The opinion of the tick's random neighbour. */
    private int source(int at, int i, int own) {
        int edge = edges[i];
        return edge >= 0 ? state[at + neighbours[edge]] : own;
    }

    private int firstEdge(int i) {
        return degree > 0 ? nodes[i] * degree : firsts[i];
    }

    private void copy(int at, int count) {
        for (int i = 0; i < count; i++) {
            int self = at + nodes[i];
            int own = state[self];
            int next = source(at, i, own);
            work[i] = AsyncNetwork.change(own, next);
            state[self] = next;
        }
    }

    private void mix(int at, int tally, int count) {
        int copies = job[Job.COPIES];
        for (int i = 0; i < count; i++) {
            long pick = work[i];
            int self = at + nodes[i];
            int own = state[self];
            int next = Picks.copies(pick, copies)
                    ? source(at, i, own)
                    : counted(at, tally, i, own, Picks.chance(pick, places));
            state[self] = next;
            work[i] = AsyncNetwork.change(own, next);
        }
    }

    /** The node's next opinion in a tick that counts. */
    private int counted(int at, int tally, int i, int own, int chance) {
        int node = nodes[i];
        int from = firstEdge(i);
        int to = from + degrees[i];
        int opinions = job[Job.OPINIONS];
        if (opinions == 2) {
            return own ^ ((chance - rule[rule[to - from] + holders(from, to, at, own ^ 1)]) >>> 31);
        }
        if (opinions <= PACKED_OPINIONS && to - from <= PACKED_DEGREE && to + INTS <= neighbours.length) {
            return Rule.choose(rule, rule[to - from], packedCounts(from, to, at) & 0xffffffffL, opinions, own, chance);
        }
        Rule.update(job, neighbours, from, to, rule, state, at, own, at + node, chance, in.scratch(), tally);
        return state[at + node];
    }

    private void propose(int at, int count) {
        for (int i = 0; i < count; i++) {
            int node = nodes[i];
            int own = state[at + node];
            int next = source(at, i, own);
            if (next != own) {
                int from = firstEdge(i);
                int to = from + degrees[i];
                int chance = Picks.chance(Picks.among(work[i], places, to - from), places);
                next = own + ((next - own) & ((chance - rule[rule[to - from] + holders(from, to, at, next)]) >> 31));
                state[at + node] = next;
            }
            work[i] = AsyncNetwork.change(own, next);
        }
    }

    /** Where degrees vary, one gather of more than the row is cheaper than guessing wrong where the row ends. */
    private int holders(int from, int to, int at, int opinion) {
        if (degree > 0 || to + INTS > neighbours.length) {
            return AsyncNetwork.holders(neighbours, from, to, state, at, opinion);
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

    /** The count of each opinion in a byte. */
    private int packedCounts(int from, int to, int at) {
        int counts = packed(from, to, at);
        for (int e = from + INTS; e < to; e += INTS) {
            counts += packed(e, to, at);
        }
        return counts;
    }

    private int packed(int from, int to, int at) {
        IntVector inRow = Species.INDICES.sub(to - from).lanewise(LSHR, 31);
        return inRow.lanewise(
                        LSHL,
                        IntVector.fromArray(INT, state, at, neighbours, from).lanewise(LSHL, 3))
                .reduceLanes(ADD);
    }
}
