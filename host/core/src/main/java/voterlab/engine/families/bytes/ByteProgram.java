package voterlab.engine.families.bytes;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.Program;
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
import voterlab.model.Start;
import voterlab.model.Zealots;

/** What the programs that give each run a byte have in common: their layout, their start and their census. */
abstract class ByteProgram extends Program {
    ByteProgram(Experiment experiment, Graph graph, double lambda) {
        super(experiment, graph, lambda);
        job[Job.RUNS_PER_LANE] = RunBytes.RUNS;
        job[Job.SCRATCH_SIZE] = RunBytes.RUNS * Math.max(ByteCensus.share(job), 2 * experiment.opinions());
        tickCost = (tickCost + 2 * RunBytes.RUNS) * (experiment.opinions() - 1);
        job[RunBytes.EVENTLESS] = experiment.model().endings().hasEvents() ? 0 : 1;
        rule = chances();
        start = kinds(experiment);
    }

    /** Whether the kernels take so many opinions. */
    static boolean fits(Experiment experiment) {
        return experiment.opinions()
                <= (experiment.model().rates().even().isPresent() ? RunBytes.OPINIONS : MoveStep.OPINIONS);
    }

    /** The start and the zealots as {@link BytePlacement} takes them. */
    private static int[] kinds(Experiment experiment) {
        int opinions = experiment.opinions();
        Zealots zealots = experiment.model().zealots();
        IntStream nodes = IntStream.range(0, experiment.graph().nodes())
                .map(node -> zealots.at(node) >= 0
                        ? RunBytes.ZEALOT + zealots.at(node)
                        : experiment.start() instanceof Start.Given given
                                ? given.opinions()[node]
                                : BytePlacement.FREE);
        int[] counts =
                switch (experiment.start()) {
                    case Start.Counts fixed -> fixed.counts();
                    case Start.Uniform _, Start.Each _ ->
                        new int[] {experiment.graph().nodes() - zealots.total()};
                    case Start.Given _ -> new int[0];
                };
        int[] wanted = Arrays.copyOf(counts, 2 * opinions);
        for (int a = 0; a < opinions && !zealots.areNamed(); a++) {
            wanted[opinions + a] = zealots.of(a);
        }
        long free = Arrays.stream(wanted).sum();
        // A surplus of a rare kind would be slow to find again, so the odds are rounded in favour of the commonest.
        int[] odds = Arrays.stream(wanted)
                .map(count -> (int) ((long) count * BytePlacement.ODDS / Math.max(1, free)))
                .toArray();
        int commonest = IntStream.range(0, wanted.length)
                .reduce((a, b) -> wanted[a] >= wanted[b] ? a : b)
                .orElseThrow();
        odds[commonest] += BytePlacement.ODDS - Arrays.stream(odds).sum();
        return Stream.of(nodes, Arrays.stream(wanted), Arrays.stream(odds))
                .flatMapToInt(part -> part)
                .toArray();
    }

    @Override
    protected final void place(Lanes lanes) {
        lanes.overNodes(Kernel.BYTE_FILL, graph.nodes(), 4.0 * experiment.opinions());
        lanes.untilDone(Kernel.BYTE_CORRECT, 4);
    }

    @Override
    protected final void census(Lanes lanes) {
        lanes.device.launch(Kernel.BYTE_TALLY);
        lanes.device.launch(Kernel.BYTE_TOTAL);
    }

    @Override
    protected final int opinion(Buffers buffers, int lane, int node, int run) {
        return RunBytes.opinion(buffers.bits[Job.stateOf(buffers.job, lane) + node * buffers.job[Job.WIDTH]], run);
    }

    @Override
    protected final void put(Buffers buffers, int slot, short[] held) {
        int at = Job.stateOf(buffers.job, slot / RunBytes.RUNS);
        int run = slot % RunBytes.RUNS;
        for (int node = 0; node < held.length; node++) {
            int item = at + node * buffers.job[Job.WIDTH];
            buffers.bits[item] = RunBytes.with(
                    buffers.bits[item], run, (RunBytes.of(buffers.bits[item], run) & RunBytes.ZEALOT) | held[node]);
        }
    }

    @Override
    protected final boolean isZealot(Buffers buffers, int slot, int node) {
        return RunBytes.of(
                        buffers.bits[Job.stateOf(buffers.job, slot / RunBytes.RUNS) + node * buffers.job[Job.WIDTH]],
                        slot % RunBytes.RUNS)
                >= RunBytes.ZEALOT;
    }

    /** The variant of the kernel that takes ticks, for one worker. */
    abstract Map.Entry<Integer, Runnable> ticks(Operands in, ByteTables tables, int worker);

    @Override
    public final Vectors vectors(int bits) {
        if (!tileFits(Grouped.LANES)
                || bits > Grouped.LANES * Long.SIZE
                || (job[Moves.TABLE] > 0 && experiment.opinions() > bits / Integer.SIZE)) {
            return Vectors.NONE;
        }
        return new Vectors(Grouped.LANES, Vectors.BATCHES, 1.5, this::variants);
    }

    private Vectors.Variants variants() {
        Network network = (Network) graph;
        ByteTables tables = new ByteTables(job, network.offsets(), network.adjacency(), rule);
        return (in, worker, _) -> {
            ByteCensusVectors census = new ByteCensusVectors(in, tables);
            return Map.ofEntries(ticks(in, tables, worker), Map.entry(Kernel.BYTE_TALLY, () -> census.tally(worker)));
        };
    }
}
