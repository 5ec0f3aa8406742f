package voterlab.graph.generators;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;
import voterlab.graph.network.Network;
import voterlab.graph.network.NetworkBuilder;

/**
 * The configuration model: stubs are paired at random, and each loop and repeat is then switched with a random edge. The
 * degrees are kept exactly, and the draw is close to uniform when few edges need switching.
 */
final class StubMatching {
    private static final int TRIES_PER_SWITCH = 1000;

    private final int nodes;
    /** Node i has the stubs from firstStub(i) up to firstStub(i + 1). */
    private final IntUnaryOperator firstStub;

    private final IntUnaryOperator owner;
    private final UniformRandomProvider random;
    private final int[] partner;

    StubMatching(int nodes, IntUnaryOperator firstStub, IntUnaryOperator owner, UniformRandomProvider random) {
        this.nodes = nodes;
        this.firstStub = firstStub;
        this.owner = owner;
        this.random = random;
        int[] stubs = PermutationSampler.natural(firstStub.applyAsInt(nodes));
        PermutationSampler.shuffle(random, stubs);
        partner = new int[stubs.length];
        for (int i = 0; i < stubs.length; i += 2) {
            join(stubs[i], stubs[i + 1]);
        }
    }

    private void join(int a, int b) {
        partner[a] = b;
        partner[b] = a;
    }

    private int nodeOf(int stub) {
        return owner.applyAsInt(stub);
    }

    /** The nodes that a node's stubs lead to. */
    IntStream neighbours(int node) {
        return IntStream.range(firstStub.applyAsInt(node), firstStub.applyAsInt(node + 1))
                .map(stub -> nodeOf(partner[stub]));
    }

    /** Says whether every loop and repeat could be switched away. */
    boolean simplify() {
        int[] lastSeenFrom = new int[nodes];
        Arrays.fill(lastSeenFrom, -1);
        for (int stub = 0; stub < partner.length; stub++) {
            int node = nodeOf(stub);
            int other = nodeOf(partner[stub]);
            if ((other == node || lastSeenFrom[other] == node) && !switchAway(stub)) {
                return false;
            }
            lastSeenFrom[nodeOf(partner[stub])] = node;
        }
        return true;
    }

    /** Turns the edges a-b and c-d into a-c and b-d, where that makes no loop or repeat. */
    private boolean switchAway(int a) {
        int b = partner[a];
        for (int tries = 0; tries < TRIES_PER_SWITCH; tries++) {
            int c = random.nextInt(partner.length);
            int d = partner[c];
            if (nodeOf(c) != nodeOf(d) && canLink(nodeOf(a), nodeOf(c)) && canLink(nodeOf(b), nodeOf(d))) {
                join(a, c);
                join(b, d);
                return true;
            }
        }
        return false;
    }

    private boolean canLink(int node, int other) {
        int fewer = degree(node) <= degree(other) ? node : other;
        return node != other && neighbours(fewer).noneMatch(neighbour -> neighbour == node + other - fewer);
    }

    private int degree(int node) {
        return firstStub.applyAsInt(node + 1) - firstStub.applyAsInt(node);
    }

    Network build() {
        NetworkBuilder builder = new NetworkBuilder(partner.length / 2);
        for (int stub = 0; stub < partner.length; stub++) {
            if (stub < partner[stub]) {
                builder.add(nodeOf(stub), nodeOf(partner[stub]));
            }
        }
        return builder.build(nodes);
    }
}
