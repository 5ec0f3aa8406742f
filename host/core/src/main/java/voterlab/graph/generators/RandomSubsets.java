package voterlab.graph.generators;

import static voterlab.input.InputException.unless;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.LongHashSet;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.network.EdgeOptions;
import voterlab.graph.network.Labels;
import voterlab.graph.network.NetworkBuilder;
import voterlab.graph.network.StructureBuilder;
import voterlab.input.Numbers;
import voterlab.input.Recipe;

/** So many different sets of nodes of one size, each such choice equally likely: G(n, m), and the uniform random hypergraph. */
final class RandomSubsets {
    private RandomSubsets() {}

    static Generator graph(String text) {
        Recipe recipe = new Recipe(text, "gnm:n=10000,m=40000", "seed");
        int n = Generator.nodes(recipe.integer("n"));
        long m = checked(recipe.whole("m"), n, 2, "The number of edges m");
        return new Generator("gnm:n=" + n + ",m=" + m, n, (double) m, true, random -> {
            NetworkBuilder builder = new NetworkBuilder(m);
            draw(n, 2, m, random, pair -> builder.add(pair[0], pair[1]));
            return builder.build(n);
        });
    }

    /** A node is in k hyperedges on average. */
    static Generator hypergraph(String text) {
        Recipe recipe = new Recipe(text, "hypergraph:n=10000,size=3,k=8", "seed");
        int n = Generator.nodes(recipe.integer("n"));
        int size = Numbers.inRange("size", recipe.integer("size"), 2, Math.min(n, 1000));
        double k = recipe.real("k");
        long m = checked(Math.round(n * k / size), n, size, "The number of hyperedges n·k/size");
        String name = "hypergraph:n=" + n + ",size=" + size + ",k=" + Numbers.spell(k);
        return new Generator(name, n, (double) m * size * (size - 1) / 2, true, random -> {
            StructureBuilder builder = new StructureBuilder(StructureBuilder.Kind.HYPEREDGES, 0);
            draw(n, size, m, random, builder::add);
            return builder.build(Labels.numbered(n), new EdgeOptions(false, false, null), List.of());
        });
    }

    private static long checked(long sets, int nodes, int size, String what) {
        double most = CombinatoricsUtils.binomialCoefficientDouble(nodes, size);
        String range = " must be from 1 to " + (most < 1e15 ? Numbers.spell(most) : Numbers.show(most));
        unless(sets >= 1 && sets <= most, what + range + ", not " + sets + ".");
        return sets;
    }

    private static void draw(int nodes, int size, long sets, UniformRandomProvider random, Consumer<int[]> action) {
        int[] pool = IntStream.range(0, nodes).toArray();
        LongHashSet drawn = new LongHashSet();
        while (drawn.size() < sets) {
            // The first steps of a shuffle. Two sets have the same hash with a chance of 2^-64.
            long hash = 0;
            for (int place = 0; place < size; place++) {
                ArrayUtils.swap(pool, place, random.nextInt(place, nodes));
                hash += BitMixer.mix64(pool[place] + 1L);
            }
            if (drawn.add(hash)) {
                action.accept(Arrays.copyOf(pool, size));
            }
        }
    }
}
