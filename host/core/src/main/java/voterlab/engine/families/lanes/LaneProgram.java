package voterlab.engine.families.lanes;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.StateView;
import voterlab.graph.network.Graph;
import voterlab.kernels.Job;
import voterlab.kernels.lanes.Lane;
import voterlab.kernels.launch.Kernel;
import voterlab.model.Experiment;
import voterlab.process.InitialDistribution;
import voterlab.process.Zealots;

/** What the programs that give each run a lane have in common: their start, their zealots and their census. */
abstract class LaneProgram extends Program {
    LaneProgram(Experiment experiment, Graph graph, double lambda) {
        super(experiment, graph, lambda);
    }

    /** Adds a mask of zealots after the rest of the state. */
    final void addMask() {
        job[Lane.MASK] = job[Job.STATE_SIZE];
        job[Job.STATE_SIZE] += graph.nodes();
        start = maskedStart();
    }

    /** The start and the zealots as {@link MaskedPlacement} takes them. */
    private int[] maskedStart() {
        int nodes = graph.nodes();
        int opinions = model.states().count();
        Zealots zealots = model.zealots();
        int free = nodes - zealots.total();
        int[] kinds = Arrays.copyOf(
                experiment.start() instanceof InitialDistribution.Counts fixed ? fixed.counts() : new int[] {free},
                2 * opinions);
        IntStream.range(0, opinions).forEach(a -> kinds[opinions + a] = zealots.of(a));
        Arrays.parallelPrefix(kinds, Integer::sum);
        IntStream order = IntStream.range(0, nodes)
                .mapToLong(node -> ((zealots.at(node) + 1L) << Integer.SIZE) + node)
                .sorted()
                .mapToInt(key -> (int) key);
        int[] given = experiment.start() instanceof InitialDistribution.Given each ? each.opinions() : new int[nodes];
        IntArrayList all = IntArrayList.from(kinds);
        all.add(zealots.areNamed() ? free : nodes);
        order.forEach(all::add);
        all.add(given);
        return all.toArray();
    }

    final void tryEveryOpinion() {
        addMask();
        job[Lane.METHOD] = Lane.EVERY_OPINION;
        tickCost += (double) model.states().count() * (sweepsNodes() ? graph.nodes() : 1);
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
    protected final StateView states(Lanes lanes) {
        return new LaneStates(lanes);
    }
}
