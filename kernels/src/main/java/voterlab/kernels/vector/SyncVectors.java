package voterlab.kernels.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static voterlab.kernels.vector.Species.INT;
import static voterlab.kernels.vector.Species.INTS;
import static voterlab.kernels.vector.Species.LONGS;

import java.util.stream.IntStream;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import voterlab.kernels.Census;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Rule;
import voterlab.kernels.SyncNetwork;

/**
 * {@link SyncNetwork#tick} and {@link Census#tally} for a tile of {@link Species#INTS} runs at once, for up to {@link
 * #OPINIONS} opinions. An int holds a run's count of each opinion among the neighbours in a byte.
 */
public final class SyncVectors {
    public static final int OPINIONS = 4;

    private static final int MAX_COUNT = 255;

    private final int[] job;
    private final int[] offsets;
    private final int[] neighbours;
    private final int[] rule;
    private final int[] state;
    private final Operands in;

    private final long[] draws = new long[Job.BLOCK * INTS];
    private final int[] chances = new int[Job.BLOCK * INTS];
    private final int[] counts = new int[Job.BLOCK * INTS];
    private final int[] indices = new int[INTS];

    public SyncVectors(Operands in) {
        this.in = in;
        job = in.job();
        offsets = in.offsets();
        neighbours = in.neighbours();
        rule = in.rule();
        state = in.state();
    }

    private boolean isWanted(int firstLane) {
        return IntStream.range(firstLane, Math.min(firstLane + INTS, job[Job.LANES]))
                .anyMatch(lane -> Census.isWanted(job, in.ledger(), lane));
    }

    /** Ticks one worker's nodes in every run. */
    public void tick(int worker) {
        for (int lane = 0; lane < job[Job.LANES]; lane += INTS) {
            if (isWanted(lane)) {
                tick(worker, lane);
            }
        }
    }

    private void tick(int worker, int lane) {
        int at = Job.stateOf(job, lane);
        int nextAt = Job.nextStateOf(job, lane);
        int entry = Job.ledgerOf(job, lane);
        int end = Job.firstNode(job, worker + 1);
        int[] seen = new int[INTS];
        for (int first = Job.firstNode(job, worker); first < end; first += Job.BLOCK) {
            int count = Math.min(Job.BLOCK, end - first);
            draw(Job.streamOf(job, lane, first / Job.BLOCK), count);
            count(at, first, count);
            for (int i = 0; i < count; i++) {
                int node = first + i;
                int k = offsets[node + 1] - offsets[node];
                if (k < INTS) {
                    chooseInVector(rule[k], at + node * INTS, nextAt + node * INTS, i);
                } else if (k <= MAX_COUNT) {
                    chooseByGather(rule[k], at + node * INTS, nextAt + node * INTS, i);
                } else {
                    updateHub(at, nextAt, node, i, Job.scratchOf(job, worker, lane));
                }
            }
            note(at + first * INTS, nextAt + first * INTS, count, seen);
        }
        for (int i = 0; i < INTS; i++) {
            for (int flags = seen[i]; flags != 0; flags &= flags - 1) {
                int flag = Integer.numberOfTrailingZeros(flags);
                in.ledger()[entry + i + (flag < OPINIONS ? Ledger.held(job) + flag : Ledger.CHANGED) * INTS] =
                        job[Job.LEG_TICK];
            }
        }
    }

    private void draw(int stream, int count) {
        XoshiroVectors.fill(in.streams(), stream, INTS, draws, 0, count);
        XoshiroVectors.fill(in.streams(), stream + LONGS, INTS, draws, LONGS, count);
        Passes.narrow(draws, 64 - Rule.BITS, chances, count * INTS);
    }

    /** Puts the counts of the nodes' neighbours into counts. A node's own opinion is left out, so its threshold is 0. */
    private void count(int at, int first, int count) {
        IntVector one = IntVector.broadcast(INT, 1);
        for (int i = 0; i < count; i++) {
            IntVector sum = IntVector.zero(INT);
            for (int e = offsets[first + i], to = offsets[first + i + 1]; e < to; e++) {
                sum = sum.add(one.lanewise(
                        LSHL,
                        IntVector.fromArray(INT, state, at + neighbours[e]).lanewise(LSHL, 3)));
            }
            IntVector own = IntVector.fromArray(INT, state, at + (first + i) * INTS);
            sum.and(IntVector.broadcast(INT, MAX_COUNT)
                            .lanewise(LSHL, own.lanewise(LSHL, 3))
                            .not())
                    .intoArray(counts, i * INTS);
        }
    }

    /** For a row of the rule that fits a vector. An opinion beyond M has the count 0. */
    private void chooseInVector(int row, int old, int next, int i) {
        IntVector thresholds = IntVector.fromArray(INT, rule, row);
        IntVector packed = IntVector.fromArray(INT, counts, i * INTS);
        IntVector left0 = IntVector.fromArray(INT, chances, i * INTS)
                .sub(packed.and(MAX_COUNT).selectFrom(thresholds));
        IntVector left1 = left0.sub(packed.lanewise(LSHR, 8).and(MAX_COUNT).selectFrom(thresholds));
        IntVector left2 = left1.sub(packed.lanewise(LSHR, 16).and(MAX_COUNT).selectFrom(thresholds));
        IntVector left3 = left2.sub(packed.lanewise(LSHR, 24).selectFrom(thresholds));
        IntVector taken = left0.lanewise(ASHR, 31)
                .add(left1.lanewise(ASHR, 31))
                .add(left2.lanewise(ASHR, 31))
                .add(OPINIONS - 1);
        IntVector.fromArray(INT, state, old).blend(taken, left3.lt(0)).intoArray(state, next);
    }

    private void chooseByGather(int row, int old, int next, int i) {
        IntVector left = IntVector.fromArray(INT, chances, i * INTS);
        IntVector taken = IntVector.broadcast(INT, job[Job.OPINIONS]);
        for (int a = 0; a < job[Job.OPINIONS]; a++) {
            IntVector.fromArray(INT, counts, i * INTS)
                    .lanewise(LSHR, 8 * a)
                    .and(MAX_COUNT)
                    .intoArray(indices, 0);
            left = left.sub(IntVector.fromArray(INT, rule, row, indices, 0));
            taken = taken.add(left.lanewise(ASHR, 31));
        }
        IntVector.fromArray(INT, state, old).blend(taken, left.lt(0)).intoArray(state, next);
    }

    private void updateHub(int at, int nextAt, int node, int i, int tally) {
        for (int lane = 0; lane < INTS; lane++) {
            int item = node * INTS + lane;
            Rule.update(
                    job,
                    neighbours,
                    offsets[node],
                    offsets[node + 1],
                    rule,
                    state,
                    at + lane,
                    state[at + item],
                    nextAt + item,
                    chances[i * INTS + lane],
                    in.scratch(),
                    tally + lane);
        }
    }

    /** Sets in each run's flags a bit for each opinion held, and above those some bit for any change. */
    private void note(int old, int next, int count, int[] seen) {
        IntVector flags = IntVector.fromArray(INT, seen, 0);
        for (int i = 0; i < count * INTS; i += INTS) {
            IntVector own = IntVector.fromArray(INT, state, old + i);
            IntVector change = own.lanewise(XOR, IntVector.fromArray(INT, state, next + i));
            flags = flags.or(IntVector.broadcast(INT, 1).lanewise(LSHL, own)).or(change.lanewise(LSHL, OPINIONS));
        }
        flags.intoArray(seen, 0);
    }

    /** Counts one worker's share in every run. */
    public void tally(int worker) {
        int opinions = job[Job.OPINIONS];
        for (int lane = 0; lane < job[Job.LANES]; lane += INTS) {
            if (!isWanted(lane)) {
                continue;
            }
            // By own opinion: the nodes, and then their lower neighbours of each opinion.
            int[] sums = new int[OPINIONS * (1 + OPINIONS) * INTS];
            int at = Job.stateOf(job, lane);
            for (int node = Job.firstNode(job, worker), end = Job.firstNode(job, worker + 1); node < end; node++) {
                int e = offsets[node];
                do {
                    addLinks(at, node, e, sums);
                    e += MAX_COUNT;
                } while (e < offsets[node + 1]);
            }
            for (int i = 0; i < Math.min(INTS, job[Job.LANES] - lane); i++) {
                if (Census.isWanted(job, in.ledger(), lane + i)) {
                    report(sums, i, Job.scratchOf(job, worker, lane + i), opinions);
                }
            }
        }
    }

    /** Adds up to 255 of a node's neighbours from {@code from} on, and with the first of them the node itself. */
    private void addLinks(int at, int node, int from, int[] sums) {
        int to = Math.min(offsets[node + 1], from + MAX_COUNT);
        IntVector one = IntVector.broadcast(INT, 1);
        IntVector lower = IntVector.zero(INT);
        for (int e = from; e < to && neighbours[e] < node * INTS; e++) {
            lower = lower.add(one.lanewise(
                    LSHL, IntVector.fromArray(INT, state, at + neighbours[e]).lanewise(LSHL, 3)));
        }
        IntVector own = IntVector.fromArray(INT, state, at + node * INTS);
        for (int a = 0; a < job[Job.OPINIONS]; a++) {
            VectorMask<Integer> holds = own.eq(a);
            int row = a * (1 + OPINIONS) * INTS;
            IntVector.fromArray(INT, sums, row)
                    .add(from == offsets[node] ? 1 : 0, holds)
                    .intoArray(sums, row);
            for (int b = 0; b < OPINIONS; b++) {
                int cell = row + (1 + b) * INTS;
                IntVector.fromArray(INT, sums, cell)
                        .add(lower.lanewise(LSHR, 8 * b).and(MAX_COUNT), holds)
                        .intoArray(sums, cell);
            }
        }
    }

    private void report(int[] sums, int i, int share, int opinions) {
        int[] scratch = in.scratch();
        for (int a = 0; a < opinions; a++) {
            int row = a * (1 + OPINIONS) * INTS + i;
            scratch[share + a * INTS] = sums[row];
            for (int b = 0; b < opinions; b++) {
                int links = a == b ? 0 : sums[row + (1 + b) * INTS];
                scratch[share + (opinions + job[Job.PAIRS]) * INTS] += links;
                if (job[Job.PAIRS] > 0) {
                    scratch[share + (opinions + Ledger.pairOrFirst(a, b)) * INTS] += links;
                }
            }
        }
    }
}
