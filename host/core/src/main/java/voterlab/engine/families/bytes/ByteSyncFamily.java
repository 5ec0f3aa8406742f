package voterlab.engine.families.bytes;

import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import voterlab.engine.ticks.Examples;
import voterlab.engine.ticks.Family;
import voterlab.engine.ticks.Program;
import voterlab.graph.network.Graph;
import voterlab.kernels.bytes.ByteSync;
import voterlab.kernels.bytes.vector.ByteSyncVectors;
import voterlab.kernels.bytes.vector.ByteTables;
import voterlab.kernels.launch.Kernel;
import voterlab.kernels.vector.Operands;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.process.Feature;

/** {@code sync} on a network with a byte for each run, by {@link ByteSync}. */
public record ByteSyncFamily() implements Family {
    /** With fewer runs on each graph, a lane for each is faster. */
    private static final int MIN_RUNS = 4;

    /** Two opinions with even rates and no zealots are for bits, or with few runs for a lane each. */
    @Override
    public boolean suits(Experiment experiment) {
        return experiment.update() == Update.SYNC
                && !experiment.graph().isComplete()
                && (experiment.opinions() > 2
                        || experiment.model().rates().even().isEmpty()
                        || experiment.model().uses(Feature.ZEALOTS))
                && ByteProgram.fits(experiment)
                && experiment.runsPerGraph().orElse(MIN_RUNS) >= MIN_RUNS;
    }

    @Override
    public Set<Feature> features() {
        return Feature.with(Feature.FORMULA, Feature.START_OF_EACH_RUN);
    }

    @Override
    public Program program(Experiment experiment, Graph graph, double lambda) {
        return new Kernels(experiment, graph, lambda);
    }

    @Override
    public Stream<Experiment.Builder> examples() {
        return Examples.ofWords(Update.SYNC)
                .filter(example -> suits(example.build()) && !example.build().remembers());
    }

    @Override
    public double speed() {
        return 20;
    }

    @Override
    public double threadsPerRun(Experiment experiment) {
        return (double) experiment.graph().nodes() / MIN_RUNS;
    }

    private static final class Kernels extends ByteProgram {
        Kernels(Experiment experiment, Graph graph, double lambda) {
            super(experiment, graph, lambda);
            method = "a byte for each run" + unevenWords();
            sweepNodes();
        }

        @Override
        public int tickKernel(int[] job) {
            return Kernel.BYTE_SYNC;
        }

        @Override
        Map.Entry<Integer, Runnable> ticks(Operands in, ByteTables tables, int worker) {
            ByteSyncVectors tiles = new ByteSyncVectors(in, tables);
            return Map.entry(Kernel.BYTE_SYNC, () -> tiles.tick(worker));
        }
    }
}
