package voterlab.engine.families.lanes;

import java.util.Arrays;
import java.util.stream.IntStream;
import voterlab.graph.network.Network;
import voterlab.kernels.lanes.Picks;

/**
 * How {@link voterlab.kernels.lanes.Shortcuts} split the chance step · x^q for q up to 1.
 *
 * @param copies in how many of {@link Picks#COPY_STEPS} ticks nothing is counted
 * @param secondLooks how many of those look at two neighbours
 */
record RateSplit(double q, double step, int copies, int secondLooks) {
    private static final int STEPS = Picks.COPY_STEPS;

    /** The one that counts least often. */
    static RateSplit of(Network network, int opinions, double q, double step) {
        // Up to 1/Λ no rest is negative, and up to q a node's rests add up to no more than the ticks that are left.
        RateSplit best = new RateSplit(q, step, (int) (Math.min(q, step) * STEPS), 0);
        if (opinions > 2 || q == 1) {
            return best;
        }
        double[] shares = network.degrees()
                .distinct()
                .boxed()
                .flatMapToDouble(k -> IntStream.range(1, k).mapToDouble(n -> (double) n / k))
                .toArray();
        double[] chances = Arrays.stream(shares).map(x -> StrictMath.pow(x, q)).toArray();
        for (int secondLooks = 1; secondLooks < STEPS; secondLooks++) {
            // The cheap ticks must not take more than the chance to flip, nor more than the chance to stay.
            double plain = STEPS - 1 - secondLooks;
            for (int i = 0; i < shares.length; i++) {
                double x = shares[i];
                plain = Math.min(plain, (STEPS * chances[i] - secondLooks * x * (2 - x)) / x);
                plain = Math.min(plain, STEPS * (1 - chances[i]) / (1 - x) - secondLooks * (1 - x));
            }
            if (plain >= 0 && secondLooks + (int) plain > best.copies) {
                best = new RateSplit(q, step, secondLooks + (int) plain, secondLooks);
            }
        }
        return best;
    }

    /** The chance to take up an opinion of share x in a tick that counts. */
    double rest(double x) {
        double cheap = (copies - secondLooks) * x + secondLooks * x * (2 - x);
        return copies == STEPS ? 0 : (STEPS * step * StrictMath.pow(x, q) - cheap) / (STEPS - copies);
    }
}
