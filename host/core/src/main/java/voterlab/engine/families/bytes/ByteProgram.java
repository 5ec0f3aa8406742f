package voterlab.engine.families.bytes;

import java.util.Map;
import java.util.Set;
import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.PlacementTable;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.StateView;
import voterlab.engine.ticks.Vectors;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.kernels.Job;
import voterlab.kernels.Moves;
import voterlab.kernels.bytes.ByteCensus;
import voterlab.kernels.bytes.BytePlacement;
import voterlab.kernels.bytes.Grouped;
import voterlab.kernels.bytes.MoveStep;
import voterlab.kernels.bytes.RunBytes;
import voterlab.kernels.bytes.vector.ByteCensusVectors;
import voterlab.kernels.bytes.vector.ByteTables;
import voterlab.kernels.launch.Kernel;
import voterlab.kernels.vector.Operands;
import voterlab.model.Experiment;
import voterlab.process.Feature;

/** What the programs that give each run a byte have in common: their layout, their start and their census. */
abstract class ByteProgram extends Program {
    static final Set<Feature> FEATURES = Feature.with(Feature.FORMULA, Feature.START_OF_EACH_RUN);

    ByteProgram(Experiment experiment, Graph graph, double lambda) {
        super(experiment, graph, lambda);
        job[Job.RUNS_PER_LANE] = RunBytes.RUNS;
        job[Job.SCRATCH_SIZE] = RunBytes.RUNS * Math.max(ByteCensus.share(job), 2 * experiment.opinions());
        tickCost = (tickCost + 2 * RunBytes.RUNS) * (experiment.opinions() - 1);
        job[RunBytes.EVENTLESS] = model.endings().hasEvents() ? 0 : 1;
        rule = chances();
        start = PlacementTable.of(experiment, BytePlacement.ODDS_PLACES);
    }

    /** Whether the kernels take so many opinions. */
    static boolean fits(Experiment experiment) {
        return experiment.opinions()
                <= (experiment.model().rates().even().isPresent() ? RunBytes.OPINIONS : MoveStep.OPINIONS);
    }

    @Override
    protected final void place(Lanes lanes) {
        lanes.placeInWords(Kernel.BYTE_FILL, Kernel.REDUCE_SCRATCH, Kernel.BYTE_CORRECT);
    }

    @Override
    protected final void census(Lanes lanes) {
        lanes.device.launch(Kernel.BYTE_TALLY);
        lanes.reduce(Kernel.REDUCE_SCRATCH);
        lanes.device.launch(Kernel.BYTE_TOTAL);
    }

    /** The variant of the kernel that takes ticks, for one worker. */
    abstract Runnable ticks(Operands in, ByteTables tables, int worker);

    @Override
    public final Vectors vectors(int bits) {
        if (!tileFits(Grouped.LANES)
                || bits > Grouped.LANES * Long.SIZE
                || (job[Moves.TABLE] > 0 && experiment.opinions() > bits / Integer.SIZE)) {
            return Vectors.NONE;
        }
        return new Vectors(Grouped.LANES, Vectors.BATCHES, 1.5, () -> {
            Network network = (Network) graph;
            ByteTables tables = new ByteTables(job, network.offsets(), network.adjacency(), rule);
            return (in, worker, _) -> {
                ByteCensusVectors census = new ByteCensusVectors(in, tables);
                return Map.of(
                        tickKernel(job), ticks(in, tables, worker), Kernel.BYTE_TALLY, () -> census.tally(worker));
            };
        });
    }

    @Override
    protected final StateView states(Lanes lanes) {
        return new StateView(lanes) {
            @Override
            protected short[] read(int slot) {
                long[] bits = lanes.fetchStates().bits;
                short[] held = new short[graph.nodes()];
                for (int node = 0; node < held.length; node++) {
                    held[node] = (short) RunBytes.opinion(bits[item(slot, node)], slot % RunBytes.RUNS);
                }
                return held;
            }

            @Override
            protected void write(int slot, short[] held) {
                long[] bits = lanes.fetchStates().bits;
                for (int node = 0; node < held.length; node++) {
                    int value = held[node] | (isZealot(slot, node) ? RunBytes.ZEALOT : 0);
                    bits[item(slot, node)] = RunBytes.with(bits[item(slot, node)], slot % RunBytes.RUNS, value);
                }
            }

            @Override
            protected boolean isZealot(int slot, int node) {
                return RunBytes.of(lanes.fetchStates().bits[item(slot, node)], slot % RunBytes.RUNS) >= RunBytes.ZEALOT;
            }

            private int item(int slot, int node) {
                return BytePlacement.itemOf(lanes.job, slot / RunBytes.RUNS, node);
            }
        };
    }
}
