package voterlab.kernels.bytes.vector;

import static jdk.incubator.vector.VectorOperators.NE;
import static voterlab.kernels.vector.Species.BYTE;
import static voterlab.kernels.vector.Species.BYTES;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorMask;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.bytes.Grouped;
import voterlab.kernels.bytes.RunBytes;
import voterlab.kernels.vector.Operands;

/** For each run of a tile and each opinion, the last of some blocks of {@link Steps} updates that took a node from it. */
final class LastChanges extends Operands {
    /** The most blocks between two calls of {@link #enter}. */
    static final int BLOCKS = Byte.MAX_VALUE;

    private static final int RUNS = Grouped.RUNS;

    /** By opinion and run: the block from 1, or 0 for none, and the update in it from 1. */
    private final byte[] blocks;

    private final byte[] updates;

    LastChanges(Operands in) {
        super(in);
        blocks = new byte[job[Job.STATES] * RUNS];
        updates = new byte[blocks.length];
    }

    /** Goes through a block. Under noise nothing ends, so there is nothing to find. */
    void add(byte[] left, int count, int block) {
        for (int item = 0; item < blocks.length && job[RunBytes.EVENTLESS] == 0; item += BYTES) {
            find(left, count, block, item);
        }
    }

    private void find(byte[] left, int count, int block, int item) {
        ByteVector opinion = ByteVector.broadcast(BYTE, (byte) (item / RUNS));
        ByteVector tick = ByteVector.zero(BYTE);
        ByteVector last = tick;
        for (int at = item % RUNS; at < count * RUNS; at += RUNS) {
            tick = tick.add((byte) 1);
            last = last.blend(tick, ByteVector.fromArray(BYTE, left, at).eq(opinion));
        }
        VectorMask<Byte> found = last.compare(NE, (byte) 0);
        ByteVector.fromArray(BYTE, blocks, item)
                .blend((byte) (block + 1), found)
                .intoArray(blocks, item);
        ByteVector.fromArray(BYTE, updates, item).blend(last, found).intoArray(updates, item);
    }

    /** Does what {@link ByteStep#note} does, and starts afresh. The blocks' n-th update was tick {@code clock + n * step}. */
    void enter(int firstLane, int clock, int step) {
        int width = Grouped.LANES;
        for (int run = 0; run < RUNS && job[RunBytes.EVENTLESS] == 0; run++) {
            int entry = Job.ledgerOf(job, firstLane * RunBytes.RUNS + run);
            for (int item = run, held = entry + Ledger.held(job) * width;
                    item < blocks.length;
                    item += RUNS, held += width) {
                if (blocks[item] > 0) {
                    int tick = clock + ((blocks[item] - 1) * Steps.BLOCK + updates[item]) * step;
                    ledger[held] = tick;
                    ledger[entry + Ledger.CHANGED * width] = Math.max(ledger[entry + Ledger.CHANGED * width], tick);
                    blocks[item] = 0;
                }
            }
        }
    }
}
