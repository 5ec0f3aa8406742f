package voterlab.kernels;

/**
 * The threads of a work group, which wait for each other at barriers and share a {@code local} array. Their kernel is cut into
 * <em>phases</em> at the barriers, and a device runs each thread so:
 *
 * <pre>
 * BEGIN, barrier
 * while (own[MORE] != 0) { for each phase of a round, from 0: the phase, barrier; then NEXT }
 * SUM_UP, barrier, FINISH
 * </pre>
 *
 * <p>{@code own} is what a thread keeps from phase to phase. All threads of a team must agree on {@code own[MORE]}.
 */
public final class Team {
    public static final int BEGIN = -1;
    public static final int NEXT = -2;
    public static final int SUM_UP = -3;
    public static final int FINISH = -4;

    /** The length of {@code own}, and the items of it that all kernels use. */
    public static final int OWN = 8;

    public static final int MORE = 0;
    public static final int ROUND = 1;

    /** The most threads of a team, whose numbers then fit a byte. */
    public static final int LARGEST = 256;

    /** The length of {@code local}. It has bytes because TornadoVM indexes a local array of ints wrongly in any method but the one that makes it. */
    public static final int LOCAL = 1 << 14;

    /**
     * So many items are for flags, and the rest are slots. Item 0 takes the stores of threads that have nothing to say, because
     * PoCL can hang where a branch is next to a barrier.
     */
    public static final int FLAGS = 3;

    private Team() {}

    /** The slot of {@code local} that stands for a place in memory. Several share one. */
    public static int slot(int place) {
        return Math.max((place ^ (place >> 14)) & (LOCAL - 1), FLAGS);
    }

    /**
     * A number from 0 to 255. TornadoVM keeps what follows from a byte in 8 bits, and loses track of its sign. So the offset is one that the mask
     * cannot be optimized away for, and the product and the shift, which cancel, keep the sum in a long.
     */
    public static int get(byte[] local, int item) {
        return (int) ((((local[item] + 384L) & 255) * 0x101) >> 8);
    }

    public static void put(byte[] local, int item, int value) {
        local[item] = (byte) (value - 128);
    }

    /** All ones if a flag has the number of this round, as far as a byte can tell, or else 0. */
    public static int isRound(byte[] local, int flag, int round) {
        return Rule.equal(get(local, flag), round & (LARGEST - 1));
    }
}
