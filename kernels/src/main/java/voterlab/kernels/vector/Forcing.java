package voterlab.kernels.vector;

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
import voterlab.kernels.Picks;
import voterlab.kernels.Rule;

/**
 * Turns the forced ticks of a block of {@link AsyncVectors} into ones that its loops take like any other. Noise copies one of M
 * items after the nodes, each of which holds its own number, and a zealot copies itself. Both get the degree 0, whose row of
 * the rule accepts what is proposed and takes up nothing that is counted.
 */
final class Forcing {
    private final int[] job;
    private final int[] state;

    /** The degree that every node has, or 0. */
    private final int degree;

    /** By tick. All but the last two are those of {@link AsyncVectors}. */
    private final long[] picks;

    private final int[] nodes;
    private final int[] degrees;
    private final int[] sources;
    private final int[] seconds;
    private final long[] wideItems;

    /** The item that is copied, plus 1, or 0 if the tick is not forced. */
    private final int[] items;

    Forcing(Operands in, int degree, long[] picks, int[] nodes, int[] degrees, int[] sources, int[] seconds) {
        job = in.job();
        state = in.state();
        this.degree = degree;
        this.picks = picks;
        this.nodes = nodes;
        this.degrees = degrees;
        this.sources = sources;
        this.seconds = seconds;
        wideItems = new long[picks.length * job[Job.FORCING]];
        items = new int[wideItems.length];
    }

    /** For the run whose state is at {@code at}. */
    void prepare(int at) {
        for (int opinion = 0; opinion < job[Job.OPINIONS] && job[Job.NOISE] > 0; opinion++) {
            state[at + job[Job.NODES] + opinion] = opinion;
        }
    }

    void redirect(int at, int count) {
        int whole = Math.ceilDiv(count, INTS) * INTS;
        if (job[Job.NOISE] > 0) {
            findNoise(whole);
            Passes.narrow(wideItems, Integer.SIZE, items, whole);
        }
        if (job[Job.MASK] > 0) {
            findZealots(at + job[Job.MASK], whole);
        }
        apply(whole);
    }

    /** It also clears the lowest bits of those picks, which makes their ticks copy. */
    private void findNoise(int count) {
        int places = job[Job.PLACES];
        long threshold = job[Job.NOISE];
        long opinions = job[Job.OPINIONS];
        long first = job[Job.NODES] + 1L;
        for (int i = 0; i < count; i += LONGS) {
            LongVector pick = LongVector.fromArray(LONG, picks, i);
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
            pick.blend(pick.and(-Picks.COPY_STEPS), noise).intoArray(picks, i);
        }
    }

    /** A gather is slower than this. */
    private void findZealots(int mask, int count) {
        int kept = job[Job.NOISE] > 0 ? -1 : 0;
        for (int i = 0; i < count; i++) {
            int zealot = -state[mask + nodes[i]];
            items[i] = ((nodes[i] + 1) & zealot) | (items[i] & kept & ~zealot);
        }
    }

    private void apply(int count) {
        int kept = degree > 0 ? 0 : -1;
        for (int i = 0; i < count; i += INTS) {
            IntVector item = IntVector.fromArray(INT, items, i).sub(1);
            VectorMask<Integer> free = item.lt(0);
            item.blend(IntVector.fromArray(INT, sources, i), free).intoArray(sources, i);
            item.blend(IntVector.fromArray(INT, seconds, i), free).intoArray(seconds, i);
            IntVector.zero(INT)
                    .blend(IntVector.fromArray(INT, degrees, i).and(kept).or(degree), free)
                    .intoArray(degrees, i);
        }
    }
}
