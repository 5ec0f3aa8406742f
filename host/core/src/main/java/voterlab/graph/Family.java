package voterlab.graph;

import org.apache.commons.rng.UniformRandomProvider;
import voterlab.input.InputException;
import voterlab.input.Numbers;

/** The families of random graphs, each of n nodes and mean degree k. */
enum Family {
    ERDOS_RENYI("er"),
    RANDOM_REGULAR("rr"),
    BARABASI_ALBERT("ba");

    final String word;

    Family(String word) {
        this.word = word;
    }

    void check(int n, double k) {
        String degree = Numbers.show(k);
        if (!(k > 0 && k <= n - 1)) {
            throw new InputException(
                    "The mean degree k must be above 0 and at most n - 1 = " + (n - 1) + ", not " + degree + ".");
        }
        if (this == RANDOM_REGULAR && k != Math.rint(k)) {
            throw new InputException("A regular graph needs a whole degree k, not " + degree + ".");
        }
        if (this == RANDOM_REGULAR && n * (long) k % 2 != 0) {
            throw new InputException("No regular graph has n = " + n + " and k = " + degree + ": n·k must be even.");
        }
        if (this == BARABASI_ALBERT && k % 2 != 0) {
            throw new InputException("A Barabási–Albert graph needs an even mean degree k, not " + degree
                    + ": each new node brings k/2 edges.");
        }
        if (n * k / 2 > NetworkBuilder.MAX_EDGES) {
            throw new InputException("n·k/2 must be at most " + NetworkBuilder.MAX_EDGES + " edges.");
        }
    }

    Network draw(int n, double k, UniformRandomProvider random) {
        return switch (this) {
            case ERDOS_RENYI -> ErdosRenyi.draw(n, k, random);
            case RANDOM_REGULAR -> RandomRegular.draw(n, (int) k, random);
            case BARABASI_ALBERT -> BarabasiAlbert.draw(n, (int) k, random);
        };
    }
}
