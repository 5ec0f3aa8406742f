package voterlab.mechanisms.own;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The waits between the events of a Poisson process of rate 1, in blocks. A block's sum is drawn first. Its single waits are shares of that,
 * and are drawn only if they are needed, from a seed of the block's own. So skipping them changes no later number.
 */
final class Waits {
    static final int BLOCK = 128;

    private final UniformRandomProvider random;
    private final ContinuousSampler sums;
    private final double[] shares = new double[BLOCK];
    private double sum;
    private long seed;
    private double scale;
    private int taken;

    Waits(UniformRandomProvider random) {
        this.random = random;
        sums = AhrensDieterMarsagliaTsangGammaSampler.of(random, BLOCK, 1);
        skipBlock();
    }

    /** The sum of the block, or infinity if some of it has been taken. */
    double wholeBlock() {
        return taken == 0 ? sum : Double.POSITIVE_INFINITY;
    }

    void skipBlock() {
        sum = sums.sample();
        seed = random.nextLong();
        taken = 0;
    }

    double next() {
        if (taken == 0) {
            ZigguratSampler.Exponential exponentials = ZigguratSampler.Exponential.of(new SplitMix64(seed));
            double total = 0;
            for (int place = 0; place < BLOCK; place++) {
                shares[place] = exponentials.sample();
                total += shares[place];
            }
            scale = sum / total;
        }
        double wait = shares[taken] * scale;
        if (++taken == BLOCK) {
            skipBlock();
        }
        return wait;
    }
}
