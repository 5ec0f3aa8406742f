package voterlab.kernels.vector;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.ROL;
import static jdk.incubator.vector.VectorOperators.XOR;
import static voterlab.kernels.vector.Species.LONG;

import jdk.incubator.vector.LongVector;

/** {@link voterlab.kernels.Xoshiro} for a vector of streams that lie side by side. */
public final class XoshiroVectors {
    private XoshiroVectors() {}

    /** Makes {@code count} draws of each stream. Their words are {@code width} apart, and so are their draws in {@code out}. */
    public static void fill(long[] streams, int at, int width, long[] out, int first, int count) {
        LongVector s0 = LongVector.fromArray(LONG, streams, at);
        LongVector s1 = LongVector.fromArray(LONG, streams, at + width);
        LongVector s2 = LongVector.fromArray(LONG, streams, at + 2 * width);
        LongVector s3 = LongVector.fromArray(LONG, streams, at + 3 * width);
        for (int i = 0, to = first; i < count; i++, to += width) {
            s0.add(s3).lanewise(ROL, 23).add(s0).intoArray(out, to);
            LongVector shifted = s1.lanewise(LSHL, 17);
            s2 = s2.lanewise(XOR, s0);
            s3 = s3.lanewise(XOR, s1);
            s1 = s1.lanewise(XOR, s2);
            s0 = s0.lanewise(XOR, s3);
            s2 = s2.lanewise(XOR, shifted);
            s3 = s3.lanewise(ROL, 45);
        }
        s0.intoArray(streams, at);
        s1.intoArray(streams, at + width);
        s2.intoArray(streams, at + 2 * width);
        s3.intoArray(streams, at + 3 * width);
    }

    /** Reads the draws as fractions and multiplies them by n, in fixed point with so many binary places. */
    public static void scale(long[] draws, int count, int n, int places) {
        LongVector factor = LongVector.broadcast(LONG, n).and(0xffffffffL);
        for (int i = 0; i < count; i += Species.LONGS) {
            LongVector draw = LongVector.fromArray(LONG, draws, i);
            LongVector high = draw.lanewise(LSHR, 32).mul(factor).lanewise(LSHL, places - 32);
            high.add(draw.and(0xffffffffL).mul(factor).lanewise(LSHR, 64 - places))
                    .intoArray(draws, i);
        }
    }
}
