package voterlab.observables;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import voterlab.model.Experiment;

/**
 * Exact sums of observations over some runs, so that neither their order nor their grouping can matter.
 *
 * <p>The columns are the {@link Observable}s, then the counts, then the pairs' link densities. A sum is kept as limbs of
 * 32 bits, each in a long of its own, which 2^31 runs cannot overflow. So adding needs no carries.
 */
public final class Sums {
    public static final List<Observable> OBSERVABLES = List.of(Observable.values());

    private static final long LIMB = 0xffffffffL;
    private static final int SUM_LIMBS = 2;
    private static final int SQUARE_LIMBS = 4;
    private static final int SQUARES = 1;
    private static final int COLUMNS = SQUARES + SQUARE_LIMBS * OBSERVABLES.size();

    /** The number of runs, the squares of the observables, and the sums of the columns. */
    private final long[] limbs;

    Sums(Experiment experiment) {
        limbs = new long[length(experiment)];
    }

    static int length(Experiment experiment) {
        return COLUMNS + SUM_LIMBS * (OBSERVABLES.size() + experiment.opinions() + experiment.pairs());
    }

    /** {@code values} are its observables. */
    void add(Observation seen, long[] values, long edges) {
        limbs[0]++;
        int column = 0;
        for (long value : values) {
            int square = SQUARES + SQUARE_LIMBS * column;
            limbs[square] += (value * value) & LIMB;
            limbs[square + 1] += (value * value) >>> 32;
            addLimbs(square + 2, Math.multiplyHigh(value, value));
            addLimbs(COLUMNS + SUM_LIMBS * column++, value);
        }
        for (int count : seen.counts) {
            limbs[COLUMNS + SUM_LIMBS * column++] += count;
        }
        for (long links : seen.pairLinks) {
            addLimbs(COLUMNS + SUM_LIMBS * column++, Observable.density(links, edges));
        }
    }

    private void addLimbs(int at, long value) {
        limbs[at] += value & LIMB;
        limbs[at + 1] += value >> 32;
    }

    void add(Sums other) {
        for (int i = 0; i < limbs.length; i++) {
            limbs[i] += other.limbs[i];
        }
    }

    void carry(StateCodec codec) {
        codec.longs(limbs, 0, limbs.length);
    }

    void clear() {
        Arrays.fill(limbs, 0);
    }

    public long runs() {
        return limbs[0];
    }

    public BigInteger sum(int column) {
        return join(COLUMNS + SUM_LIMBS * column, SUM_LIMBS);
    }

    public BigInteger sumOfSquares(int column) {
        return join(SQUARES + SQUARE_LIMBS * column, SQUARE_LIMBS);
    }

    private BigInteger join(int at, int count) {
        BigInteger value = BigInteger.ZERO;
        for (int i = count - 1; i >= 0; i--) {
            value = value.shiftLeft(32).add(BigInteger.valueOf(limbs[at + i]));
        }
        return value;
    }
}
