package voterlab.graph.generators;

import static voterlab.input.InputException.unless;

import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.network.Network;
import voterlab.graph.network.NetworkBuilder;
import voterlab.input.Numbers;
import voterlab.input.Recipe;

/** Preferential attachment: from a clique of m + 1 nodes, each new node links to m = k/2 different older ones. */
final class BarabasiAlbert {

    private BarabasiAlbert() {}

    static Generator parse(String text) {
        Recipe recipe = new Recipe(text, "ba:n=10000,k=8", "seed");
        int n = Generator.nodes(recipe.integer("n"));
        double k = Generator.meanDegree(recipe.real("k"), n);
        String problem = "A Barabási–Albert graph needs an even mean degree k, not " + Numbers.show(k);
        unless(k % 2 == 0, problem + ": each new node brings k/2 edges.");
        return new Generator("ba:n=" + n + ",k=" + (int) k, n, n * k / 2, true, random -> draw(n, (int) k / 2, random));
    }

    private static Network draw(int nodes, int m, UniformRandomProvider random) {

        NetworkBuilder builder = new NetworkBuilder((long) nodes * m);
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
