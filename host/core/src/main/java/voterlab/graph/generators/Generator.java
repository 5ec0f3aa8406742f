package voterlab.graph.generators;

import java.util.Map;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.network.Network;
import voterlab.graph.network.NetworkBuilder;
import voterlab.input.InputException;
import voterlab.input.Numbers;

/** A family of graphs with its settings, checked. */
public interface Generator {
    /** By the word that starts their recipes. */
    static Map<String, Function<String, Generator>> families() {
        return Map.of(
                "er",
                ErdosRenyi::parse,
                "rr",
                RandomRegular::parse,
                "ba",
                BarabasiAlbert::parse,
                "ring",
                WattsStrogatz::ring,
                "ws",
                WattsStrogatz::parse,
                "lattice",
                Lattice::square,
                "cubic",
                Lattice::cubic,
                "config",
                DegreeSequence::parse,
                "powerlaw",
                PowerLaw::parse,
                "sbm",
                BlockModel::parse);
    }

    int nodes();

    /** About how many. */
    double edges();

    /** Its one spelling, without a seed. */
    String recipe();

    default boolean isRandom() {
        return true;
    }

    Network draw(UniformRandomProvider random);

    static int nodes(long n) {
        if (n < 2 || n > NetworkBuilder.MAX_NODES) {
            throw new InputException(
                    "The number of nodes n must be from 2 to " + NetworkBuilder.MAX_NODES + ", not " + n + ".");
        }
        return (int) n;
    }

    static double meanDegree(double k, int n) {
        InputException.unless(
                k > 0 && k <= n - 1,
                "The mean degree k must be above 0 and at most n - 1 = " + (n - 1) + ", not " + Numbers.show(k) + ".");
        return k;
    }

    static double chance(double p) {
        InputException.unless(p >= 0 && p <= 1, "The chance p must be from 0 to 1, not " + Numbers.show(p) + ".");
        return p;
    }
}
