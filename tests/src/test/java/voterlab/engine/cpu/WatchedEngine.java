package voterlab.engine.cpu;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import voterlab.engine.Engine;
import voterlab.engine.Runner;
import voterlab.engine.families.Families;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Vectors;
import voterlab.graph.network.Graph;
import voterlab.kernels.vector.Species;
import voterlab.model.Experiment;

/**
 * The cpu engine as users get it, which notes each kernel that a vector variant has stood in for.
 *
 * @param ran each as its number, and the bits of the vectors that it had
 */
public record WatchedEngine(Set<String> ran) implements Engine {
    public WatchedEngine() {
        this(new ConcurrentSkipListSet<>());
    }

    @Override
    public String name() {
        return "cpu";
    }

    @Override
    public int threads() {
        return 2;
    }

    @Override
    public Runner prepare(Experiment experiment, Graph graph) {
        Program program = Families.program(experiment, graph);
        return new CpuEngine(threads()).prepare(program, vectors -> new Watching(new WarmUp(program, vectors), ran));
    }

    private record Watching(VariantChoice choice, Set<String> ran) implements VariantChoice {
        @Override
        public Optional<Vectors.Variants> variants() {
            return choice.variants();
        }

        @Override
        public void run(int kernel, Runnable variant, Runnable scalar) {
            choice.run(
                    kernel,
                    () -> {
                        variant.run();
                        ran.add(kernel + "@" + Species.LONGS * Long.SIZE);
                    },
                    scalar);
        }
    }
}
