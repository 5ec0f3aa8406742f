package voterlab.engine.families.bits;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.Thresholds;
import voterlab.graph.network.Network;
import voterlab.kernels.Job;
import voterlab.kernels.Rule;
import voterlab.kernels.bits.BitCensus;
import voterlab.kernels.bits.BitPlacement;
import voterlab.kernels.bits.BitStep;
import voterlab.kernels.bits.ListedOffers;
import voterlab.kernels.bits.Planes;
import voterlab.kernels.launch.Kernel;
import voterlab.model.Experiment;
import voterlab.model.Feature;
import voterlab.model.Start;
import voterlab.model.Update;
import voterlab.model.Zealots;

/** Grouped runs on one graph, whose rows it pads for {@link Groups}. */
final class GroupsProgram extends BitProgram {
    private final int[] offsets;

    GroupsProgram(Experiment experiment, Network graph, double lambda, Offering offering) {
        super(experiment, graph, lambda);
        method = "groups of " + Planes.RUNS + " runs";
        if (experiment.model().uses(Feature.ZEALOTS)) {
            job[Planes.ZEALOTS] = job[Planes.WORDS]++;
        }
        int words = job[Planes.WORDS];

        job[Job.STATE_SIZE] = words * graph.nodes();
        job[Job.SCRATCH_SIZE] = Planes.RUNS * BitPlacement.kinds(job);

        job[Planes.EVENTLESS] = experiment.model().endings().hasEvents() ? 0 : 1;
        rule = moves(new BitTables(experiment, graph, job, offering));
        start = kinds();
        job[Planes.MARKS] = Planes.INTERLEAVED
                + Math.max(ListedOffers.marks(job), Math.max(BitCensus.marks(job), BitPlacement.marks(job)));
        tickCost = (tickCost + 4) * (job[BitStep.DRAWS] == BitStep.TWO_DRAWS ? 1 : 2 * words);
        if (experiment.update() == Update.SYNC) {
            sweepNodes();
        }
        addMemory(2 * words * graph.nodes(), new BitRecall());

        int[] adjacency = withLinks(IntStream.range(0, graph.nodes())
                .mapToLong(node -> (graph.degree(node) + Planes.CHUNK - 1) & -Planes.CHUNK)
                .sum());
        offsets = new int[graph.nodes() + 1];
        for (int node = 0; node < graph.nodes(); node++) {
            int padding = -graph.degree(node) & (Planes.CHUNK - 1);
            offsets[node + 1] = (offsets[node] & -Planes.CHUNK) + graph.degree(node) + 2 * padding;
            pad(graph, node, words, adjacency);
        }
    }

    private void pad(Network network, int node, int words, int[] adjacency) {
        int from = offsets[node] & -Planes.CHUNK;
        int row = network.offsets()[node];
        int k = network.degree(node);
        for (int place = 0; from + place < (offsets[node + 1] & -Planes.CHUNK); place++) {
            adjacency[from + place] = words * (place < k ? network.adjacency()[row + place] : node);
        }
    }

    /** The start and the zealots as {@link BitPlacement} takes them. */
    private int[] kinds() {
        int nodes = graph.nodes();
        int kinds = BitPlacement.kinds(job);
        int zealot = 1 << job[Planes.PLANES];
        Zealots zealots = experiment.model().zealots();
        int[] all = new int[nodes + 2 * kinds];
        switch (experiment.start()) {
            case Start.Given given -> System.arraycopy(given.opinions(), 0, all, 0, nodes);
            case Start.Counts fixed -> System.arraycopy(fixed.counts(), 0, all, nodes, fixed.counts().length);
            case Start.Uniform _, Start.Each _ -> all[nodes] = nodes - zealots.total();
        }
        if (!(experiment.start() instanceof Start.Given)) {
            Arrays.fill(all, 0, nodes, BitPlacement.FREE);
        }
        for (int node = 0; node < nodes && zealots.areNamed(); node++) {
            all[node] = zealots.at(node) >= 0 ? zealot + zealots.at(node) : all[node];
        }
        for (int a = 0; a < experiment.model().states().count() && zealots.total() > 0 && !zealots.areNamed(); a++) {
            all[nodes + zealot + a] = zealots.of(a);
        }
        int[] wanted = Arrays.copyOfRange(all, nodes, nodes + kinds);
        double free = Math.max(1, Arrays.stream(wanted).sum());
        int commonest = IntStream.range(0, kinds)
                .reduce((a, b) -> wanted[a] >= wanted[b] ? a : b)
                .orElseThrow();
        all[nodes + kinds + commonest] = Rule.ONE;
        for (int kind = 0; kind < kinds; kind++) {
            // A surplus of a rare kind would be slow to find again, so it is dealt less often than it is wanted.
            double dealt = wanted[kind] - (wanted[kind] < free / Planes.RUNS ? 3 * Math.sqrt(wanted[kind]) : 0);
            int odds = kind == commonest ? 0 : Thresholds.threshold(dealt / free);
            all[nodes + kinds + kind] += odds;
            all[nodes + kinds + commonest] -= odds;
        }
        return all;
    }

    @Override
    protected void makeRoomFor(List<int[]> jobs) {
        int most = jobs.stream().mapToInt(own -> own[Planes.MARKS]).max().orElseThrow();
        jobs.forEach(own -> own[Planes.MARKS] = most);
    }

    @Override
    public int[] offsets() {
        return offsets;
    }

    @Override
    protected void place(Lanes lanes) {
        lanes.overNodes(
                Kernel.BIT_FILL,
                graph.nodes(),
                4.0 * experiment.model().states().count());
        lanes.untilDone(Kernel.BIT_CORRECT, 8);
    }

    @Override
    protected void startLeg(Lanes lanes) {
        lanes.job[Job.TICK_LOW] += sweepsNodes() ? 0 : 1;
        super.startLeg(lanes);
    }

    @Override
    protected void tick(Lanes lanes) {
        lanes.device.launch(sweepsNodes() ? Kernel.BIT_SYNC : Kernel.BIT_TICKS);
    }
}
