package voterlab.kernels;

/** xoshiro256++ (Blackman and Vigna, 2021), the generator of the kernels that keep a stream for each lane. {@link Streams} seeds it. */
public final class Xoshiro {
    /** Longs of state. */
    public static final int WORDS = 4;

    public static final long LOW = 0xffffffffL;

    private Xoshiro() {}

    /** Puts the next {@code count} draws of the stream at {@code at} into the start of {@code work}. */
    public static void fill(long[] streams, int at, int width, long[] work, int count) {
        fill(streams, at, width, work, 0, 1, count);
    }

    /** The same into every {@code step}th item of {@code work} from {@code first} on. */
    public static void fill(long[] streams, int at, int width, long[] work, int first, int step, int count) {
        long s0 = streams[at];
        long s1 = streams[at + width];
        long s2 = streams[at + 2 * width];
        long s3 = streams[at + 3 * width];
        for (int i = 0; i < count; i++) {
            work[first + i * step] = rotate(s0 + s3, 23) + s0;
            long shifted = s1 << 17;
            s2 ^= s0;
            s3 ^= s1;
            s1 ^= s2;
            s0 ^= s3;
            s2 ^= shifted;
            s3 = rotate(s3, 45);
        }
        streams[at] = s0;
        streams[at + width] = s1;
        streams[at + 2 * width] = s2;
        streams[at + 3 * width] = s3;
    }

    private static long rotate(long x, int left) {
        return (x << left) | ((x >> (64 - left)) & ((1L << left) - 1));
    }

    /**
     * Reads a draw as a fraction in [0, 1) and multiplies it by n. The result, in 32.32 fixed point, serves twice: see
     * {@link #index} and {@link #chance}. Using all 64 bits keeps the relative bias of the index under n/2^64.
     */
    public static long scale(long draw, int n) {
        return ((draw >> 32) & LOW) * n + (((draw & LOW) * n) >> 32);
    }

    /** The whole part of a scaled draw: uniform below n. */
    public static int index(long scaled) {
        return (int) (scaled >> 32);
    }

    /** The fractional part of a scaled draw: uniform below {@link Rule#ONE}, whatever the index. */
    public static int chance(long scaled) {
        return (int) (scaled >> (32 - Rule.BITS)) & (Rule.ONE - 1);
    }
}
