package voterlab.graph.generators;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import voterlab.graph.network.Network;
import voterlab.input.InputException;
import voterlab.input.Memory;
import voterlab.input.Numbers;
import voterlab.input.Recipe;

/** The configuration model with degrees drawn from P_k ∝ k^-gamma. By default they stop at √n, which keeps it uncorrelated. */
record PowerLaw(int nodes, double gamma, int min, int max) implements Generator {

    static Generator parse(String text) {
        Recipe recipe = new Recipe(text, "powerlaw:n=10000,gamma=2.5,min=3", "max", "seed");
        int n = Generator.nodes(recipe.integer("n"));
        double gamma = recipe.real("gamma");
        int min = recipe.integer("min");
        int max = recipe.has("max") ? recipe.integer("max") : (int) Math.sqrt(n);
        if (!(gamma > 0 && gamma <= 10) || min < 1 || min >= max || max > n - 1) {
            throw new InputException("A power law needs gamma above 0 and up to 10, and 1 <= min < max <= n - 1. In "
                    + text + ", max is " + max + ".");
        }
        Memory.require(16.0 * max, "The graph " + text);
        return new PowerLaw(n, gamma, min, max);
    }

    private double[] weights() {
        return IntStream.rangeClosed(min, max)
                .mapToDouble(k -> StrictMath.pow((double) k / min, -gamma))
                .toArray();
    }

    @Override
    public double edges() {
        double[] weights = weights();
        return nodes
                * IntStream.rangeClosed(min, max)
                        .mapToDouble(k -> k * weights[k - min])
                        .sum()
                / Arrays.stream(weights).sum()
                / 2;
    }

    @Override
    public String recipe() {
        return "powerlaw:n=" + nodes + ",gamma=" + Numbers.spell(gamma) + ",min=" + min + ",max=" + max;
    }

    @Override
    public Network draw(UniformRandomProvider random) {
        DiscreteSampler law = GuideTableDiscreteSampler.of(random, weights());
        int[] degrees = law.samples(nodes).map(above -> min + above).toArray();
        // Each edge has two ends, so the last node draws again until the sum is even.
        long others = Arrays.stream(degrees, 0, nodes - 1).asLongStream().sum();
        while ((others + degrees[nodes - 1]) % 2 != 0) {
            degrees[nodes - 1] = min + law.sample();
        }
        return new DegreeSequence(degrees).draw(random);
    }
}
