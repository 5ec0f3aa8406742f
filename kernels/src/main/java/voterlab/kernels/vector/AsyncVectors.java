package voterlab.kernels.vector;

import static voterlab.kernels.vector.Species.INT;
import static voterlab.kernels.vector.Species.INTS;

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
    private final int[] sources = new int[BLOCK];
    private final int[] counting = new int[BLOCK];
    private final int[] seconds = new int[BLOCK];

    private final Forcing forcing;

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
        forcing = new Forcing(in, degree, work, nodes, degrees, sources, seconds);
    }

    public void advance() {
        int[] ledger = in.ledger();
        for (int lane = 0; lane < job[Job.LANES]; lane++) {
            int stream = Job.streamOf(job, lane, 0);
            int entry = Job.ledgerOf(job, lane);
            int at = Job.stateOf(job, lane);
            int tally = Job.scratchOf(job, 0, lane);
            int budget = AsyncNetwork.budget(job, ledger, entry);
            forcing.prepare(at);
            while (budget > 0) {
                // A small graph takes small blocks, so that it stops soon after consensus.
                int count = Math.min(job[Job.NODES] < BLOCK ? Job.WORK : BLOCK, budget);
                pick(stream, count);
                if (job[Job.FORCING] == 1) {
                    forcing.redirect(at, count);
                }
                if (job[Job.PROPOSERS] == 2) {
                    second(at, count);
                } else if (job[Job.PROPOSERS] == 1) {
                    propose(at, count);
                } else if (job[Job.COPIES] == Picks.COPY_STEPS) {
                    copyAll(at, count);
                } else if (job[Job.OPINIONS] == 2) {
                    mixTwo(at, count);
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
        int whole = XoshiroVectors.picks(in, stream, work, count);
        boolean seconded = job[Job.PROPOSERS] == 2 || job[Job.SECOND_LOOKS] > 0;
        if (degree > 0) {
            Passes.splitRegular(work, places, degree, nodes, sources, products, whole);
            gather(sources, whole);
            if (seconded) {
                Passes.splitRegular(products, places, degree, nodes, seconds, products, whole);
                gather(seconds, whole);
            }
            return;
        }
        Passes.narrow(work, places, nodes, whole);
        findRows(whole);
        findNeighbours(work, sources, whole);
        if (seconded) {
            findNeighbours(products, seconds, whole);
        }
    }

    /** Turns places in neighbours into the nodes that are there. */
    private void gather(int[] edges, int count) {
        for (int i = 0; i < count; i += INTS) {
            IntVector.fromArray(INT, neighbours, 0, edges, i).intoArray(edges, i);
        }
    }

    /** The neighbour that each pick's fraction chooses, or an isolated node itself. What is left goes into products. */
    private void findNeighbours(long[] picks, int[] chosen, int count) {
        Passes.multiplyFractions(picks, places, degrees, products, count);
        Passes.narrow(products, places, chosen, count);
        for (int i = 0; i < count; i += INTS) {
            IntVector.fromArray(INT, firsts, i)
                    .add(IntVector.fromArray(INT, chosen, i))
                    .min(neighbours.length - 1)
                    .intoArray(chosen, i);
        }
        gather(chosen, count);
        keepIsolated(chosen, count);
    }

    private void keepIsolated(int[] chosen, int count) {
        for (int i = 0; i < count; i += INTS) {
            IntVector.fromArray(INT, chosen, i)
                    .blend(
                            IntVector.fromArray(INT, nodes, i),
                            IntVector.fromArray(INT, degrees, i).eq(0))
                    .intoArray(chosen, i);
        }
    }

    private void findRows(int count) {
        for (int i = 0; i < count; i += INTS) {
            IntVector from = IntVector.fromArray(INT, offsets, 0, nodes, i);
            from.intoArray(firsts, i);
            IntVector.fromArray(INT, offsets, 1, nodes, i).sub(from).intoArray(degrees, i);
        }
    }

    private int firstEdge(int i) {
        return degree > 0 ? nodes[i] * degree : firsts[i];
    }

    /** Apart from {@link #copy}, through which it ran at half the speed in about one JVM in three. */
    private void copyAll(int at, int count) {
        for (int i = 0; i < count; i++) {
            int next = state[at + sources[i]];
            int self = at + nodes[i];
            int own = state[self];
            state[self] = next;
            work[i] = AsyncNetwork.change(own, next);
        }
    }

    private void copy(int at, int from, int to) {
        for (int i = from; i < to; i++) {
            copyOne(at, i);
        }
    }

    private void copyOne(int at, int i) {
        int self = at + nodes[i];
        int next = state[at + sources[i]];
        work[i] = AsyncNetwork.change(state[self], next);
        state[self] = next;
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
        int copies = job[Job.COPIES];
        int secondLooks = job[Job.SECOND_LOOKS];
        for (int i = from; i < to; i++) {
            long pick = work[i];
            if (!Picks.copies(pick, copies)) {
                return i;
            }
            int self = at + nodes[i];
            int own = state[self];
            int next = AsyncNetwork.either(own, state[at + sources[i]], state[at + seconds[i]], pick, secondLooks);
            state[self] = next;
            work[i] = AsyncNetwork.change(own, next);
        }
        return to;
    }

    /** All ones if the pick's fraction is below the threshold for the holders of the opinion around the tick's node. */
    private int accepts(int at, int i, int opinion, long pick) {
        int from = firstEdge(i);
        return (Picks.chance(pick, places) - rule[rule[degrees[i]] + holders(from, from + degrees[i], at, opinion)])
                >> 31;
    }

    /**
     * Which ticks count is random, so a branch on it would be guessed wrong all the time. They are listed first. Before
     * each come three copies, of which the spare ones copy its own node onto itself.
     */
    private void mix(int at, int tally, int count) {
        int listed = listCounting(count);
        int done = 0;
        for (int c = 0; c < listed; c++) {
            int tick = counting[c];
            long pick = work[tick];
            sources[tick] = nodes[tick];
            copyOne(at, Math.min(done, tick));
            copyOne(at, Math.min(done + 1, tick));
            copyOne(at, Math.min(done + 2, tick));
            copy(at, done + 3, tick);
            int own = state[at + nodes[tick]];
            int next = counted(at, tally, tick, own, Picks.chance(pick, places));
            state[at + nodes[tick]] = next;
            work[tick] = AsyncNetwork.change(own, next);
            done = tick + 1;
        }
        copy(at, done, count);
    }

    private int listCounting(int count) {
        int copies = job[Job.COPIES];
        int listed = 0;
        for (int i = 0; i < count; i++) {
            counting[listed] = i;
            listed += 1 + Picks.within(work[i], copies);
        }
        return listed;
    }

    /** The node's next opinion in a tick that counts. */
    private int counted(int at, int tally, int i, int own, int chance) {
        int node = nodes[i];
        int from = firstEdge(i);
        int to = from + degrees[i];
        int opinions = job[Job.OPINIONS];
        if (opinions <= PACKED_OPINIONS && to - from <= PACKED_DEGREE) {
            int counts = 0;
            for (int e = from; e < to; e++) {
                counts += 1 << (state[at + neighbours[e]] << 3);
            }
            return choose(rule[to - from], counts, own, chance);
        }
        Rule.update(job, neighbours, from, to, rule, state, at, own, at + node, chance, in.scratch(), tally);
        return state[at + node];
    }

    /** The choice of {@link Rule#update}, from a count of each opinion in a byte. An opinion beyond M has the count 0. */
    private int choose(int row, int counts, int own, int chance) {
        int others = counts & ~(0xff << (own << 3));
        int left0 = chance - rule[row + (others & 0xff)];
        int left1 = left0 - rule[row + ((others >> 8) & 0xff)];
        int left2 = left1 - rule[row + ((others >> 16) & 0xff)];
        int left3 = left2 - rule[row + (others >>> 24)];
        int taken = PACKED_OPINIONS - 1 + (left0 >> 31) + (left1 >> 31) + (left2 >> 31);
        return own + ((taken - own) & (left3 >> 31));
    }

    private void second(int at, int count) {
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
}
