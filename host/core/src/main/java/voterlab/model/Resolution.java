package voterlab.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import voterlab.graph.network.CompleteGraph;
import voterlab.graph.network.Graph;
import voterlab.input.InputException;
import voterlab.kernels.Rule;

/** Refuses a model that could hinge on chances too small for the kernels, which hold each in steps of 2^-30. */
public final class Resolution {
    /** A chance below this can be off by more than 0.1%. */
    private static final double LEAST = 1000.0 / Rule.ONE;

    private Resolution() {}

    /** {@code tickRates} has each node's ticks in a unit of time, or one entry for all. */
    public static void require(Experiment experiment, Graph graph, double[] tickRates) {
        Rates rates = experiment.model().rates();
        IntPredicate occurs = Model.degreesOf(graph);
        Map<Imitation, Double> fullPulls = new HashMap<>();
        ToDoubleFunction<Change> pull =
                change -> change.strength() * fullPulls.computeIfAbsent(change.rule(), rule -> rule.most(1, occurs));
        double weakest = least(rates, pull);
        double faintest = least(rates, Change::noise);
        double[] activities = rates.activity().on(graph);
        double mean = Arrays.stream(tickRates).average().orElseThrow();
        for (int node = 0; node < tickRates.length; node++) {
            if (tickRates[node] > 0) {
                require(faintest / tickRates[node], "This `noise` is");
                require(activities[node] * weakest / tickRates[node], "The smallest `strength` or `activity` is");
                require(tickRates[node] / mean, "The smallest `activity` is");
            }
        }
        if (graph instanceof CompleteGraph) {
            requireLivelyStart(
                    experiment, rates.typicalChanges().mapToDouble(pull).max().orElseThrow() * activities[0] / mean);
        }
    }

    /** The least value above 0, or else 0. */
    private static double least(Rates rates, ToDoubleFunction<Change> value) {
        return rates.typicalChanges()
                .mapToDouble(value)
                .filter(x -> x > 0)
                .min()
                .orElse(0);
    }

    private static void require(double chance, String what) {
        InputException.unless(
                chance == 0 || chance >= LEAST,
                what + " a chance per tick of under 10^-6, and the kernels resolve only 2^-" + Rule.BITS
                        + ". Set `engine` to reference.");
    }

    /** A large q with small shares makes every rate too small. {@code full} is the greatest chance in a tick among unanimous neighbours. */
    private static void requireLivelyStart(Experiment experiment, double full) {
        double share = Feasibility.largestShare(experiment);
        if (share == 1 || !experiment.model().usesOnly(Set.of(Feature.ZEALOTS, Feature.STRENGTH, Feature.ACTIVITY))) {
            return;
        }
        int nodes = experiment.graph().nodes();
        double changesPerNode = experiment.tMax() * Math.pow(share, experiment.q() - 1);
        InputException.unless(
                full * Math.pow(share * nodes / (nodes - 1), experiment.q()) >= LEAST || changesPerNode < 0.01,
                "At this `q` and with such small shares, every chance per tick is under 10^-6, and the kernels resolve only 2^-"
                        + Rule.BITS + ". Set `engine` to reference, which jumps from event to event under async.");
    }
}
