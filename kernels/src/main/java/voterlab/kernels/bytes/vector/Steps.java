package voterlab.kernels.bytes.vector;

import voterlab.kernels.Job;
import voterlab.kernels.bytes.Grouped;
import voterlab.kernels.bytes.RunBytes;
import voterlab.kernels.vector.Operands;
import voterlab.kernels.vector.Species;
import voterlab.kernels.vector.XoshiroVectors;

/** A block of updates for a tile of {@link Grouped#LANES} lanes of {@link RunBytes}. */
abstract sealed class Steps extends Operands permits ByteSteps, MoveSteps {
    static final int BLOCK = Job.BLOCK;
    static final int LANES = Grouped.LANES;
    static final int RUNS = Grouped.RUNS;

    /** In {@link #left}: the update did not change the run. */
    static final byte STAYED = -1;

    /** By update: its node, its two draws for each lane, and the opinion that each run left. */
    final int[] nodes = new int[BLOCK];

    final long[] draws = new long[2 * BLOCK * LANES];
    final byte[] left = new byte[BLOCK * RUNS];

    /** By run: how many of the block's first updates it takes. */
    final byte[] limits = new byte[RUNS];

    final int opinions;
    final long[] work = new long[Job.WORK];

    Steps(Operands in) {
        super(in);
        opinions = job[Job.STATES];
    }

    /** Fills the draws from the lanes' streams, which start at {@code stream}. */
    final void draw(int stream, int count) {
        for (int lane = 0; lane < LANES; lane += Species.LONGS) {
            XoshiroVectors.fill(streams, stream + lane, LANES, draws, lane, 2 * count);
        }
    }

    /** Takes the block's first updates in order, from the state at {@code at} into that at {@code nextAt}, which may be the same. */
    abstract void take(int count, int at, int nextAt);

    /** Enters what the scalar kernel made of an update in one run, whose byte is in the word {@code target}. */
    final void settle(int i, int run, int target, int held, int next) {
        int taken = i < limits[run] ? next : held;
        bits[target] = RunBytes.with(bits[target], run % RunBytes.RUNS, taken);
        left[i * RUNS + run] = taken == held ? STAYED : (byte) held;
    }
}
