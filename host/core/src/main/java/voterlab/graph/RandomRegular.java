package voterlab.graph;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;

/**
 * A random k-regular graph: stubs are paired at random, and each of the about k²/4 loops and repeats is then switched
 * with a random edge. That is close to uniform when k is much less than n.
 */
final class RandomRegular {
    private static final int TRIES_PER_SWITCH = 1000;

    private final int k;
    private final UniformRandomProvider random;
    /** Node i has the stubs from i·k up to (i + 1)·k. */
    private final int[] partner;

    private RandomRegular(int n, int k, UniformRandomProvider random) {
        this.k = k;
        this.random = random;
        int[] stubs = PermutationSampler.natural(n * k);
        PermutationSampler.shuffle(random, stubs);
        partner = new int[stubs.length];
        for (int i = 0; i < stubs.length; i += 2) {
            join(stubs[i], stubs[i + 1]);
        }
    }

    static Network draw(int n, int k, UniformRandomProvider random) {
        // A dense graph leaves no room to switch, so its complement is drawn.
        boolean dense = 2 * k > n - 1;
        RandomRegular pairing;
        do {
            pairing = new RandomRegular(n, dense ? n - 1 - k : k, random);
        } while (!pairing.simplify(n));
        NetworkBuilder builder = new NetworkBuilder((long) n * k / 2);
        if (dense) {
            pairing.addComplement(n, builder);
        } else {
            pairing.addEdges(builder);
        }
        return builder.build(n);
    }

    private void join(int a, int b) {
        partner[a] = b;
        partner[b] = a;
    }

    private boolean simplify(int n) {
        int[] lastSeenFrom = new int[n];
        Arrays.fill(lastSeenFrom, -1);
        for (int stub = 0; stub < partner.length; stub++) {
            int node = stub / k;
            int other = partner[stub] / k;
            if ((other == node || lastSeenFrom[other] == node) && !switchAway(stub)) {
                return false;
            }
            lastSeenFrom[partner[stub] / k] = node;
        }
        return true;
    }

    /** Turns the edges a-b and c-d into a-c and b-d, where that makes no loop or repeat. */
    private boolean switchAway(int a) {
        int b = partner[a];
        for (int tries = 0; tries < TRIES_PER_SWITCH; tries++) {
            int c = random.nextInt(partner.length);
            int d = partner[c];
            if (c / k != d / k && canLink(a / k, c / k) && canLink(b / k, d / k)) {
                join(a, c);
                join(b, d);
                return true;
            }
        }
        return false;
    }

    private boolean canLink(int node, int other) {
        for (int stub = node * k; stub < (node + 1) * k; stub++) {
            if (partner[stub] / k == other) {
                return false;
            }
        }
        return node != other;
    }

    private void addEdges(NetworkBuilder builder) {
        for (int stub = 0; stub < partner.length; stub++) {
            if (stub < partner[stub]) {
                builder.add(stub / k, partner[stub] / k);
            }
        }
    }

    private void addComplement(int n, NetworkBuilder builder) {
        int[] lastSeenFrom = new int[n];
        for (int node = 1; node < n; node++) {
            for (int stub = node * k; stub < (node + 1) * k; stub++) {
                lastSeenFrom[partner[stub] / k] = node;
            }
            for (int other = 0; other < node; other++) {
                if (lastSeenFrom[other] != node) {
                    builder.add(other, node);
                }
            }
        }
    }
}
