package voterlab.graph.generators;

import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.network.Network;
import voterlab.graph.network.NetworkBuilder;
import voterlab.input.Numbers;
import voterlab.input.Recipe;

/** G(n, p) with p = k/(n - 1). */
record ErdosRenyi(int nodes, double k) implements Generator {

    static Generator parse(String text) {
        Recipe recipe = new Recipe(text, "er:n=10000,k=8", "seed");
        int n = Generator.nodes(recipe.integer("n"));
        return new ErdosRenyi(n, Generator.meanDegree(recipe.real("k"), n));
    }

    @Override
    public double edges() {
        return nodes * k / 2;
    }

    @Override
    public String recipe() {
        return "er:n=" + nodes + ",k=" + Numbers.spell(k);
    }

    @Override
    public Network draw(UniformRandomProvider random) {
        NetworkBuilder builder = new NetworkBuilder((long) (edges() + 6 * Math.sqrt(edges())));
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
