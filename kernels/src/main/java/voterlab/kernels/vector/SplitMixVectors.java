package voterlab.kernels.vector;

import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static voterlab.kernels.vector.Species.LONG;

import jdk.incubator.vector.LongVector;
import voterlab.kernels.NodeSweep;
import voterlab.kernels.SplitMix;

/** The draws of a {@link NodeSweep} by {@link SplitMix}, for lanes that lie side by side. */
public final class SplitMixVectors {
    /** By lane: the point of the next update, and the gamma. */
    private final long[] points;

    private final long[] gammas;

    public SplitMixVectors(int lanes) {
        points = new long[lanes];
        gammas = new long[lanes];
    }

    /** Goes to a node of this tick, in the lanes from {@code firstLane} on. */
    public void seek(Operands in, int firstLane, int node) {
        for (int i = 0; i < points.length; i++) {
            gammas[i] = SplitMix.gamma(in.job(), in.streams(), firstLane + i, SplitMix.TICKS);
            points[i] = SplitMix.point(
                    SplitMix.seed(in.job(), in.streams(), firstLane + i, SplitMix.TICKS),
                    gammas[i],
                    NodeSweep.firstUpdate(in.job()) + node);
        }
    }

    /** Puts the first draws of each of the next updates into {@code out}: by update, then by draw, then by lane. */
    public void fill(long[] out, int updates, int draws) {
        int lanes = points.length;
        for (int lane = 0; lane < lanes; lane += Species.LONGS) {
            LongVector gamma = LongVector.fromArray(LONG, gammas, lane);
            LongVector first = LongVector.fromArray(LONG, points, lane);
            LongVector apart = gamma.mul(SplitMix.DRAWS);
            for (int update = 0, to = lane; update < updates; update++) {
                LongVector point = first;
                for (int draw = 0; draw < draws; draw++, to += lanes) {
                    LongVector z = point.lanewise(XOR, point.lanewise(LSHR, 30)).mul(SplitMix.FIRST);
                    z = z.lanewise(XOR, z.lanewise(LSHR, 27)).mul(SplitMix.SECOND);
                    z.lanewise(XOR, z.lanewise(LSHR, 31)).intoArray(out, to);
                    point = point.add(gamma);
                }
                first = first.add(apart);
            }
            first.intoArray(points, lane);
        }
    }
}
