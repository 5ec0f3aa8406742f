package voterlab.events;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/**
 * When which node is tried. Each node's tries are a Poisson process, at a rate that its own rates do not pass, and a try changes it with
 * the chance that makes up for the rest. While much is going on, all nodes have the same rate. Once few tries succeed, a {@link WeightedSampler} gives
 * each a rate that follows its own bound.
 */
final class Thinning {
    /** The method is chosen again after as many tries as there are nodes, or so many. */
    private static final int LEAST_ROUND = 512;

    private final int size;
    private final UniformRandomProvider random;
    private final ZigguratSampler.Exponential waits;
    private final Bounds bounds;

    /** About how many tries it costs to keep weights by node up to date after an event. */
    private final double upkeep;

    private final int round;
    private @Nullable WeightedSampler weights;

    /** The rate of every node without weights by node, and the mean wait for the next try then. */
    private double most;

    private double meanWait;

    private int left;
    private int events;
    private double roundStart;

    /** The time of the next try, and after {@link #pick}, a uniform number from 0 up to its node's rate. */
    double time;

    double mark;

    /** Bounds on a node's rates, which hold until the tries are told otherwise. */
    interface Bounds {
        /** Whatever the node and its neighbours hold. */
        double always(int node);

        double now(int node);
    }

    /** An infinite {@code upkeep} keeps it from ever taking weights by node. */
    Thinning(int size, UniformRandomProvider random, Bounds bounds, double upkeep) {
        this.size = size;
        this.random = random;
        this.bounds = bounds;
        this.upkeep = upkeep;
        waits = ZigguratSampler.Exponential.of(random);
        round = Math.max(LEAST_ROUND, size);
        left = round;
    }

    /** Forgets the next try, and plans one for new rates. */
    void restart(double now) {
        time = now;
        rebuild(weights != null);
        advance();
    }

    private void rebuild(boolean byNode) {
        most = 0;
        for (int node = 0; node < size; node++) {
            most = Math.max(most, bounds.always(node));
        }
        fill(byNode);
    }

    private void fill(boolean byNode) {
        meanWait = 1 / (most * size);
        weights = byNode ? new WeightedSampler(size, most) : null;
        for (int node = 0; weights != null && node < size; node++) {
            weights.put(node, bounds.now(node));
        }
    }

    int pick() {
        if (weights != null) {
            int node = weights.at(random.nextLong());
            mark = random.nextDouble() * weights.weight(node);
            return node;
        }
        // The whole part of one draw times N is the node, and its fraction the mark.
        long draw = random.nextLong();
        mark = ((draw * size) >>> 11) * 0x1p-53 * most;
        return (int) Math.unsignedMultiplyHigh(draw, size);
    }

    /** Whether it needs to hear of each node whose rates may have risen. */
    boolean followsNodes() {
        return weights != null;
    }

    /** Takes a new bound, which may be lower. */
    void set(int node, double bound) {
        if (weights != null) {
            weights.put(node, bound);
        }
    }

    /** Takes a new bound only if it is higher. One that is too high is put right by the first try that fails. */
    void raise(int node, double bound) {
        if (weights != null && bound > weights.weight(node)) {
            weights.put(node, bound);
        }
    }

    /** For a node whose bound of {@link Bounds#always} may have risen. */
    void allowFor(int node) {
        if (bounds.always(node) > most) {
            most = 1.25 * bounds.always(node);
            fill(weights != null);
        }
    }

    /** Goes on from a try that has or has not changed anything. */
    void next(boolean succeeded) {
        events += succeeded ? 1 : 0;
        if (--left == 0) {
            chooseMethod();
        }
        advance();
    }

    /** Plans the next try from {@link #time} on. */
    void advance() {
        if (weights == null) {
            time += most > 0 ? waits.sample() * meanWait : Double.POSITIVE_INFINITY;
        } else {
            double total = weights.total();
            time += total > 0 ? waits.sample() / total : Double.POSITIVE_INFINITY;
        }
    }

    /** It changes only for a clear gain, since that takes a pass over all nodes. */
    private void chooseMethod() {
        double cost = events * upkeep;
        if (weights == null ? 1.5 * cost < round : cost > (time - roundStart) / meanWait) {
            rebuild(weights == null);
        }
        left = round;
        events = 0;
        roundStart = time;
    }
}
