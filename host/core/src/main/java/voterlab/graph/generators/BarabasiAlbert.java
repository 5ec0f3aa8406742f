package voterlab.graph.generators;

import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.network.Network;
import voterlab.graph.network.NetworkBuilder;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.input.Recipe;

/** Preferential attachment: from a clique of m + 1 nodes, each new node links to m = k/2 different older ones. */
record BarabasiAlbert(int nodes, int k) implements Generator {

    static Generator parse(String text) {
        Recipe recipe = new Recipe(text, "ba:n=10000,k=8", "seed");
        int n = Generator.nodes(recipe.integer("n"));
        double k = Generator.meanDegree(recipe.real("k"), n);
        if (k % 2 != 0) {
            throw new InputException("A Barabási–Albert graph needs an even mean degree k, not " + Numbers.show(k)
                    + ": each new node brings k/2 edges.");
        }
        return new BarabasiAlbert(n, (int) k);
    }

    @Override
    public double edges() {
        return (double) nodes * k / 2;
    }

    @Override
    public String recipe() {
        return "ba:n=" + nodes + ",k=" + k;
    }

    @Override
    public Network draw(UniformRandomProvider random) {
        int m = k / 2;
        NetworkBuilder builder = new NetworkBuilder((long) edges());
        for (int node = 1; node <= m; node++) {
            for (int other = 0; other < node; other++) {
                builder.add(other, node);
            }
        }
        int[] lastChosenBy = new int[nodes];
        for (int node = m + 1; node < nodes; node++) {
            // A random end of an older edge is a node picked in proportion to its degree.
            int ends = builder.ends();
            while (builder.ends() < ends + 2 * m) {
                int other = builder.end(random.nextInt(ends));
                if (lastChosenBy[other] != node) {
                    lastChosenBy[other] = node;
                    builder.add(other, node);
                }
            }
        }
        return builder.build(nodes);
    }
}
