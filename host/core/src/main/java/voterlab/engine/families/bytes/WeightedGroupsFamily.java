package voterlab.engine.families.bytes;

import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import voterlab.engine.ticks.Examples;
import voterlab.engine.ticks.Family;
import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.Program;
import voterlab.graph.network.Graph;
import voterlab.kernels.Job;
import voterlab.kernels.bytes.Grouped;
import voterlab.kernels.bytes.RunBytes;
import voterlab.kernels.bytes.vector.ByteTables;
import voterlab.kernels.bytes.vector.GroupedVectors;
import voterlab.kernels.launch.Kernel;
import voterlab.kernels.vector.Operands;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.process.Feature;

/** Grouped {@code async} runs on a network with weights, by {@link Grouped}. */
public record WeightedGroupsFamily() implements Family {

    @Override
    public boolean suits(Experiment experiment) {
        return experiment.isGrouped() && takes(experiment);
    }

    /** Whether it would take the experiment's runs if they were grouped. */
    public static boolean takes(Experiment experiment) {
        return experiment.update() == Update.ASYNC
                && experiment.model().uses(Feature.WEIGHTS)
                && ByteProgram.fits(experiment)
                && experiment.runsPerGraph().orElse(RunBytes.RUNS) >= RunBytes.RUNS;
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
        return Examples.ofWords(Update.ASYNC)
                .map(example -> example.grouped(true))
                .filter(example -> suits(example.build()));
    }

    @Override
    public double speed() {
        return 5;
    }

    @Override
    public double threadsPerRun(Experiment experiment) {
        return 1.0 / RunBytes.RUNS;
    }

    private static final class Kernels extends ByteProgram {
        Kernels(Experiment experiment, Graph graph, double lambda) {
            super(experiment, graph, lambda);
            method = "groups of " + Grouped.RUNS + " runs with weights";
            job[Job.STREAMS] = Grouped.STREAMS;
        }

        @Override
        public int granule() {
            return Grouped.RUNS;
        }

        @Override
        protected void startLeg(Lanes lanes) {
            super.startLeg(lanes);
            lanes.device.launch(Kernel.GROUPED_LEG);
        }

        @Override
        public int tickKernel(int[] job) {
            return Kernel.GROUPED_TICKS;
        }

        @Override
        Map.Entry<Integer, Runnable> ticks(Operands in, ByteTables tables, int worker) {
            return Map.entry(Kernel.GROUPED_TICKS, new GroupedVectors(in, tables)::advance);
        }
    }
}
