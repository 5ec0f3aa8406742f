package voterlab.kernels.lanes;

import voterlab.kernels.Job;
import voterlab.kernels.Rule;
import voterlab.kernels.Xoshiro;

/**
 * The random numbers of {@code async} ticks on a network. A <em>pick</em> is a draw, read as a fraction and multiplied by
 * N, in fixed point with {@link Lane#PLACES} binary places: the node, and a uniform fraction for all else in that tick.
 *
 * <p>A run's draws come from its {@link Job#STREAMS} streams in turn, so that a CPU can make them a vector at a time. All
 * the streams advance alike, and what is left over at the end of a leg is dropped.
 */
public final class Picks {
    /** The streams of a run, unless the graph is so small that seeding them would cost more than it saves. */
    public static final int STREAMS = 8;
    /** A pick's lowest bits say whether its tick copies a neighbour, in steps of one in so many. */
    public static final int COPY_STEPS = 64;

    /** The fraction of the golden ratio, in the 63 bits below the sign. */
    public static final long GOLDEN = 0x4F1BBCDCBFA53E0BL;

    /** The same for the inverse of the plastic number and its square, whose multiples together fill a square evenly. */
    public static final long PLASTIC = 0x609FD4D481531947L;

    public static final long PLASTIC_SQUARED = 0x48F086D2E3CF3D8FL;

    private Picks() {}

    /** As many as leave room for a node, or for a fraction times a degree. */
    public static int places(int nodes) {
        int places = 63;
        for (int rest = nodes; rest > 0; rest >>= 1) {
            places--;
        }
        return places;
    }

    /** Puts the run's next {@code count} picks into {@code work}. */
    public static void fill(int[] job, long[] streams, int at, long[] work, int count) {
        int width = job[Job.WIDTH];
        int turns = job[Job.STREAMS];
        int each = (count + turns - 1) / turns;
        for (int turn = 0; turn < turns; turn++) {
            Xoshiro.fill(streams, at + turn * width, turns * width, work, turn, turns, each);
        }
        int nodes = job[Job.NODES];
        int places = job[Lane.PLACES];
        for (int i = 0; i < count; i++) {
            long high = ((work[i] >> 32) & Xoshiro.LOW) * nodes;
            work[i] = (high << (places - 32)) + (((work[i] & Xoshiro.LOW) * nodes) >> (64 - places));
        }
    }

    public static int index(long pick, int places) {
        return (int) (pick >> places);
    }

    /** The pick's fraction times k: a pick again, of an index below k. */
    public static long among(long pick, int places, int k) {
        return (pick & ((1L << places) - 1)) * k;
    }

    /** The pick's fraction, below {@link Rule#ONE}. */
    public static int chance(long pick, int places) {
        return (int) (pick >> (places - Rule.BITS)) & (Rule.ONE - 1);
    }

    /**
     * Whether the tick is noise. Multiples of the golden ratio fill the circle evenly, so this does not depend on what else is
     * read from the pick.
     */
    static boolean isNoise(long pick, int threshold) {
        return spare(pick, GOLDEN) < threshold;
    }

    /** A further chance out of a pick, by one of the multipliers above. */
    public static int spare(long pick, long multiplier) {
        return (int) ((pick * multiplier) >> (63 - Rule.BITS)) & (Rule.ONE - 1);
    }

    /** Whether the tick is one of the {@link Lane#COPIES} that copy. */
    public static boolean copies(long pick, int copies) {
        return ((int) pick & (COPY_STEPS - 1)) < copies;
    }

    /** The same as all ones or 0, for any number of the steps. */
    public static int within(long pick, int steps) {
        return (((int) pick & (COPY_STEPS - 1)) - steps) >> 31;
    }
}
