package voterlab.engine.families.bits;

import voterlab.engine.ticks.Kinds;
import voterlab.engine.ticks.Lanes;
import voterlab.graph.network.Network;
import voterlab.kernels.Job;
import voterlab.kernels.Rule;
import voterlab.kernels.bits.BitStep;
import voterlab.kernels.bits.Holders;
import voterlab.kernels.bits.ListedOffers;
import voterlab.kernels.bits.Planes;
import voterlab.kernels.launch.Kernel;
import voterlab.model.Experiment;
import voterlab.model.Update;

/** Grouped runs with a bit each. */
final class GroupsProgram extends BitProgram {
    private final boolean isRegular;

    GroupsProgram(Experiment experiment, Network graph, double lambda, Offering offering) {
        super(experiment, graph, lambda);
        method = "groups of " + Planes.RUNS + " runs";
        rule = moves(new BitTables(experiment, graph, job, offering));
        start = Kinds.of(experiment, Rule.BITS);
        job[Planes.TICK_MARKS] += job[BitStep.KIND] == BitStep.LISTED ? ListedOffers.marks(job) : 0;
        tickCost = (tickCost + 4) * (job[BitStep.KIND] == BitStep.TWO ? 1 : 2 * job[Planes.WORDS]);
        if (experiment.update() == Update.SYNC) {
            sweepNodes();
        }
        addMemory(2 * job[Planes.WORDS] * graph.nodes(), new BitRecall());
        isRegular = sweepsNodes()
                && job[Planes.ZEALOTS] + job[Job.MEMORY] == 0
                && graph.info().maxDegree() < Holders.HUB
                && graph.occurringDegrees().cardinality() == 1;
    }

    @Override
    public int tickKernel(int[] job) {
        return isRegular && job[Job.TEAM] == 1 && job[BitStep.KIND] == BitStep.TWO
                ? Kernel.SWEEP_REGULAR
                : super.tickKernel(job);
    }

    @Override
    protected void place(Lanes lanes) {
        lanes.deal(Kernel.BIT_FILL, Kernel.REDUCE_TALLIES, Kernel.BIT_CORRECT);
    }
}
