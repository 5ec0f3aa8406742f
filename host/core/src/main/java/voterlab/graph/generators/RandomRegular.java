package voterlab.graph.generators;

import static voterlab.input.InputException.unless;

import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.network.Network;
import voterlab.graph.network.NetworkBuilder;
import voterlab.input.Numbers;
import voterlab.input.Recipe;

/** A random k-regular graph, close to uniform when k is much less than n. */
final class RandomRegular {

    private RandomRegular() {}

    static Generator parse(String text) {
        Recipe recipe = new Recipe(text, "rr:n=10000,k=8", "seed");
        int n = Generator.nodes(recipe.integer("n"));
        double k = Generator.meanDegree(recipe.real("k"), n);
        unless(k == Math.rint(k), "A regular graph needs a whole degree k, not " + Numbers.show(k) + ".");
        boolean isEven = n * (long) k % 2 == 0;
        unless(isEven, "No regular graph has n = " + n + " and k = " + Numbers.show(k) + ": n·k must be even.");
        return new Generator("rr:n=" + n + ",k=" + (int) k, n, n * k / 2, true, random -> draw(n, (int) k, random));
    }

    private static Network draw(int nodes, int k, UniformRandomProvider random) {
        // A dense graph leaves no room to switch, so its complement is drawn.
        boolean dense = 2 * k > nodes - 1;
        int stubs = dense ? nodes - 1 - k : k;
        StubMatching pairing;
        do {
            pairing = new StubMatching(nodes, node -> node * stubs, stub -> stub / stubs, random);
        } while (!pairing.simplify());
        return dense ? complement(nodes, k, pairing) : pairing.build();
    }

    private static Network complement(int nodes, int k, StubMatching pairing) {
        NetworkBuilder builder = new NetworkBuilder((long) nodes * k / 2);
        int[] lastSeenFrom = new int[nodes];
        for (int node = 1; node < nodes; node++) {
            for (int other : pairing.neighbours(node).toArray()) {
                lastSeenFrom[other] = node;
            }
            for (int other = 0; other < node; other++) {
                if (lastSeenFrom[other] != node) {
                    builder.add(other, node);
                }
            }
        }
        return builder.build(nodes);
    }
}
