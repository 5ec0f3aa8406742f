package voterlab.kernels.vector;

import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.XOR;
import static voterlab.kernels.vector.Species.BYTE;
import static voterlab.kernels.vector.Species.BYTES;
import static voterlab.kernels.vector.Species.LONG;
import static voterlab.kernels.vector.Species.LONGS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import voterlab.kernels.ByteStep;
import voterlab.kernels.Grouped;
import voterlab.kernels.Job;
import voterlab.kernels.RunBytes;

/**
 * {@link ByteStep} for a tile of {@link Grouped#LANES} lanes, over a block of updates. No vector is passed to a method or
 * returned, because the JIT may then keep it on the heap. Each loop stops at an update that it cannot take, and leaves that one to the scalar kernel.
 */
final class ByteSteps {
    static final int BLOCK = 64;
    private static final int LANES = Grouped.LANES;
    private static final int RUNS = Grouped.RUNS;
    private static final byte OPINION = RunBytes.ZEALOT - 1;

    /** In {@link #left}: the update did not change the run. */
    static final byte STAYED = -1;

    /** By update: its node, its two draws for each lane, and the opinion that each run left. */
    final int[] nodes = new int[BLOCK];

    final long[] draws = new long[2 * BLOCK * LANES];
    final byte[] left = new byte[BLOCK * RUNS];

    /** By run: how many of the block's first updates it takes. */
    final byte[] limits = new byte[RUNS];

    /** By update: its row of the rule, and where its neighbours start and end in the table. */
    private final int[] rules = new int[BLOCK];

    private final int[] firsts = new int[BLOCK];
    private final int[] ends = new int[BLOCK];

    /** By step round the circle of opinions. */
    private final byte[] holders = new byte[RunBytes.OPINIONS * BYTES];

    private final Operands in;
    private final ByteTables tables;
    private final int opinions;
    private final long[] work = new long[Job.WORK];

    ByteSteps(Operands in, ByteTables tables) {
        this.in = in;
        this.tables = tables;
        opinions = in.job()[Job.OPINIONS];
    }

    /** Takes the block's first updates in order, from the state at {@code at} into that at {@code nextAt}, which may be the same. */
    void take(int count, int at, int nextAt) {
        findRows(count);
        for (int lane = 0; lane < LANES; lane += LONGS) {
            for (int i = 0; i < count; i++) {
                i = opinions == 2
                        ? ofTwo(i, count, lane, at + lane, nextAt + lane)
                        : ofMany(i, count, lane, at + lane, nextAt + lane);
                if (i < count) {
                    inWords(i, lane, at + lane, nextAt + lane);
                }
            }
        }
    }

    /** Apart from the updates, so that on a large graph these reads wait for the memory side by side. */
    private void findRows(int count) {
        for (int i = 0; i < count; i++) {
            int start = tables.starts[nodes[i]];
            rules[i] = tables.rows[start];
            firsts[i] = start + 1;
            ends[i] = tables.starts[nodes[i] + 1];
        }
    }

    /** With two opinions, the sum of the neighbours' bytes is a count. */
    private int ofTwo(int from, int to, int lane, int at, int nextAt) {
        long[] bits = in.bits();
        int[] rows = tables.rows;
        int run = lane * RunBytes.RUNS;
        ByteVector turns = ByteVector.fromArray(BYTE, limits, run).sub((byte) from);
        for (int i = from; i < to; i++) {
            int e = firsts[i];
            int end = ends[i];
            int length = end - e;
            if (length == 0) {
                return i;
            }
            ByteVector ones = ByteVector.zero(BYTE);
            do {
                ByteVector a = LongVector.fromArray(LONG, bits, at + rows[e]).reinterpretAsBytes();
                ByteVector b =
                        LongVector.fromArray(LONG, bits, at + rows[e + 1]).reinterpretAsBytes();
                ByteVector c =
                        LongVector.fromArray(LONG, bits, at + rows[e + 2]).reinterpretAsBytes();
                ByteVector d =
                        LongVector.fromArray(LONG, bits, at + rows[e + 3]).reinterpretAsBytes();
                ones = ones.add(a.add(b).add(c.add(d)).and(OPINION));
                e += ByteTables.CHUNK;
            } while (e != end);
            int self = nodes[i] * LANES;
            ByteVector own = LongVector.fromArray(LONG, bits, at + self).reinterpretAsBytes();
            ByteVector opposed =
                    ones.blend(ByteVector.broadcast(BYTE, (byte) length).sub(ones), own.eq((byte) 1));
            ByteVector highs = opposed.selectFrom(ByteVector.fromArray(BYTE, tables.high, rules[i]));
            ByteVector lows = opposed.selectFrom(ByteVector.fromArray(BYTE, tables.low, rules[i]));
            for (int first = BYTES; first <= length; first += BYTES) {
                VectorMask<Byte> here = opposed.and((byte) -BYTES).eq((byte) first);
                highs = highs.blend(
                        opposed.selectFrom(ByteVector.fromArray(BYTE, tables.high, rules[i] + first)), here);
                lows = lows.blend(opposed.selectFrom(ByteVector.fromArray(BYTE, tables.low, rules[i] + first)), here);
            }
            highs = highs.add(Byte.MIN_VALUE);
            lows = lows.add(Byte.MIN_VALUE);
            ByteVector high =
                    LongVector.fromArray(LONG, draws, 2 * i * LANES + lane).reinterpretAsBytes();
            ByteVector low = LongVector.fromArray(LONG, draws, (2 * i + 1) * LANES + lane)
                    .reinterpretAsBytes();
            VectorMask<Byte> level = high.eq(highs);
            if (level.and(low.eq(lows)).anyTrue()) {
                return i;
            }
            turns = turns.sub((byte) 1);
            VectorMask<Byte> flips =
                    high.lt(highs).or(level.and(low.lt(lows))).and(own.or(turns).compare(GE, (byte) 0));
            own.blend(own.lanewise(XOR, (byte) 1), flips).reinterpretAsLongs().intoArray(bits, nextAt + self);
            ByteVector.broadcast(BYTE, STAYED).blend(own, flips).intoArray(left, i * RUNS + run);
        }
        return to;
    }

    private int ofMany(int from, int to, int lane, int at, int nextAt) {
        for (int i = from; i < to; i++) {
            if (firsts[i] == ends[i]) {
                return i;
            }
            count(firsts[i], ends[i], at, nodes[i] * LANES);
            if (!choose(i, lane, at, nextAt)) {
                return i;
            }
        }
        return to;
    }

    /** Fills {@link #holders}, two steps in each pass over the neighbours. */
    private void count(int first, int end, int at, int self) {
        long[] bits = in.bits();
        int[] rows = tables.rows;
        ByteVector ones = ByteVector.broadcast(BYTE, (byte) 1);
        ByteVector second =
                LongVector.fromArray(LONG, bits, at + self).reinterpretAsBytes().and(OPINION);
        for (int step = 1; step < opinions; step += 2) {
            ByteVector one = second.add((byte) 1);
            one = one.blend((byte) 0, one.eq((byte) opinions));
            second = one.add((byte) 1);
            second = second.blend((byte) 0, second.eq((byte) opinions));
            ByteVector ofOne = ByteVector.zero(BYTE);
            ByteVector ofSecond = ofOne;
            int e = first;
            do {
                ByteVector a = LongVector.fromArray(LONG, bits, at + rows[e])
                        .reinterpretAsBytes()
                        .and(OPINION);
                ByteVector b = LongVector.fromArray(LONG, bits, at + rows[e + 1])
                        .reinterpretAsBytes()
                        .and(OPINION);
                ByteVector c = LongVector.fromArray(LONG, bits, at + rows[e + 2])
                        .reinterpretAsBytes()
                        .and(OPINION);
                ByteVector d = LongVector.fromArray(LONG, bits, at + rows[e + 3])
                        .reinterpretAsBytes()
                        .and(OPINION);
                ofOne = ofOne.add(ones, a.eq(one))
                        .add(ones, b.eq(one))
                        .add(ones, c.eq(one))
                        .add(ones, d.eq(one));
                ofSecond = ofSecond.add(ones, a.eq(second))
                        .add(ones, b.eq(second))
                        .add(ones, c.eq(second))
                        .add(ones, d.eq(second));
                e += ByteTables.CHUNK;
            } while (e != end);
            ofOne.intoArray(holders, (step - 1) * BYTES);
            ofSecond.intoArray(holders, step * BYTES);
        }
    }

    /** False, with nothing changed, if the cells do not decide some run. A chance can run out only once. */
    private boolean choose(int i, int lane, int at, int nextAt) {
        int self = nodes[i] * LANES;
        int row = rules[i];
        int length = ends[i] - firsts[i];
        ByteVector own = LongVector.fromArray(LONG, in.bits(), at + self).reinterpretAsBytes();
        ByteVector high =
                LongVector.fromArray(LONG, draws, 2 * i * LANES + lane).reinterpretAsBytes();
        ByteVector low =
                LongVector.fromArray(LONG, draws, (2 * i + 1) * LANES + lane).reinterpretAsBytes();
        ByteVector offered = own;
        ByteVector next = own;
        for (int step = 1; step < opinions; step++) {
            offered = offered.add((byte) 1);
            offered = offered.blend((byte) 0, offered.eq((byte) opinions));
            ByteVector counts = ByteVector.fromArray(BYTE, holders, (step - 1) * BYTES);
            ByteVector highs = counts.selectFrom(ByteVector.fromArray(BYTE, tables.high, row));
            ByteVector lows = counts.selectFrom(ByteVector.fromArray(BYTE, tables.low, row));
            for (int first = BYTES; first <= length; first += BYTES) {
                VectorMask<Byte> here = counts.and((byte) -BYTES).eq((byte) first);
                highs = highs.blend(counts.selectFrom(ByteVector.fromArray(BYTE, tables.high, row + first)), here);
                lows = lows.blend(counts.selectFrom(ByteVector.fromArray(BYTE, tables.low, row + first)), here);
            }
            ByteVector lower = low.sub(lows);
            ByteVector higher = high.sub(highs);
            ByteVector borrowed = higher.sub((byte) 1, low.lt(lower));
            next = next.blend(offered, high.lt(higher).or(higher.lt(borrowed)));
            high = borrowed;
            low = lower;
        }
        if (high.eq(Byte.MIN_VALUE)
                .and(low.lt((byte) (Byte.MIN_VALUE + opinions - 1)))
                .anyTrue()) {
            return false;
        }
        int run = lane * RunBytes.RUNS;
        next = next.blend(
                own,
                own.or(ByteVector.fromArray(BYTE, limits, run).sub((byte) (i + 1)))
                        .lt((byte) 0));
        next.reinterpretAsLongs().intoArray(in.bits(), nextAt + self);
        own.blend(STAYED, next.eq(own)).intoArray(left, i * RUNS + run);
        return true;
    }

    private void inWords(int i, int lane, int at, int nextAt) {
        long[] bits = in.bits();
        int node = nodes[i];
        for (int word = 0; word < LONGS; word++) {
            long own = bits[at + node * LANES + word];
            int draw = 2 * i * LANES + lane + word;
            long next = ByteStep.next(
                    in.job(),
                    in.neighbours(),
                    in.offsets()[node],
                    in.offsets()[node + 1],
                    in.rule(),
                    bits,
                    at + word,
                    own,
                    draws[draw],
                    draws[draw + LANES],
                    work);
            for (int b = 0; b < RunBytes.RUNS; b++) {
                int run = (lane + word) * RunBytes.RUNS + b;
                next = i < limits[run] ? next : RunBytes.with(next, b, RunBytes.of(own, b));
                left[i * RUNS + run] = RunBytes.of(next ^ own, b) == 0 ? STAYED : (byte) RunBytes.of(own, b);
            }
            bits[nextAt + node * LANES + word] = next;
        }
    }
}
