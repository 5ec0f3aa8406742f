package voterlab.engine.families.bits;

import java.util.function.ObjIntConsumer;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Shape;
import voterlab.graph.network.Network;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.bits.BitCensus;
import voterlab.kernels.bits.BitPlacement;
import voterlab.kernels.bits.BitStep;
import voterlab.kernels.bits.LastTicks;
import voterlab.kernels.bits.Planes;
import voterlab.kernels.launch.Kernel;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.process.Feature;

/** What the programs that give each run a bit have in common: their planes and their census. */
abstract class BitProgram extends Program {
    BitProgram(Experiment experiment, Network graph, double lambda) {
        super(experiment, graph, lambda);
        int states = experiment.model().states().count();
        int planes = Integer.SIZE - Integer.numberOfLeadingZeros(states - 1);
        job[Job.RUNS_PER_LANE] = Planes.RUNS;
        job[Planes.PLANES] = planes;
        job[Planes.ZEALOTS] = experiment.model().uses(Feature.ZEALOTS) ? planes : 0;
        job[Planes.WORDS] = planes + Math.min(1, job[Planes.ZEALOTS]);
        job[Job.STATE_SIZE] = job[Planes.WORDS] * graph.nodes();
        job[Job.SCRATCH_SIZE] = 0;
        job[Planes.LINKS] = (int) graph.edges();
        job[Planes.DEPTH] = Long.SIZE - Long.numberOfLeadingZeros(graph.edges() | graph.nodes() | 63);
        job[Planes.TALLY_MARKS] = Math.max(BitCensus.marks(job), BitPlacement.marks(job));
        job[Planes.COUNT_MARKS] = Math.max(
                2 * Planes.MOST,
                Integer.SIZE - Integer.numberOfLeadingZeros(graph.info().maxDegree()));
        job[Planes.FLAGS] = !experiment.model().endings().hasEvents() ? 0 : planes == 1 ? 1 : 1 + states;
        job[Planes.TICK_MARKS] = job[Planes.COUNT_MARKS] + Math.max(1, job[Planes.FLAGS]);
        PaddedGraph padded =
                new PaddedGraph(graph, job[Planes.WORDS], graph.isDirected() && experiment.update() == Update.ASYNC);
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
        return Math.max(
                shape.workers() * own[Planes.TALLY_MARKS],
                shape.tickWorkers() * own[Planes.TICK_MARKS]
                        + (sweepsNodes() ? 0 : shape.log() * LastTicks.entrySize(own)));
    }

    @Override
    protected final void census(Lanes lanes) {
        lanes.device.launch(Kernel.BIT_TALLY);
        lanes.reduce(Kernel.REDUCE_TALLIES);
        lanes.device.launch(Kernel.BIT_TOTAL);
    }

    @Override
    protected final int lastHeld(Lanes lanes, int slot, int state) {
        return job[Planes.PLANES] == 1 ? lanes.get(slot, Ledger.CHANGED) : super.lastHeld(lanes, slot, state);
    }

    @Override
    protected final boolean isZealot(Buffers buffers, int slot, int node) {
        int item = item(buffers, slot / Planes.RUNS, node) + job[Planes.ZEALOTS];
        return job[Planes.ZEALOTS] > 0 && Planes.number(buffers.bits, item, 1, slot % Planes.RUNS) == 1;
    }

    private static int item(Buffers buffers, int lane, int node) {
        return BitPlacement.itemOf(buffers.job, lane, node);
    }

    @Override
    protected final short[] opinions(Lanes lanes, int slot) {
        Buffers buffers = lanes.states();
        short[] held = new short[graph.nodes()];
        int at = item(buffers, slot / Planes.RUNS, 0);
        int stride = job[Planes.WORDS] * buffers.job[Job.WIDTH];
        for (int p = 0; p < job[Planes.PLANES]; p++) {
            for (int node = 0; node < held.length; node++) {
                held[node] |= (short) (((buffers.bits[at + node * stride + p] >> slot) & 1) << p);
            }
        }
        return held;
    }

    @Override
    protected final void put(Buffers buffers, int slot, short[] held) {
        int at = item(buffers, slot / Planes.RUNS, 0);
        int stride = job[Planes.WORDS] * buffers.job[Job.WIDTH];
        for (int p = 0; p < job[Planes.PLANES]; p++) {
            for (int node = 0; node < held.length; node++) {
                int item = at + node * stride + p;
                buffers.bits[item] ^= (((buffers.bits[item] >> slot) ^ (held[node] >> p)) & 1) << slot;
            }
        }
    }

    /** Listed types are the same in all runs of a word, so those are counted together. */
    @Override
    protected final ObjIntConsumer<int[]> typeCounter(Lanes lanes) {
        return experiment.model().types().areListed() ? new WordTypes(experiment, lanes) : super.typeCounter(lanes);
    }
}
