package voterlab.graph.generators;

import static java.util.Map.entry;
import static voterlab.input.InputException.unless;

import java.util.Map;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.network.Network;
import voterlab.graph.network.NetworkBuilder;
import voterlab.input.Numbers;

/**
 * A family of graphs with its settings, checked.
 *
 * @param recipe its one spelling, without a seed
 * @param edges about how many
 */
public record Generator(
        String recipe, int nodes, double edges, boolean isRandom, Function<UniformRandomProvider, Network> draw) {
    /** By the word that starts their recipes. */
    public static final Map<String, Function<String, Generator>> FAMILIES = Map.ofEntries(
            entry("er", ErdosRenyi::parse),
            entry("gnm", RandomSubsets::graph),
            entry("hypergraph", RandomSubsets::hypergraph),
            entry("rr", RandomRegular::parse),
            entry("ba", BarabasiAlbert::parse),
            entry("ring", WattsStrogatz::parse),
            entry("ws", WattsStrogatz::parse),
            entry("lattice", Lattice::parse),
            entry("cubic", Lattice::parse),
            entry("config", DegreeSequence::parse),
            entry("powerlaw", DegreeSequence::powerLaw),
            entry("sbm", BlockModel::parse));

    public static int nodes(long n) {
        int most = NetworkBuilder.MAX_NODES;
        unless(n >= 2 && n <= most, "The number of nodes n must be from 2 to " + most + ", not " + n + ".");
        return (int) n;
    }

    static double meanDegree(double k, int n) {
        String rule = "The mean degree k must be above 0 and at most n - 1 = " + (n - 1);
        unless(k > 0 && k <= n - 1, rule + ", not " + Numbers.show(k) + ".");
        return k;
    }

    static double chance(double p) {
        unless(p >= 0 && p <= 1, "The chance p must be from 0 to 1, not " + Numbers.show(p) + ".");
        return p;
    }
}
