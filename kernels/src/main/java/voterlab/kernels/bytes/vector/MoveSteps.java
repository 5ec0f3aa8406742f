package voterlab.kernels.bytes.vector;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.NE;
import static jdk.incubator.vector.VectorOperators.XOR;
import static voterlab.kernels.vector.Species.BYTE;
import static voterlab.kernels.vector.Species.BYTES;
import static voterlab.kernels.vector.Species.INT;
import static voterlab.kernels.vector.Species.INTS;
import static voterlab.kernels.vector.Species.LONG;
import static voterlab.kernels.vector.Species.LONGS;

import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import voterlab.kernels.Moves;
import voterlab.kernels.Rule;
import voterlab.kernels.bytes.MoveStep;
import voterlab.kernels.bytes.RunBytes;
import voterlab.kernels.vector.Operands;

/**
 * {@link MoveStep} for a tile. It bounds each threshold from both sides in {@link CoarseMoves}' coarse numbers, which decides
 * nearly every run, and leaves the others to the scalar kernel.
 *
 * <p>A vector of bytes is read as ints, whose four <em>places</em> are taken one after the other.
 */
final class MoveSteps extends Steps {
    private static final int PLACES = Integer.BYTES;
    private static final int BITS = CoarseMoves.BITS;
    private static final int HALF = 0xffff;
    private static final byte OPINION = RunBytes.ZEALOT - 1;

    /** The most that rounding hides of one threshold and of the chance, in coarse units. */
    private static final int SLACK = 8;

    /** By opinion, its bit. */
    private static final byte[] FLAGS = Arrays.copyOf(new byte[] {1, 2, 4, 8, 16, 32, 64, -128}, BYTES);

    private final CoarseMoves tables;

    /** By opinion and run, its holders among the neighbours. */
    private final byte[] holders = new byte[(MoveStep.OPINIONS + 1) * BYTES];

    /** By step and place: each run's index among the brackets, and then its bracket. */
    private final int[] pulls;

    /** By place, a negative number for each run that the bounds leave open. */
    private final int[] doubts = new int[PLACES * INTS];

    /** The bytes of a vector of runs before an update, and the steps round the circle that each takes. */
    private final long[] before = new long[LONGS];

    private final int[] taken = new int[INTS];

    MoveSteps(Operands in, CoarseMoves tables) {
        super(in);
        this.tables = tables;
        pulls = new int[opinions * PLACES * INTS];
    }

    @Override
    void take(int count, int at, int nextAt) {
        int[] offsets = this.offsets;
        for (int i = 0; i < count; i++) {
            int node = nodes[i];
            int from = offsets[node];
            int to = offsets[node + 1];
            for (int lane = 0; lane < LANES; lane += LONGS) {
                int self = node * LANES + lane;
                findPulls(from, to, at + lane, at + self);
                boolean open = decide(i, lane, at + self, Moves.factors(job, node));
                enter(i, lane, at + self, nextAt + self);
                if (open) {
                    resolve(i, lane, at + lane, nextAt + self);
                }
            }
        }
    }

    private void findPulls(int from, int to, int at, int self) {
        boolean weighted = tables.shares.length > 0;
        int row = weighted ? 0 : rule[to - from];
        if (from == to) {
            Arrays.fill(pulls, 0);
        } else if (weighted || to - from > RunBytes.MAX_COUNT) {
            for (int step = 1; step < opinions; step++) {
                weigh(from, to, at, self, step, weighted);
            }
            gather(row);
        } else {
            count(from, to, at);
            addUp(self, row, to - from < 2 * INTS);
            if (to - from >= 2 * INTS) {
                gather(row);
            }
        }
    }

    /** Two opinions in each pass. The holders of an odd last one follow from the others. */
    private void count(int from, int to, int at) {
        ByteVector all = ByteVector.broadcast(BYTE, (byte) (to - from));
        ByteVector rest = all;
        int opinion = 0;
        do {
            ByteVector wanted = ByteVector.broadcast(BYTE, (byte) opinion);
            ByteVector first = all;
            ByteVector both = all.add(all);
            int e = from;
            do {
                // It is 0 for the first of the two, 1 for the second, and otherwise more.
                ByteVector apart = LongVector.fromArray(LONG, bits, at + neighbours[e])
                        .reinterpretAsBytes()
                        .lanewise(XOR, wanted)
                        .and(OPINION);
                first = first.sub(apart.min((byte) 1));
                both = both.sub(apart.min((byte) 2));
            } while (++e != to);
            ByteVector second = both.sub(first).sub(first);
            first.intoArray(holders, opinion * BYTES);
            second.intoArray(holders, (opinion + 1) * BYTES);
            rest = rest.sub(first).sub(second);
            opinion += 2;
        } while (opinion < opinions - 1);
        rest.intoArray(holders, opinion * BYTES);
    }

    /** Finds the holders of each move's set. Where the row of brackets {@code fits} two vectors, it looks them up too. */
    private void addUp(int self, int row, boolean fits) {
        ByteVector own = LongVector.fromArray(LONG, bits, self).reinterpretAsBytes();
        IntVector low = IntVector.fromArray(INT, tables.brackets, row);
        IntVector high = IntVector.fromArray(INT, tables.brackets, row + INTS);
        int step = 1;
        do {
            ByteVector set = own.selectFrom(ByteVector.fromArray(BYTE, tables.sets, step * BYTES));
            ByteVector held = ByteVector.zero(BYTE);
            int opinion = 0;
            do {
                held = held.lanewise(
                        ADD,
                        ByteVector.fromArray(BYTE, holders, opinion * BYTES),
                        set.and((byte) (1 << opinion)).compare(NE, (byte) 0));
            } while (++opinion != opinions);
            IntVector counts = held.reinterpretAsInts();
            for (int place = 0; place < PLACES; place++) {
                IntVector n = counts.lanewise(LSHR, place * Byte.SIZE).and(0xff);
                if (fits) {
                    n.selectFrom(high)
                            .blend(n.selectFrom(low), n.lt(INTS))
                            .intoArray(pulls, (step * PLACES + place) * INTS);
                } else {
                    n.intoArray(pulls, (step * PLACES + place) * INTS);
                }
            }
        } while (++step != opinions);
    }

    /** Also counts for a hub, for which a byte is too small. */
    private void weigh(int from, int to, int at, int self, int step, boolean weighted) {
        ByteVector flags = ByteVector.fromArray(BYTE, FLAGS, 0);
        ByteVector set = LongVector.fromArray(LONG, bits, self)
                .reinterpretAsBytes()
                .selectFrom(ByteVector.fromArray(BYTE, tables.sets, step * BYTES));
        int dropped = weighted ? CoarseMoves.DROPPED : 0;
        IntVector a = IntVector.broadcast(INT, (1 << dropped) - 1);
        IntVector b = a;
        IntVector c = a;
        IntVector d = a;
        int e = from;
        do {
            IntVector hits = LongVector.fromArray(LONG, bits, at + neighbours[e])
                    .reinterpretAsBytes()
                    .selectFrom(flags)
                    .and(set)
                    .reinterpretAsInts();
            IntVector share = IntVector.broadcast(INT, weighted ? tables.shares[e] : 1);
            a = a.lanewise(ADD, share, hits.and(0xff).compare(NE, 0));
            b = b.lanewise(ADD, share, hits.and(0xff << 8).compare(NE, 0));
            c = c.lanewise(ADD, share, hits.and(0xff << 16).compare(NE, 0));
            d = d.lanewise(ADD, share, hits.and(0xff << 24).compare(NE, 0));
        } while (++e != to);
        int first = step * PLACES * INTS;
        a.lanewise(LSHR, dropped).intoArray(pulls, first);
        b.lanewise(LSHR, dropped).intoArray(pulls, first + INTS);
        c.lanewise(LSHR, dropped).intoArray(pulls, first + 2 * INTS);
        d.lanewise(LSHR, dropped).intoArray(pulls, first + 3 * INTS);
    }

    private void gather(int row) {
        for (int at = PLACES * INTS; at < pulls.length; at += INTS) {
            IntVector.fromArray(INT, tables.brackets, row, pulls, at).intoArray(pulls, at);
        }
    }

    /** Takes the lower bounds off the top of each run's cell, and says whether any run is in doubt. */
    private boolean decide(int i, int lane, int self, int factors) {
        int imitation = CoarseMoves.coarse(rule[factors + Moves.IMITATION]);
        int noisiness = CoarseMoves.coarse(rule[factors + Moves.NOISINESS]);
        IntVector owns = LongVector.fromArray(LONG, bits, self).reinterpretAsInts();
        IntVector highs = LongVector.fromArray(LONG, draws, 2 * i * LANES + lane)
                .reinterpretAsInts()
                .lanewise(XOR, 0x80808080);
        IntVector lows = LongVector.fromArray(LONG, draws, (2 * i + 1) * LANES + lane)
                .reinterpretAsInts()
                .lanewise(XOR, 0x80808080);
        IntVector steps = IntVector.zero(INT);
        IntVector any = steps;
        for (int place = 0; place < PLACES; place++) {
            int shift = place * Byte.SIZE;
            IntVector own = owns.lanewise(LSHR, shift);
            IntVector left = highs.lanewise(LSHR, shift)
                    .and(0xff)
                    .lanewise(LSHL, Rule.BITS - 8)
                    .or(lows.lanewise(LSHR, shift).and(0xff).lanewise(LSHL, Rule.BITS - 16))
                    .or((Rule.ONE >> 16) - 1);
            IntVector slack = IntVector.zero(INT);
            IntVector doubt = slack;
            IntVector passed = slack;
            int step = 1;
            do {
                IntVector move = own.selectFrom(IntVector.fromArray(INT, tables.moves, step * INTS));
                IntVector pull = IntVector.fromArray(INT, pulls, (step * PLACES + place) * INTS);
                left = left.sub(
                        move.and(HALF).mul(imitation).lanewise(LSHR, BITS).mul(pull.and(HALF)));
                if (noisiness > 0) {
                    left = left.sub(move.lanewise(LSHR, Short.SIZE).mul(noisiness));
                }
                slack = slack.add(pull.lanewise(LSHR, Short.SIZE)).add(SLACK);
                doubt = doubt.or(left.lanewise(LSHR, BITS).sub(slack));
                passed = passed.add(left.lanewise(LSHR, Integer.SIZE - 1));
            } while (++step != opinions);
            steps = steps.or(passed.lanewise(LSHL, shift));
            doubt.intoArray(doubts, place * INTS);
            any = any.or(doubt);
        }
        steps.intoArray(taken, 0);
        return any.lt(0).anyTrue();
    }

    /** A chance that has run out at the last n offers takes the opinion n before the run's own. */
    private void enter(int i, int lane, int self, int target) {
        int run = lane * RunBytes.RUNS;
        LongVector word = LongVector.fromArray(LONG, bits, self);
        word.intoArray(before, 0);
        ByteVector own = word.reinterpretAsBytes();
        ByteVector next = own.sub(IntVector.fromArray(INT, taken, 0).reinterpretAsBytes());
        VectorMask<Byte> sitsOut = own.or(
                        ByteVector.fromArray(BYTE, limits, run).sub((byte) (i + 1)))
                .lt((byte) 0);
        next = next.add((byte) opinions, next.lt((byte) 0)).blend(own, sitsOut);
        next.reinterpretAsLongs().intoArray(bits, target);
        own.blend(STAYED, next.eq(own)).intoArray(left, i * RUNS + run);
    }

    private void resolve(int i, int lane, int at, int target) {
        for (int place = 0; place < PLACES; place++) {
            for (long open =
                            IntVector.fromArray(INT, doubts, place * INTS).lt(0).toLong();
                    open != 0;
                    open &= open - 1) {
                int run = Long.numberOfTrailingZeros(open) * PLACES + place;
                int word = run / RunBytes.RUNS;
                int own = RunBytes.of(before[word], run % RunBytes.RUNS);
                int draw = 2 * i * LANES + lane + word;
                int next = MoveStep.ofRun(
                        job,
                        offsets,
                        neighbours,
                        rule,
                        bits,
                        at + word,
                        nodes[i],
                        run % RunBytes.RUNS,
                        own,
                        draws[draw],
                        draws[draw + LANES],
                        work);
                settle(i, lane * RunBytes.RUNS + run, target + word, own, next);
            }
        }
    }
}
