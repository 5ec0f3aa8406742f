package voterlab.graph.generators;

import static voterlab.input.InputException.unless;

import com.carrotsearch.hppc.LongHashSet;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.network.Network;
import voterlab.graph.network.NetworkBuilder;
import voterlab.input.Memory;
import voterlab.input.Numbers;
import voterlab.input.Recipe;

/**
 * A ring in which each node has k/2 neighbours on either side. With chance p, each edge then has its far end moved to a
 * random node, where that makes no loop or repeat.
 */
record WattsStrogatz(int nodes, int k, double p) {

    static Generator parse(String text) {
        boolean isRandom = Recipe.word(text).equals("ws");
        Recipe recipe =
                isRandom ? new Recipe(text, "ws:n=10000,k=8,p=0.1", "seed") : new Recipe(text, "ring:n=1000", "k");
        double k = isRandom || recipe.has("k") ? recipe.real("k") : 2;
        double p = isRandom ? Generator.chance(recipe.real("p")) : 0;
        int n = Generator.nodes(recipe.integer("n"));
        unless(
                Generator.meanDegree(k, n) % 2 == 0,
                "A ring needs an even degree k, not " + Numbers.show(k) + ": half of the neighbours are on each side.");
        String spelled = recipe.word() + ":n=" + n + ",k=" + (int) k + (isRandom ? ",p=" + Numbers.spell(p) : "");
        return new Generator(spelled, n, n * k / 2, isRandom, random -> {
            Memory.require(32 * p * n * k, "The graph " + spelled);
            return new WattsStrogatz(n, (int) k, p).draw(random);
        });
    }

    private Network draw(UniformRandomProvider random) {

        NetworkBuilder builder = new NetworkBuilder((long) nodes * k / 2);
        // The pairs that are linked where the ring has them apart, or the other way round.
        LongHashSet changed = new LongHashSet();
        int[] degrees = new int[nodes];
        Arrays.fill(degrees, k);
        for (int reach = 1; reach <= k / 2; reach++) {
            for (int node = 0; node < nodes; node++) {
                int other = (node + reach) % nodes;
                if (random.nextDouble() < p && degrees[node] < nodes - 1) {
                    int old = other;
                    do {
                        other = random.nextInt(nodes);
                    } while (other == node || areNear(node, other) != changed.contains(pair(node, other)));
                    changed.add(pair(node, old));
                    if (!changed.remove(pair(node, other))) {
                        changed.add(pair(node, other));
                    }
                    degrees[old]--;
                    degrees[other]++;
                }
                builder.add(node, other);
            }
        }
        return builder.build(nodes);
    }

    private boolean areNear(int a, int b) {
        return Math.min(Math.abs(a - b), nodes - Math.abs(a - b)) <= k / 2;
    }

    private long pair(int a, int b) {
        return (long) Math.min(a, b) * nodes + Math.max(a, b);
    }
}
