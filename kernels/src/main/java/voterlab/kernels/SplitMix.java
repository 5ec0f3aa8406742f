package voterlab.kernels;

/**
 * SplitMix64 (Steele, Lea and Flood, 2014) as a counter-based generator: draw j is {@code mix(seed + j * gamma)}. It has no state to keep or to
 * share out, so any thread can make any update, and no result depends on which one does.
 *
 * <p>A lane has one seed and gamma for its ticks, and one for its placement. They are the words of its last stream.
 */
public final class SplitMix {
    /** The keys of a lane. */
    public static final int TICKS = 0;

    public static final int PLACEMENT = 2;

    /** Each update has so many draws to itself. */
    public static final int DRAWS = 32;

    /** The constants of Stafford's thirteenth mixing function. */
    public static final long FIRST = 0xBF58476D1CE4E5B9L;

    public static final long SECOND = 0x94D049BB133111EBL;

    private SplitMix() {}

    public static long mix(long point) {
        long z = (point ^ ((point >> 30) & 0x3FFFFFFFFL)) * FIRST;
        z = (z ^ ((z >> 27) & 0x1FFFFFFFFFL)) * SECOND;
        return z ^ ((z >> 31) & 0x1FFFFFFFFL);
    }

    /** The point of an update's first draw. Each further one is a gamma later. */
    public static long point(long seed, long gamma, long update) {
        return seed + update * DRAWS * gamma;
    }

    public static long seed(int[] job, long[] streams, int lane, int key) {
        return streams[Job.streamOf(job, lane, job[Job.STREAMS] - 1) + key * job[Job.WIDTH]];
    }

    /** It is odd. Long runs of equal digits would mix poorly, so a gamma with many has every other digit flipped. */
    public static long gamma(int[] job, long[] streams, int lane, int key) {
        return gamma(seed(job, streams, lane, key + 1));
    }

    /** The same from 64 random bits. */
    public static long gamma(long bits) {
        long odd = bits | 1;
        long edges = odd ^ (odd >> 1);
        int count = Integer.bitCount((int) edges) + Integer.bitCount((int) (edges >> 32));
        return odd ^ (0xAAAAAAAAAAAAAAAAL & ((count - 24) >> 31));
    }
}
