package voterlab.engine.reference;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.network.Network;
import voterlab.measurements.Observation;
import voterlab.mechanisms.ageing.Ageing;
import voterlab.mechanisms.rewiring.Rewiring;
import voterlab.model.Experiment;
import voterlab.process.Configuration;
import voterlab.process.Feature;
import voterlab.process.Model;
import voterlab.process.rates.Transition;

/** A network whose nodes age, or move their links. A node's turn comes as if it were as quick as can be, and may come to nothing. */
final class EvolvingNetwork extends NetworkPopulation {
    /** All that the reference engine takes. */
    static final Set<Feature> FEATURES =
            Feature.with(Feature.OF_KERNELS, Feature.EVERY_COUNT, Rewiring.FEATURE, Ageing.FEATURE);

    private final boolean countsAttempts;
    private final BitSet firstComponent;

    /** By node: when it last changed its opinion, and its turns since. */
    private final double[] changed;

    private final int[] attempts;

    EvolvingNetwork(Experiment experiment, Network network, Configuration start) {
        super(experiment, network, start);
        countsAttempts =
                model.mechanism(Ageing.class).map(Ageing::countsAttempts).orElse(false);
        firstComponent = network.inLargestComponent();
        changed = new double[network.nodes()];
        attempts = new int[network.nodes()];
    }

    static boolean isNeeded(Model model) {
        return model.uses(Rewiring.FEATURE) || model.uses(Ageing.FEATURE);
    }

    @Override
    public double totalRate(int node) {
        return countsAttempts ? 1 : super.totalRate(node);
    }

    @Override
    public void act(int node, double now, UniformRandomProvider random) {
        double age = countsAttempts ? attempts[node] : now - changed[node];
        attempts[node]++;
        Optional<Ageing> ageing = model.mechanism(Ageing.class);
        double[] rates = rates(node, ageing.isPresent() ? ageing.get().curve().at(age) : 1);
        if (random.nextDouble() * totalRate(node) >= Realization.sum(rates)) {
            return;
        }
        int to = Realization.pick(rates, random);
        Transition change = model.rates().change(held[node], to);
        boolean shows = states.shows(to) != opinions[node];
        boolean imitates = random.nextDouble() * rates[to] >= change.noise();
        double chance = model.mechanism(Rewiring.class).map(Rewiring::chance).orElse(0.0);
        if (shows && imitates && random.nextDouble() < chance) {
            rewire(node, change, random);
            return;
        }
        move(node, to);
        if (shows) {
            changed[node] = now;
            attempts[node] = 0;
        }
    }

    private boolean areLinked(int one, int other) {
        return Arrays.stream(neighbours[one]).anyMatch(node -> node == other);
    }

    private void rewire(int node, Transition change, UniformRandomProvider random) {
        Rewiring.Target target = model.mechanism(Rewiring.class).orElseThrow().target();
        int[] counted = Arrays.stream(neighbours[node])
                .filter(other -> Arrays.stream(change.counted()).anyMatch(state -> state == held[other]))
                .toArray();
        int[] partners = IntStream.range(0, groups())
                .filter(other -> other != node && !areLinked(node, other))
                .filter(other -> switch (target) {
                    case SAME -> opinions[other] == opinions[node];
                    case RANDOM -> true;
                    case FRIENDS -> Arrays.stream(neighbours[node]).anyMatch(friend -> areLinked(friend, other));
                    case NONE -> false;
                })
                .toArray();
        if (counted.length > 0 && (partners.length > 0 || target == Rewiring.Target.NONE)) {
            toggle(node, counted[random.nextInt(counted.length)]);
            if (partners.length > 0) {
                toggle(node, partners[random.nextInt(partners.length)]);
            }
        }
    }

    @Override
    public void observe(Observation into) {
        super.observe(into);
        if (model.movesLinks()) {
            List<List<Integer>> components = pieces((_, _) -> true);
            Rewiring.recordEnd(
                    into, components.size(), largest(components).size(), firstComponent, node -> opinions[node]);
            into.edges = IntStream.range(0, groups())
                    .flatMap(node -> Arrays.stream(neighbours[node])
                            .filter(other -> other > node)
                            .flatMap(other -> IntStream.of(node, other)))
                    .toArray();
            into.links = into.edges.length / 2;
        }
    }
}
