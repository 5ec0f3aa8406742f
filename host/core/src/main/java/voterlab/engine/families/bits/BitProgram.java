package voterlab.engine.families.bits;

import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Shape;
import voterlab.engine.ticks.StateView;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.kernels.Job;
import voterlab.kernels.bits.BitCensus;
import voterlab.kernels.bits.BitPlacement;
import voterlab.kernels.bits.BitStep;
import voterlab.kernels.bits.LastTicks;
import voterlab.kernels.bits.Planes;
import voterlab.kernels.launch.Kernel;
import voterlab.model.Experiment;
import voterlab.process.Feature;

/** What the programs that give each run a bit have in common: their planes and their census. */
abstract class BitProgram extends Program {
    /** With fewer runs on each graph, a word would be mostly empty. */
    static final int MIN_RUNS = 8;

    BitProgram(Experiment experiment, Graph graph, double lambda) {
        super(experiment, graph, lambda);
        int states = model.states().count();
        int planes = Integer.SIZE - Integer.numberOfLeadingZeros(states - 1);
        job[Job.RUNS_PER_LANE] = Planes.RUNS;
        job[Planes.PLANES] = planes;
        job[Planes.ZEALOTS] = model.uses(Feature.ZEALOTS) ? planes : 0;
        job[Planes.WORDS] = planes + Math.min(1, job[Planes.ZEALOTS]);
        job[Job.STATE_SIZE] = job[Planes.WORDS] * graph.nodes();
        job[Job.SCRATCH_SIZE] = 0;
        job[Planes.LINKS] = (int) graph.edges();
        job[Planes.DEPTH] = Long.SIZE - Long.numberOfLeadingZeros(graph.edges() | graph.nodes() | 63);
        job[Planes.TALLY_MARKS] = Math.max(BitCensus.marks(job), BitPlacement.marks(job));
        int degreeBits =
                Integer.SIZE - Integer.numberOfLeadingZeros(graph.info().maxDegree());
        job[Planes.COUNT_MARKS] = Math.max(2 * Planes.MOST, degreeBits);
        job[Planes.FLAGS] = !model.endings().hasEvents() ? 0 : planes == 1 ? 1 : 1 + states;
        job[Planes.TICK_MARKS] = job[Planes.COUNT_MARKS] + Math.max(1, job[Planes.FLAGS]);
        PaddedGraph padded = new PaddedGraph((Network) graph, job[Planes.WORDS], graph.isDirected() && !isSync);
        offsets = padded.offsets;
        adjacency = padded.neighbours;
    }

    @Override
    public final boolean sharesTicks() {
        return true;
    }

    @Override
    public int tickKernel(int[] job) {
        return !sweepsNodes() && job[Job.TEAM] == 1
                ? Kernel.GROUPS_IN_ORDER
                : job[BitStep.KIND] + (sweepsNodes() ? Kernel.SWEEP_TWO : Kernel.RESERVE_TWO);
    }

    @Override
    protected final int marks(int[] own, Shape shape) {
        int log = sweepsNodes() ? 0 : shape.log() * LastTicks.entrySize(own);
        return Math.max(shape.workers() * own[Planes.TALLY_MARKS], shape.tickWorkers() * own[Planes.TICK_MARKS] + log);
    }

    @Override
    protected final void census(Lanes lanes) {
        lanes.device.launch(Kernel.BIT_TALLY);
        lanes.reduce(Kernel.REDUCE_TALLIES);
        lanes.device.launch(Kernel.BIT_TOTAL);
    }

    @Override
    protected final StateView states(Lanes lanes) {
        return new BitStates(lanes);
    }
}
