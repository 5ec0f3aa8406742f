package voterlab.engine.families.bytes;

import voterlab.engine.ticks.Family;
import voterlab.engine.ticks.Lanes;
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
public final class WeightedGroupsProgram extends ByteProgram {
    public static final Family FAMILY = new Family(
            Update.ASYNC,
            experiment -> experiment.isGrouped() && !experiment.remembers() && takes(experiment),
            FEATURES,
            WeightedGroupsProgram::new,
            examples -> examples.ofWords().map(example -> example.grouped(true)),
            5,
            _ -> 1.0 / RunBytes.RUNS);

    private WeightedGroupsProgram(Experiment experiment, Graph graph, double lambda) {
        super(experiment, graph, lambda);
        method = "groups of " + Grouped.RUNS + " runs with weights";
        job[Job.STREAMS] = Grouped.STREAMS;
    }

    /** Whether it would take the experiment's runs if they were grouped. */
    public static boolean takes(Experiment experiment) {
        return experiment.update() == Update.ASYNC
                && experiment.model().uses(Feature.WEIGHTS)
                && fits(experiment)
                && experiment.runsPerGraph().orElse(RunBytes.RUNS) >= RunBytes.RUNS;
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
    Runnable ticks(Operands in, ByteTables tables, int worker) {
        return new GroupedVectors(in, tables)::advance;
    }
}
