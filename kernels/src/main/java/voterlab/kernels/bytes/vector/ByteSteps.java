package voterlab.kernels.bytes.vector;

import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.XOR;
import static voterlab.kernels.vector.Species.BYTE;
import static voterlab.kernels.vector.Species.BYTES;
import static voterlab.kernels.vector.Species.LONG;
import static voterlab.kernels.vector.Species.LONGS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import voterlab.kernels.bytes.ByteStep;
import voterlab.kernels.bytes.RunBytes;
import voterlab.kernels.vector.Operands;

/**
 * {@link ByteStep} for a tile of {@link Grouped#LANES} lanes, over a block of updates. No vector is passed to a method or
 * returned, because the JIT may then keep it on the heap. Each loop stops at an update that it cannot take, and leaves that one to the scalar kernel.
 */
final class ByteSteps extends Steps {
    private static final byte OPINION = RunBytes.ZEALOT - 1;

    /** By update: its row of the rule, and where its neighbours start and end in the table. */
    private final int[] rules = new int[BLOCK];

    private final int[] firsts = new int[BLOCK];
    private final int[] ends = new int[BLOCK];

    private final ByteTables tables;

    /** A bit for each of the vector's runs that a loop has left to the scalar kernel. */
    private long undecided;

    ByteSteps(Operands in, ByteTables tables) {
        super(in);
        this.tables = tables;
    }

    @Override
    void take(int count, int at, int nextAt) {
        findRows(count);
        for (int lane = 0; lane < LANES; lane += LONGS) {
            for (int i = 0; i < count; i++) {
                undecided = -1L;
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
        long[] bits = this.bits;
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

    /** A chance can run out only once, so the opinion at which it does is taken without asking whether one was before. */
    private int ofMany(int from, int to, int lane, int at, int nextAt) {
        long[] bits = this.bits;
        int[] rows = tables.rows;
        int run = lane * RunBytes.RUNS;
        ByteVector ones = ByteVector.broadcast(BYTE, (byte) 1);
        ByteVector beyond = ByteVector.broadcast(BYTE, (byte) opinions);
        ByteVector turns = ByteVector.fromArray(BYTE, limits, run).sub((byte) from);
        for (int i = from; i < to; i++) {
            int start = firsts[i];
            int end = ends[i];
            int length = end - start;
            if (length == 0) {
                return i;
            }
            int self = nodes[i] * LANES;
            ByteVector own = LongVector.fromArray(LONG, bits, at + self).reinterpretAsBytes();
            ByteVector high =
                    LongVector.fromArray(LONG, draws, 2 * i * LANES + lane).reinterpretAsBytes();
            ByteVector low = LongVector.fromArray(LONG, draws, (2 * i + 1) * LANES + lane)
                    .reinterpretAsBytes();
            ByteVector highCells = ByteVector.fromArray(BYTE, tables.high, rules[i]);
            ByteVector lowCells = ByteVector.fromArray(BYTE, tables.low, rules[i]);
            ByteVector offered = own;
            ByteVector next = own;
            for (int steps = 1 << (opinions - 2); steps != 0; steps >>= 1) {
                offered = offered.add(ones);
                offered = offered.blend((byte) 0, offered.eq(beyond));
                ByteVector holders = ByteVector.broadcast(BYTE, (byte) length);
                int e = start;
                do {
                    ByteVector a =
                            LongVector.fromArray(LONG, bits, at + rows[e]).reinterpretAsBytes();
                    ByteVector b =
                            LongVector.fromArray(LONG, bits, at + rows[e + 1]).reinterpretAsBytes();
                    ByteVector c =
                            LongVector.fromArray(LONG, bits, at + rows[e + 2]).reinterpretAsBytes();
                    ByteVector d =
                            LongVector.fromArray(LONG, bits, at + rows[e + 3]).reinterpretAsBytes();
                    a = a.lanewise(XOR, offered).and(OPINION).min(ones);
                    b = b.lanewise(XOR, offered).and(OPINION).min(ones);
                    c = c.lanewise(XOR, offered).and(OPINION).min(ones);
                    d = d.lanewise(XOR, offered).and(OPINION).min(ones);
                    holders = holders.sub(a.add(b).add(c.add(d)));
                    e += ByteTables.CHUNK;
                } while (e != end);
                ByteVector highs = holders.selectFrom(highCells);
                ByteVector lows = holders.selectFrom(lowCells);
                for (int first = BYTES; first <= length; first += BYTES) {
                    VectorMask<Byte> here = holders.and((byte) -BYTES).eq((byte) first);
                    highs = highs.blend(
                            holders.selectFrom(ByteVector.fromArray(BYTE, tables.high, rules[i] + first)), here);
                    lows = lows.blend(
                            holders.selectFrom(ByteVector.fromArray(BYTE, tables.low, rules[i] + first)), here);
                }
                ByteVector lower = low.sub(lows);
                ByteVector higher = high.sub(highs);
                ByteVector borrowed = higher.sub(ones, low.lt(lower));
                next = next.blend(offered, high.lt(higher).or(higher.lt(borrowed)));
                high = borrowed;
                low = lower;
            }
            VectorMask<Byte> open = high.eq(Byte.MIN_VALUE).and(low.lt((byte) (Byte.MIN_VALUE + opinions - 1)));
            turns = turns.sub(ones);
            next = next.blend(own, own.or(turns).lt((byte) 0).or(open));
            next.reinterpretAsLongs().intoArray(bits, nextAt + self);
            own.blend(STAYED, next.eq(own)).intoArray(left, i * RUNS + run);
            if (open.anyTrue()) {
                undecided = open.toLong();
                return i;
            }
        }
        return to;
    }

    private void inWords(int i, int lane, int at, int nextAt) {
        long[] bits = this.bits;
        int node = nodes[i];
        for (int word = 0; word < LONGS; word++) {
            int runs = RunBytes.of(undecided, word);
            if (runs == 0) {
                continue;
            }
            int self = node * LANES + word;
            long own = bits[at + self];
            int draw = 2 * i * LANES + lane + word;
            long next = ByteStep.next(
                    job,
                    neighbours,
                    offsets[node],
                    offsets[node + 1],
                    rule,
                    bits,
                    at + word,
                    own,
                    draws[draw],
                    draws[draw + LANES],
                    work);
            for (; runs != 0; runs &= runs - 1) {
                int b = Integer.numberOfTrailingZeros(runs);
                settle(i, (lane + word) * RunBytes.RUNS + b, nextAt + self, RunBytes.of(own, b), RunBytes.of(next, b));
            }
        }
    }
}
