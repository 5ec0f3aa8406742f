package voterlab.graph.generators;

import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.network.Network;
import voterlab.graph.network.NetworkBuilder;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.input.Recipe;

/** A random k-regular graph, close to uniform when k is much less than n. */
record RandomRegular(int nodes, int k) implements Generator {

    static Generator parse(String text) {
        Recipe recipe = new Recipe(text, "rr:n=10000,k=8", "seed");
        int n = Generator.nodes(recipe.integer("n"));
        double k = Generator.meanDegree(recipe.real("k"), n);
        if (k != Math.rint(k)) {
            throw new InputException("A regular graph needs a whole degree k, not " + Numbers.show(k) + ".");
        }
        if (n * (long) k % 2 != 0) {
            throw new InputException(
                    "No regular graph has n = " + n + " and k = " + Numbers.show(k) + ": n·k must be even.");
        }
        return new RandomRegular(n, (int) k);
    }

    @Override
    public double edges() {
        return (double) nodes * k / 2;
    }

    @Override
    public String recipe() {
        return "rr:n=" + nodes + ",k=" + k;
    }

    @Override
    public Network draw(UniformRandomProvider random) {
        // A dense graph leaves no room to switch, so its complement is drawn.
        boolean dense = 2 * k > nodes - 1;
        int stubs = dense ? nodes - 1 - k : k;
        Pairing pairing;
        do {
            pairing = new Pairing(nodes, node -> node * stubs, stub -> stub / stubs, random);
        } while (!pairing.simplify());
        return dense ? complement(pairing) : pairing.build();
    }

    private Network complement(Pairing pairing) {
        NetworkBuilder builder = new NetworkBuilder((long) edges());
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
