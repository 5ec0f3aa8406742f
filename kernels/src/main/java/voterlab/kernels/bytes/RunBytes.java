package voterlab.kernels.bytes;

import voterlab.kernels.Job;

/**
 * The layout of the kernels that give each run a byte. A lane is a word, which holds one node of {@link #RUNS} runs. A byte
 * has the opinion, and its top bit is set for a zealot.
 */
public final class RunBytes {
    /** This family's slot of the job: 1 when nothing can end, so that no tick needs noting. */
    public static final int EVENTLESS = Job.OF_FAMILY;

    public static final int RUNS = 8;

    /** An update costs a pass over the neighbours for each opinion, so beyond this a lane for each run is as fast. */
    public static final int OPINIONS = 32;

    public static final int ZEALOT = 0x80;

    /** The most that a byte can count. */
    public static final int MAX_COUNT = 255;

    /** 1 in each byte. */
    static final long ONES = 0x0101010101010101L;

    /** Six in each byte, so that no sum reaches the sign: OpenCL C leaves such an overflow undefined. */
    static final long OPINION_BITS = 0x3f * ONES;

    private RunBytes() {}

    public static int of(long word, int run) {
        return (int) (word >> (run << 3)) & 0xff;
    }

    public static int opinion(long word, int run) {
        return of(word, run) & (ZEALOT - 1);
    }

    /** The word with one run's byte replaced. */
    public static long with(long word, int run, int value) {
        return word ^ ((long) (of(word, run) ^ value) << (run << 3));
    }

    /** 1 in each byte in which the opinions differ. */
    static long differing(long one, long other) {
        return ((((one ^ other) & OPINION_BITS) + OPINION_BITS) >> 6) & ONES;
    }

    /** Sets all bits of each byte that is 1. */
    static long mask(long ones) {
        return (ones << 8) - ones;
    }

    static long everywhere(int value) {
        long two = value | (value << 8);
        long four = two | (two << 16);
        return four | (four << 32);
    }
}
