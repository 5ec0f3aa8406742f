package voterlab.graph.generators;

import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.network.Network;
import voterlab.graph.network.NetworkBuilder;
import voterlab.input.Numbers;
import voterlab.input.Recipe;

/** G(n, p) with p = k/(n - 1). */
final class ErdosRenyi {

    private ErdosRenyi() {}

    static Generator parse(String text) {
        Recipe recipe = new Recipe(text, "er:n=10000,k=8", "seed");
        int n = Generator.nodes(recipe.integer("n"));
        double k = Generator.meanDegree(recipe.real("k"), n);
        return new Generator("er:n=" + n + ",k=" + Numbers.spell(k), n, n * k / 2, true, random -> draw(n, k, random));
    }

    private static Network draw(int nodes, double k, UniformRandomProvider random) {
        NetworkBuilder builder = new NetworkBuilder((long) (nodes * k / 2 + 6 * Math.sqrt(nodes * k / 2)));
        linkWithin(0, nodes, k / (nodes - 1), random, builder);
        return builder.build(nodes);
    }

    /** Links each pair of the n nodes from {@code first} on with chance p. */
    static void linkWithin(int first, int n, double p, UniformRandomProvider random, NetworkBuilder builder) {
        double logAbsent = StrictMath.log1p(-p);
        long low = -1;
        int high = 1;
        while (p > 0) {
            low += step(logAbsent, random);
            while (low >= high && high < n) {
                low -= high++;
            }
            if (high >= n) {
                return;
            }
            builder.add(first + (int) low, first + high);
        }
    }

    /** From one edge to the next. The runs of absent ones are geometric. */
    static long step(double logAbsent, UniformRandomProvider random) {
        return 1 + (long) Math.min(StrictMath.log1p(-random.nextDouble()) / logAbsent, 0x1p62);
    }
}
