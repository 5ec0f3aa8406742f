package voterlab.random;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/** Gives opinions to nodes in a random order. */
public final class Arrangement {
    private Arrangement() {}

    /** So many nodes of each opinion, in a uniformly random order. */
    public static short[] shuffled(int[] counts, UniformRandomProvider random) {
        short[] opinions = new short[Arrays.stream(counts).sum()];
        int from = 0;
        for (int a = 0; a < counts.length; a++) {
            Arrays.fill(opinions, from, from + counts[a], (short) a);
            from += counts[a];
        }
        return ArraySampler.shuffle(random, opinions);
    }
}
