package voterlab.engine.families.bits;

import java.util.function.ObjIntConsumer;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.Program;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.input.InputException;
import voterlab.input.Memory;
import voterlab.kernels.Job;
import voterlab.kernels.bits.Planes;
import voterlab.kernels.launch.Kernel;
import voterlab.model.Experiment;

/** What the programs that give each run a bit have in common: their planes and their census. */
abstract class BitProgram extends Program {
    private int[] adjacency = new int[0];

    BitProgram(Experiment experiment, Graph graph, double lambda) {
        super(experiment, graph, lambda);
        job[Job.RUNS_PER_LANE] = Planes.RUNS;
        job[Planes.PLANES] = Integer.SIZE
                - Integer.numberOfLeadingZeros(experiment.model().states().count() - 1);
        job[Planes.WORDS] = job[Planes.PLANES];
        job[Planes.PAIRS] = job[Job.PAIRS];
        job[Planes.DEPTH] = Long.SIZE - Long.numberOfLeadingZeros(graph.edges() | graph.nodes() | 63);
    }

    /** Makes the neighbours: so many items for the rows, which the caller fills, and then the links for the census. */
    protected final int[] withLinks(long rows) {
        Network network = (Network) graph;
        int words = job[Planes.WORDS];
        double length = rows + 2.0 * (double) graph.edges();
        InputException.unless(
                Math.max(length, 4.0 * words * graph.nodes()) < Integer.MAX_VALUE - Planes.RUNS,
                "This graph is too large for runs that are made 64 at a time.");
        Memory.require(Integer.BYTES * length, "A copy of the graph");
        adjacency = new int[(int) length];
        job[Planes.ENDS] = (int) rows;
        job[Planes.LINKS] = (int) graph.edges();
        for (int node = 0, end = (int) rows; node < graph.nodes(); node++) {
            end = listLinks(network, node, words, end);
        }
        return adjacency;
    }

    private int listLinks(Network network, int node, int words, int first) {
        int end = first;
        for (int e = network.offsets()[node]; e < network.offsets()[node + 1]; e++) {
            if (network.adjacency()[e] < Job.linksBelow(job, node)) {
                adjacency[end++] = words * node;
                adjacency[end++] = words * network.adjacency()[e];
            }
        }
        return end;
    }

    @Override
    public final int[] adjacency() {
        return adjacency;
    }

    @Override
    protected final int marks() {
        return job[Planes.MARKS];
    }

    @Override
    protected final void census(Lanes lanes) {
        lanes.job[Planes.PAIRS] = lanes.isObserved() ? job[Job.PAIRS] : 0;
        lanes.device.launch(Kernel.BIT_TALLY);
        lanes.device.launch(Kernel.BIT_TOTAL);
    }

    @Override
    protected final boolean isZealot(Buffers buffers, int slot, int node) {
        int item = item(buffers, slot / Planes.RUNS, node) + job[Planes.ZEALOTS];
        return job[Planes.ZEALOTS] > 0 && Planes.number(buffers.bits, item, 1, slot % Planes.RUNS) == 1;
    }

    private int item(Buffers buffers, int lane, int node) {
        return Planes.stateOf(buffers.job, lane, Job.READ) + node * job[Planes.WORDS] * buffers.job[Job.WIDTH];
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
