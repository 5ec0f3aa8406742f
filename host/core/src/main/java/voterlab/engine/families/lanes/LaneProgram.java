package voterlab.engine.families.lanes;

import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.Program;
import voterlab.graph.network.Graph;
import voterlab.kernels.Job;
import voterlab.kernels.lanes.Lane;
import voterlab.kernels.launch.Kernel;
import voterlab.model.Experiment;

/** What the programs that give each run a lane have in common: their start, their zealots and their census. */
abstract class LaneProgram extends Program {
    LaneProgram(Experiment experiment, Graph graph, double lambda) {
        super(experiment, graph, lambda);
    }

    /** Adds a mask of zealots after the rest of the state. */
    final void addMask() {
        job[Lane.MASK] = job[Job.STATE_SIZE];
        job[Job.STATE_SIZE] += graph.nodes();
        start = MaskedStart.of(experiment);
    }

    final void tryEveryOpinion() {
        addMask();
        job[Lane.WAY] = Lane.EVERY_OPINION;
        tickCost += (double) experiment.model().states().count() * (sweepsNodes() ? graph.nodes() : 1);
    }

    @Override
    protected void place(Lanes lanes) {
        if (job[Lane.MASK] == 0) {
            lanes.overNodes(Kernel.PLACE_ON_NETWORK, graph.nodes(), 4);
        } else {
            lanes.overNodes(Kernel.MASKED_DEAL, graph.nodes(), 4);
            lanes.overNodes(Kernel.MASKED_SETTLE, graph.nodes(), 4);
        }
    }

    @Override
    protected void census(Lanes lanes) {
        lanes.device.launch(Kernel.CENSUS_TALLY);
        lanes.reduce(Kernel.REDUCE_SCRATCH);
        lanes.device.launch(Kernel.CENSUS_TOTAL);
    }

    @Override
    protected boolean isZealot(Buffers buffers, int slot, int node) {
        return job[Lane.MASK] > 0 && buffers.state[Lane.maskOf(buffers.job, slot) + node * buffers.job[Job.WIDTH]] == 1;
    }
}
