package voterlab.kernels.counts.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static voterlab.kernels.vector.Species.INT;
import static voterlab.kernels.vector.Species.INTS;
import static voterlab.kernels.vector.Species.LONG;
import static voterlab.kernels.vector.Species.LONGS;

import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Rule;
import voterlab.kernels.Xoshiro;
import voterlab.kernels.vector.Operands;
import voterlab.kernels.vector.XoshiroVectors;

/**
 * {@link Complete#async} for {@link Species#INTS} runs at once, on a batch one lane wide.
 *
 * <p>Each run is copied into a slot, and gives it up to the next run when it has used its ticks or reached consensus, so
 * the vector stays full. A dead opinion stays in its place here, which changes nothing because its threshold is 0.
 */
public final class CompleteVectors extends Operands {
    /** With more, it pays to skip the dead ones. */
    public static final int OPINIONS = 16;

    private static final int BLOCK = 128;
    private static final int EMPTY = -1;

    private final int opinions;

    /** By slot. */
    private final int[] lanes = new int[INTS];

    private final int[] left = new int[INTS];
    private final int[] taken = new int[INTS];
    /** By word. Slot 2i is column i, and slot 2i + 1 is column LONGS + i, so that two longs zip into two ints. */
    private final long[] loaded = new long[Xoshiro.WORDS * INTS];

    private final long[] before = new long[loaded.length];
    private final long[] draws = new long[BLOCK * INTS];
    private final long[] work = new long[BLOCK];
    /** By opinion, then by slot. */
    private final int[] counts;
    /** The ticks, since the run was loaded, that found the opinion held. */
    private final int[] held;

    public CompleteVectors(Operands in) {
        super(in);
        opinions = job[Job.STATES];
        counts = new int[opinions * INTS];
        held = new int[opinions * INTS];
    }

    public void advance() {
        Arrays.fill(lanes, EMPTY);
        int waiting = 0;
        while (true) {
            int steps = 0;
            for (int slot = 0; slot < INTS; slot++) {
                for (; lanes[slot] == EMPTY && waiting < job[Job.LANES]; waiting++) {
                    load(slot, waiting);
                }
                steps = Math.max(steps, Math.min(BLOCK, left[slot]));
            }
            if (steps == 0) {
                return;
            }
            System.arraycopy(loaded, 0, before, 0, loaded.length);
            XoshiroVectors.fill(loaded, 0, INTS, draws, 0, steps);
            XoshiroVectors.fill(loaded, LONGS, INTS, draws, LONGS, steps);
            XoshiroVectors.scale(draws, steps * INTS, job[Job.NODES], 32);
            for (int step = 0; step < steps; step++) {
                tick(step);
            }
            for (int slot = 0; slot < INTS; slot++) {
                if (lanes[slot] != EMPTY) {
                    settle(slot, steps);
                }
            }
        }
    }

    private void tick(int step) {
        LongVector even = LongVector.fromArray(LONG, draws, step * INTS);
        LongVector odd = LongVector.fromArray(LONG, draws, step * INTS + LONGS);
        IntVector node = even.lanewise(LSHR, 32).or(odd.and(-1L << 32)).reinterpretAsInts();
        IntVector chance = even.and(0xffffffffL)
                .or(odd.lanewise(LSHL, 32))
                .reinterpretAsInts()
                .lanewise(LSHR, 32 - Rule.BITS);
        IntVector own = IntVector.broadcast(INT, opinions);
        IntVector next = own;
        // The sign bits say where the node and the chance have run out. The node's own opinion is where the first
        // turns.
        IntVector passed = IntVector.zero(INT);
        for (int row = 0; row < counts.length; row += INTS) {
            node = node.sub(IntVector.fromArray(INT, counts, row));
            IntVector reached = node.lanewise(ASHR, 31);
            chance = chance.sub(IntVector.fromArray(INT, rule, 0, counts, row)
                    .and(reached.not().or(passed)));
            own = own.add(reached);
            next = next.add(chance.lanewise(ASHR, 31));
            passed = reached;
        }
        IntVector ticking = IntVector.broadcast(INT, step)
                .sub(IntVector.fromArray(INT, left, 0))
                .lanewise(LSHR, 31);
        IntVector moving = ticking.and(chance.lanewise(LSHR, 31));
        IntVector gains = moving.lanewise(LSHL, next);
        IntVector losses = moving.lanewise(LSHL, own);
        for (int row = 0; row < counts.length; row += INTS) {
            IntVector count = IntVector.fromArray(INT, counts, row);
            IntVector.fromArray(INT, held, row).add(count.min(ticking)).intoArray(held, row);
            count.add(gains.and(1)).sub(losses.and(1)).intoArray(counts, row);
            gains = gains.lanewise(LSHR, 1);
            losses = losses.lanewise(LSHR, 1);
        }
    }

    private static int column(int slot) {
        return slot / 2 + slot % 2 * LONGS;
    }

    private void load(int slot, int lane) {
        int entry = Job.ledgerOf(job, lane);
        left[slot] = Math.min(job[Job.BUDGET], ledger[entry + Ledger.TICKS]);
        if (left[slot] == 0) {
            return;
        }
        lanes[slot] = lane;
        taken[slot] = 0;
        for (int a = 0; a < opinions; a++) {
            counts[a * INTS + slot] = ledger[entry + Ledger.COUNTS + a];
            held[a * INTS + slot] = 0;
        }
        int stream = Job.streamOf(job, lane, 0);
        for (int word = 0; word < Xoshiro.WORDS; word++) {
            loaded[word * INTS + column(slot)] = streams[stream + word];
        }
    }

    /** After a block: empties the slot if its run is through. */
    private void settle(int slot, int steps) {
        int ticks = Math.min(steps, left[slot]);
        left[slot] -= ticks;
        taken[slot] += ticks;
        boolean agreed = false;
        for (int a = 0; a < opinions; a++) {
            agreed |= counts[a * INTS + slot] == job[Job.NODES];
        }
        if (left[slot] > 0 && !agreed) {
            return;
        }
        // The run has used only some of the block's draws, so its stream goes over those again by itself.
        Xoshiro.fill(before, column(slot), INTS, work, agreed ? 0 : ticks);
        int stream = Job.streamOf(job, lanes[slot], 0);
        for (int word = 0; word < Xoshiro.WORDS; word++) {
            streams[stream + word] = before[word * INTS + column(slot)];
        }
        int entry = Job.ledgerOf(job, lanes[slot]);
        int clock = ledger[entry + Ledger.CLOCK];
        for (int a = 0; a < opinions; a++) {
            int count = counts[a * INTS + slot];
            if (count == 0 && ledger[entry + Ledger.COUNTS + a] > 0) {
                int death = clock + held[a * INTS + slot];
                ledger[entry + Ledger.held(job) + a] = death;
                ledger[entry + Ledger.CHANGED] = Math.max(ledger[entry + Ledger.CHANGED], death);
            }
            ledger[entry + Ledger.COUNTS + a] = count;
        }
        ledger[entry + Ledger.CLOCK] = clock + taken[slot];
        ledger[entry + Ledger.TICKS] = agreed ? 0 : ledger[entry + Ledger.TICKS] - taken[slot];
        lanes[slot] = EMPTY;
        left[slot] = 0;
    }
}
