package voterlab.engine.reference;

import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.L64X128Mix;
import org.apache.commons.rng.core.source64.SplitMix64;
import voterlab.engine.Engine;
import voterlab.engine.Runner;
import voterlab.graph.network.CompleteGraph;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.mechanisms.ageing.Ageing;
import voterlab.mechanisms.rewiring.Rewiring;
import voterlab.model.Experiment;
import voterlab.process.Configuration;
import voterlab.process.Feature;

/**
 * The model written down plainly, in doubles, to check the other engines against. It shares no code with the kernels,
 * not even the random generator, so it agrees with them only statistically.
 */
public record ReferenceEngine(int threads) implements Engine {
    private static final Set<Feature> FEATURES =
            Feature.with(Feature.OF_KERNELS, Feature.EVERY_COUNT, Rewiring.FEATURE, Ageing.FEATURE);

    @Override
    public String name() {
        return "reference";
    }

    @Override
    public Runner prepare(Experiment experiment, Graph graph) {
        experiment.model().requireOnly(FEATURES, "The reference engine");
        boolean lives =
                experiment.model().uses(Rewiring.FEATURE) || experiment.model().uses(Ageing.FEATURE);
        Graph held = (lives || experiment.remembers()) && graph instanceof CompleteGraph complete
                ? complete.withEdges()
                : graph;
        return new Runner(
                1,
                runs -> Math.clamp(runs / 16, 1, 256),
                1,
                0,
                "the rates in plain floating point, one run at a time",
                batch -> {
                    for (int run = 0; run < batch.runs(); run++) {
                        long key = ((long) experiment.key().high() << 32)
                                ^ experiment.key().low();
                        SplitMix64 seeds = new SplitMix64(new SplitMix64(key + batch.firstRun() + run).nextLong());
                        UniformRandomProvider random =
                                new L64X128Mix(seeds.nextLong(), seeds.nextLong(), seeds.nextLong(), seeds.nextLong());
                        Configuration deal = experiment.firstConfiguration(batch.firstRun() + run, random);
                        Population population = !(held instanceof Network network)
                                ? new CompletePopulation(experiment, graph, deal)
                                : lives
                                        ? new LivingNetwork(experiment, network, deal)
                                        : new NetworkPopulation(experiment, network, deal);
                        new Realization(experiment, population, random, batch, run).run();
                    }
                });
    }
}
