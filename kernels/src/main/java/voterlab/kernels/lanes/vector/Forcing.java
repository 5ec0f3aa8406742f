package voterlab.kernels.lanes.vector;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static voterlab.kernels.vector.Species.INT;
import static voterlab.kernels.vector.Species.INTS;
import static voterlab.kernels.vector.Species.LONG;
import static voterlab.kernels.vector.Species.LONGS;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import voterlab.kernels.Job;
import voterlab.kernels.Rule;
import voterlab.kernels.lanes.Lane;
import voterlab.kernels.lanes.Picks;
import voterlab.kernels.vector.Operands;

/**
 * Turns the forced ticks of a block of {@link AsyncVectors} into ones that its loops take like any other. Noise copies one of M
 * items after the nodes, each of which holds its own number, and a zealot copies itself. Both get the degree 0, whose row of
 * the rule accepts what is proposed and takes up nothing that is counted.
 */
final class Forcing extends Operands {

    private final Block block;
    private final long[] wideItems;

    /** The item that is copied, plus 1, or 0 if the tick is not forced. */
    private final int[] items;

    Forcing(Operands in, Block block) {
        super(in);
        this.block = block;
        wideItems = new long[Block.TICKS * job[Lane.FORCING]];
        items = new int[wideItems.length];
    }

    /** For the run whose state is at {@code at}. */
    void prepare(int at) {
        for (int opinion = 0; opinion < job[Job.STATES] && job[Lane.NOISE] > 0; opinion++) {
            state[at + job[Job.NODES] + opinion] = opinion;
        }
    }

    void redirect(int at, int whole) {
        if (job[Lane.NOISE] > 0) {
            findNoise(whole);
            Passes.narrow(wideItems, Integer.SIZE, items, whole);
        }
        if (job[Lane.MASK] > 0) {
            findZealots(at + job[Lane.MASK], whole);
        }
        apply(whole);
    }

    /** It also clears the lowest bits of those picks, which makes their ticks copy. */
    private void findNoise(int count) {
        int places = job[Lane.PLACES];
        long threshold = job[Lane.NOISE];
        long opinions = job[Job.STATES];
        long first = job[Job.NODES] + 1L;
        for (int i = 0; i < count; i += LONGS) {
            LongVector pick = LongVector.fromArray(LONG, block.work, i);
            VectorMask<Long> noise = pick.mul(Picks.GOLDEN)
                    .lanewise(LSHR, Long.SIZE - 1 - Rule.BITS)
                    .and(Rule.ONE - 1)
                    .lt(threshold);
            LongVector item = pick.and((1L << places) - 1)
                    .mul(opinions)
                    .lanewise(LSHR, places)
                    .add(first);
            LongVector.zero(LONG)
                    .blend(item.lanewise(LSHL, Integer.SIZE), noise)
                    .intoArray(wideItems, i);
            pick.blend(pick.and(-Picks.COPY_STEPS), noise).intoArray(block.work, i);
        }
    }

    /** A gather is slower than this. */
    private void findZealots(int mask, int count) {
        int kept = job[Lane.NOISE] > 0 ? -1 : 0;
        for (int i = 0; i < count; i++) {
            int zealot = -state[mask + block.nodes[i]];
            items[i] = ((block.nodes[i] + 1) & zealot) | (items[i] & kept & ~zealot);
        }
    }

    private void apply(int count) {
        int kept = block.degree > 0 ? 0 : -1;
        for (int i = 0; i < count; i += INTS) {
            IntVector item = IntVector.fromArray(INT, items, i).sub(1);
            VectorMask<Integer> free = item.lt(0);
            item.blend(IntVector.fromArray(INT, block.sources, i), free).intoArray(block.sources, i);
            item.blend(IntVector.fromArray(INT, block.seconds, i), free).intoArray(block.seconds, i);
            IntVector.zero(INT)
                    .blend(IntVector.fromArray(INT, block.degrees, i).and(kept).or(block.degree), free)
                    .intoArray(block.degrees, i);
        }
    }
}
