package voterlab.kernels.lanes.vector;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static voterlab.kernels.vector.Species.INT;
import static voterlab.kernels.vector.Species.INTS;
import static voterlab.kernels.vector.Species.LONG;
import static voterlab.kernels.vector.Species.LONGS;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorShuffle;
import voterlab.kernels.Rule;

/** Steps between arrays of longs and of ints, over a count that is whole vectors of ints. */
final class Passes {
    private static final VectorShuffle<Integer> UNZIP = VectorShuffle.fromOp(INT, i -> 2 * (i % LONGS) + i / LONGS);
    private static final VectorShuffle<Integer> ZIP = VectorShuffle.fromOp(INT, i -> i / 2 + i % 2 * LONGS);

    private Passes() {}

    /** {@code out[i] = values[i] >>> shift}, for a shift of at least 32. */
    static void narrow(long[] values, int shift, int[] out, int count) {
        for (int i = 0; i < count; i += INTS) {
            LongVector first = LongVector.fromArray(LONG, values, i).lanewise(LSHR, shift);
            LongVector second = LongVector.fromArray(LONG, values, i + LONGS).lanewise(LSHR, shift);
            first.or(second.lanewise(LSHL, 32))
                    .reinterpretAsInts()
                    .rearrange(UNZIP)
                    .intoArray(out, i);
        }
    }

    /** {@link voterlab.kernels.lanes.Picks#chance} for each pick. */
    static void chances(long[] picks, int places, int[] out, int count) {
        for (int i = 0; i < count; i += INTS) {
            LongVector first = LongVector.fromArray(LONG, picks, i).lanewise(LSHR, places - Rule.BITS);
            LongVector second = LongVector.fromArray(LONG, picks, i + LONGS).lanewise(LSHR, places - Rule.BITS);
            first.and(Rule.ONE - 1)
                    .or(second.and(Rule.ONE - 1).lanewise(LSHL, 32))
                    .reinterpretAsInts()
                    .rearrange(UNZIP)
                    .intoArray(out, i);
        }
    }

    /** {@link voterlab.kernels.lanes.Picks#among} for each pick, with a factor of at least 1. */
    static void multiplyFractions(long[] picks, int places, int[] factors, long[] out, int count) {
        long fraction = (1L << places) - 1;
        for (int i = 0; i < count; i += INTS) {
            LongVector both =
                    IntVector.fromArray(INT, factors, i).max(1).rearrange(ZIP).reinterpretAsLongs();
            LongVector.fromArray(LONG, picks, i)
                    .and(fraction)
                    .mul(both.and(0xffffffffL))
                    .intoArray(out, i);
            LongVector.fromArray(LONG, picks, i + LONGS)
                    .and(fraction)
                    .mul(both.lanewise(LSHR, 32))
                    .intoArray(out, i + LONGS);
        }
    }

    /** On a regular graph: each pick's node, and the place in neighbours of the neighbour that its fraction picks.
     * {@code rests} gets picks of the same nodes with what is left of the fractions. */
    static void splitRegular(long[] picks, int places, int degree, int[] nodes, int[] edges, long[] rests, int count) {
        long fraction = (1L << places) - 1;
        for (int i = 0; i < count; i += INTS) {
            LongVector first = LongVector.fromArray(LONG, picks, i);
            LongVector second = LongVector.fromArray(LONG, picks, i + LONGS);
            IntVector node = first.lanewise(LSHR, places)
                    .or(second.lanewise(LSHR, places).lanewise(LSHL, 32))
                    .reinterpretAsInts()
                    .rearrange(UNZIP);
            node.intoArray(nodes, i);
            LongVector one = first.and(fraction).mul(degree);
            LongVector other = second.and(fraction).mul(degree);
            one.lanewise(LSHR, places)
                    .or(other.lanewise(LSHR, places).lanewise(LSHL, 32))
                    .reinterpretAsInts()
                    .rearrange(UNZIP)
                    .add(node.mul(degree))
                    .intoArray(edges, i);
            first.bitwiseBlend(one, fraction).intoArray(rests, i);
            second.bitwiseBlend(other, fraction).intoArray(rests, i + LONGS);
        }
    }
}
