package voterlab.engine.families.bytes;

import voterlab.engine.ticks.Examples;
import voterlab.engine.ticks.Family;
import voterlab.graph.network.Graph;
import voterlab.kernels.bytes.ByteSync;
import voterlab.kernels.bytes.vector.ByteSyncVectors;
import voterlab.kernels.bytes.vector.ByteTables;
import voterlab.kernels.launch.Kernel;
import voterlab.kernels.vector.Operands;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.process.Feature;
import voterlab.process.Model;

/** {@code sync} on a network with a byte for each run, by {@link ByteSync}. */
public final class ByteSyncProgram extends ByteProgram {
    /** With fewer runs on each graph, a lane for each is faster. */
    private static final int MIN_RUNS = 4;

    public static final Family FAMILY = new Family(
            Update.SYNC,
            ByteSyncProgram::suits,
            FEATURES,
            ByteSyncProgram::new,
            Examples::ofWords,
            20,
            nodes -> (double) nodes / MIN_RUNS);

    private ByteSyncProgram(Experiment experiment, Graph graph, double lambda) {
        super(experiment, graph, lambda);
        method = "a byte for each run" + unevenWords();
        sweepNodes();
    }

    /** Two opinions with even rates and no zealots are for bits, or with few runs for a lane each. */
    private static boolean suits(Experiment experiment) {
        Model model = experiment.model();
        return !experiment.graph().isComplete()
                && !experiment.remembers()
                && (model.opinions() > 2 || model.rates().even().isEmpty() || model.uses(Feature.ZEALOTS))
                && fits(experiment)
                && experiment.runsPerGraph().orElse(MIN_RUNS) >= MIN_RUNS;
    }

    @Override
    public int tickKernel(int[] job) {
        return Kernel.BYTE_SYNC;
    }

    @Override
    Runnable ticks(Operands in, ByteTables tables, int worker) {
        ByteSyncVectors tiles = new ByteSyncVectors(in, tables);
        return () -> tiles.tick(worker);
    }
}
