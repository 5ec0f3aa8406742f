package voterlab.engine.reference;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.L64X128Mix;
import org.apache.commons.rng.core.source64.SplitMix64;
import voterlab.engine.Engine;
import voterlab.engine.Runner;
import voterlab.graph.network.CompleteGraph;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.model.Experiment;
import voterlab.process.Configuration;

/**
 * The model written down plainly, in doubles, to check the other engines against. It shares no code with the kernels,
 * not even the random generator, so it agrees with them only statistically.
 */
public record ReferenceEngine(int threads) implements Engine {
    @Override
    public String name() {
        return "reference";
    }

    @Override
    public Runner prepare(Experiment experiment, Graph graph) {
        experiment.model().requireOnly(EvolvingNetwork.FEATURES, "The reference engine");
        boolean evolves = EvolvingNetwork.isNeeded(experiment.model());
        Graph held = (evolves || experiment.remembers()) && graph instanceof CompleteGraph complete
                ? complete.withEdges()
                : graph;
        String method = "the rates in plain floating point, one run at a time";
        return new Runner(1, runs -> Math.clamp(runs / 16, 1, 256), 1, 0, method, batch -> {
            for (int run = 0; run < batch.runs(); run++) {
                long key = ((long) experiment.key().high() << 32)
                        ^ experiment.key().low();
                SplitMix64 seeds = new SplitMix64(new SplitMix64(key + batch.firstRun() + run).nextLong());
                UniformRandomProvider random =
                        new L64X128Mix(seeds.nextLong(), seeds.nextLong(), seeds.nextLong(), seeds.nextLong());
                Configuration start = experiment.firstConfiguration(batch.firstRun() + run, random);
                Population population = !(held instanceof Network network)
                        ? new CompletePopulation(experiment, graph, start)
                        : evolves
                                ? new EvolvingNetwork(experiment, network, start)
                                : new NetworkPopulation(experiment, network, start);
                new Realization(experiment, population, random, batch, run).run();
            }
        });
    }
}
