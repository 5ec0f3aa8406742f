package voterlab.observables;

import java.util.Locale;

/** The observables whose means get a standard error. Each is held as a whole number of some unit, to add up exactly. */
public enum Observable {
    RHO,
    ALIVE,
    ENTROPY,
    M,
    ABS_M;

    /** The unit of real-valued observables. The entropy, at most ln M, stays below 16, so this fits a long. */
    public static final long FINE = 1L << 59;

    public String column() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** What 1 is held as. */
    public long unit(int nodes) {
        return switch (this) {
            case RHO, ENTROPY -> FINE;
            case ALIVE -> 1;
            case M, ABS_M -> nodes;
        };
    }

    /** All of them, in their order. */
    static long[] measureAll(Observation seen, int nodes, long edges) {
        long[] values = new long[Sums.OBSERVABLES.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = Sums.OBSERVABLES.get(i).measure(seen, nodes, edges);
        }
        return values;
    }

    private long measure(Observation seen, int nodes, long edges) {
        return switch (this) {
            case RHO -> density(seen.activeLinks, edges);
            case ALIVE -> seen.alive();
            case ENTROPY -> Math.round(entropy(seen.counts, nodes) * FINE);
            case M -> seen.counts[0] - seen.counts[1];
            case ABS_M -> Math.abs(seen.counts[0] - seen.counts[1]);
        };
    }

    static long density(long links, long edges) {
        return Math.round((double) links / (double) edges * FINE);
    }

    private static double entropy(int[] counts, int nodes) {
        double entropy = 0;
        for (int count : counts) {
            if (count > 0 && count < nodes) {
                double share = (double) count / nodes;
                entropy -= share * StrictMath.log(share);
            }
        }
        return entropy;
    }
}
