package voterlab.model.limits;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import voterlab.graph.network.CompleteGraph;
import voterlab.graph.network.Graph;
import voterlab.input.InputException;
import voterlab.kernels.Rule;
import voterlab.model.Experiment;
import voterlab.process.rates.Imitation;
import voterlab.process.rates.MultiOpinionRule;
import voterlab.process.rates.Rates;
import voterlab.process.rates.TabulatedRule;
import voterlab.process.rates.Transition;

/** Refuses a model that could hinge on chances too small for the kernels, which hold each in steps of 2^-30. */
public final class ProbabilityResolution {
    /** A chance below this can be off by more than 0.1%. */
    private static final double LEAST = 1000.0 / Rule.ONE;

    private ProbabilityResolution() {}

    /** A refusal that the CPU answers with an engine that works in doubles. */
    @SuppressWarnings("serial") // It is never stored.
    public static final class TooFine extends InputException {
        private TooFine(String what) {
            super(what + " a chance per tick of under 10^-6, and a GPU's kernels resolve only 2^-" + Rule.BITS
                    + ". Set `engine` to auto.");
        }
    }

    /** {@code tickRates} has each node's ticks in a unit of time, or one entry for all. */
    public static void require(Experiment experiment, Graph graph, double[] tickRates) {
        Rates rates = experiment.model().rates();
        BitSet degrees = graph.occurringDegrees();
        Map<Imitation, Double> fullPulls = new HashMap<>();
        ToDoubleFunction<Transition> pull = change ->
                change.strength() * fullPulls.computeIfAbsent(change.rule(), rule -> rule.most(1, degrees::get));
        double weakest = least(rates, pull);
        double faintest = least(rates, Transition::noise);
        double unprompted = least(rates, change -> change.strength() * leastRate(change.rule(), degrees, true));
        double[] activities = rates.activity().on(graph);
        double mean = Arrays.stream(tickRates).average().orElseThrow();
        for (int node = 0; node < tickRates.length; node++) {
            if (tickRates[node] > 0) {
                require(faintest / tickRates[node], "This `noise` is");
                require(activities[node] * unprompted / tickRates[node], "The rate of this `rule` at n = 0 is");
                require(activities[node] * weakest / tickRates[node], "The smallest `strength` or `activity` is");
                require(tickRates[node] / mean, "The smallest `activity` is");
            }
        }
        if (graph instanceof CompleteGraph) {
            requireLivelyStart(experiment, rates.greatest(Transition::strength) * activities[0] / mean);
        } else if (experiment.tMax() * mean > 1 / LEAST) {
            // So long a run can wait for its smallest rate. One without an end does only where most nodes may have no
            // other.
            boolean endless = Double.isInfinite(experiment.tMax());
            BitSet common = endless ? degrees.get(0, ConsensusTimeEstimate.typicalDegree(graph) + 1) : degrees;
            double chance = least(rates, change -> change.strength() * leastRate(change.rule(), common, false)) / mean;
            require(
                    endless && chance >= 1.0 / Rule.ONE ? 0 : chance,
                    "Without a shorter `t_max`, a run can hinge on the smallest rate of this `rule`. That is");
        }
    }

    /**
     * The least rate above 0 that a function has for n = 0, or else for any n. It is 0 if there is none, and for the powers and the threshold.
     * A heat bath matters most where the degree is least.
     */
    private static double leastRate(Imitation rule, BitSet degrees, boolean withoutHolders) {
        if (rule instanceof MultiOpinionRule multi && multi.revives() && degrees.nextSetBit(1) > 0) {
            int k = degrees.nextSetBit(1);
            return Math.min(rule.rate(0, k), rule.rate(k, k));
        }
        if (!(rule instanceof TabulatedRule)) {
            return 0;
        }
        return degrees.stream()
                .filter(k -> k > 0)
                .boxed()
                .flatMapToDouble(
                        k -> IntStream.rangeClosed(0, withoutHolders ? 0 : k).mapToDouble(n -> rule.rate(n, k)))
                .filter(rate -> rate > 0)
                .min()
                .orElse(0);
    }

    /** The least value above 0, or else 0. */
    private static double least(Rates rates, ToDoubleFunction<Transition> value) {
        DoubleStream values = rates.typicalChanges().mapToDouble(value);
        return values.filter(x -> x > 0).min().orElse(0);
    }

    private static void require(double chance, String what) {
        if (chance > 0 && chance < LEAST) {
            throw new TooFine(what);
        }
    }

    /** A large q with small shares makes every rate too small. {@code full} is the greatest chance in a tick for each unit of the rule. */
    private static void requireLivelyStart(Experiment experiment, double full) {
        if (ConsensusTimeEstimate.largestShare(experiment) == 1
                || !experiment.model().isPureImitation()
                || experiment.model().revives()) {
            return;
        }
        double chance = full * ConsensusTimeEstimate.firstRate(experiment);
        if (chance < LEAST && experiment.tMax() * ConsensusTimeEstimate.firstChanges(experiment) >= 0.01) {
            throw new TooFine("At this `" + (experiment.model().rule() instanceof Imitation.Power ? "q" : "rule")
                    + "` and with such small shares, every rate is");
        }
    }
}
