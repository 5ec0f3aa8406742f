package voterlab.engine.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.SplittableRandom;
import voterlab.engine.Engine;
import voterlab.engine.Runner;
import voterlab.engine.families.Families;
import voterlab.engine.ticks.Vectors;
import voterlab.graph.network.Graph;
import voterlab.model.Experiment;

/** The cpu engine, with a toss of a coin between each kernel and its vector variant at every launch. */
public record MixedEngine(int seed) implements Engine {
    @Override
    public String name() {
        return "cpu";
    }

    @Override
    public int threads() {
        return 1;
    }

    @Override
    public Runner prepare(Experiment experiment, Graph graph) {
        SplittableRandom random = new SplittableRandom(seed);
        return new CpuEngine(1).prepare(Families.program(experiment, graph), vectors -> new VariantChoice() {
            @Override
            public Optional<Vectors.Variants> variants() {
                assertThat(VectorModule.isUsable()).as("the Vector API loads").isTrue();
                return Optional.of(vectors.variants().get());
            }

            @Override
            public void run(int kernel, Runnable variant, Runnable scalar) {
                (random.nextBoolean() ? variant : scalar).run();
            }

            @Override
            public boolean mayBeSlow(int kernel) {
                return true;
            }
        });
    }
}
