package voterlab.kernels.bits;

/**
 * What the steps for more than a {@link TwoStep} have in common. Each run is first offered one change, by {@link Offers} or by
 * {@link ListedOffers}. If that comes from noise, the run takes it. Otherwise it counts the neighbours who pull that way, and takes it
 * with the chance that makes up the rate. Every choice is one of the {@link Deals}, so no two runs move together.
 */
public final class BitStep {
    /** Its slot of the job: the draws of an update. They are {@link #TWO_DRAWS} for a {@link TwoStep}, and no fewer than the planes. */
    public static final int DRAWS = Planes.OF_STEP;

    public static final int TWO_DRAWS = TwoStep.DRAWS;

    /** An update's draws after that of its node. It has them up to the last that its model needs. */
    static final int PULL = 1;

    public static final int KIND = 2;
    public static final int OTHER = 3;
    public static final int STRENGTH = 4;

    private BitStep() {}

    /** Gives the offered state to the runs that take it, and keeps the old one at {@code old}. */
    static void take(
            long[] bits,
            int item,
            int planes,
            long taken,
            long t0,
            long t1,
            long t2,
            long t3,
            long t4,
            long[] marks,
            int old) {
        take(bits, item, taken, t0, marks, old);
        if (planes > 1) {
            take(bits, item + 1, taken, t1, marks, old + 1);
        }
        if (planes > 2) {
            take(bits, item + 2, taken, t2, marks, old + 2);
        }
        if (planes > 3) {
            take(bits, item + 3, taken, t3, marks, old + 3);
        }
        if (planes > 4) {
            take(bits, item + 4, taken, t4, marks, old + 4);
        }
    }

    private static void take(long[] bits, int item, long taken, long offered, long[] marks, int old) {
        long own = bits[item];
        marks[old] = own;
        bits[item] = Planes.either(taken, own, offered);
    }
}
