package voterlab.engine.gpu;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.engine.Runner;
import voterlab.engine.families.Families;
import voterlab.engine.ticks.JoinedGraphs;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Shape;
import voterlab.graph.network.Graph;
import voterlab.input.InputException;
import voterlab.input.Memory;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.observables.Batch;
import voterlab.observables.Batches;
import voterlab.observables.Runs;

/** Sizes batches for a GPU: enough runs and graphs to fill it, and no more than its memory holds. */
final class GpuBatches {
    /** Beyond this the host's work for each run is what takes the time. */
    private static final int MAX_RUNS = 1 << 18;

    /** A {@code sync} tick and a census cannot be cut short, so this bounds their memory reads for each compute unit. */
    private static final double TICK_WORK_PER_UNIT = 1 << 27;

    /** Keeps every index within an int, also with the spare room. */
    private static final double MAX_ARRAY_BYTES = 0x1.8p32;

    /** The same for every byte offset, where a back end is not known to have 64 bits for those. */
    private static final double MAX_OFFSET = 0x1.8p30;

    /** Batches grow under a precision, and larger buffers need new kernels. So they have room for this many runs, times a power of the next. */
    private static final int RESERVED_RUNS = 1 << 13;

    private static final int GROWTH = 8;

    private final GpuEngine engine;
    private final Program program;
    private final GpuShapes shapes;
    private final int maxLanes;
    private final int lanesPerGraph;

    /** How many graphs go into one launch. */
    private final int graphs;

    GpuBatches(GpuEngine engine, Program program) {
        this.engine = engine;
        this.program = program;
        Accelerator.Info device = engine.info();
        shapes = new GpuShapes(device, program);
        double graphBytes = program.graphBytes();
        double laneBytes = shapes.leastBytes();
        double largest =
                Math.min(device.hasLongOffsets() ? MAX_ARRAY_BYTES : MAX_OFFSET, 0.8 * (double) device.largestArray());
        double free = 0.7 * (double) device.memory() - graphBytes;
        double room = Math.min(largest, free);
        if (graphBytes > largest || laneBytes > room) {
            throw new InputException("The graph (" + gigabytes(graphBytes) + ") and one run (" + gigabytes(laneBytes)
                    + ") do not fit the device " + device + ", which takes " + gigabytes(Math.max(0, room))
                    + " of each. Set `engine` to cpu.");
        }
        // The workers' own memory, in other arrays, may be as much again.
        double bytes = Math.min(largest, Math.min(free, Memory.heap() / 2.0) / 2);
        double lanes = Math.min(bytes / laneBytes, (double) MAX_RUNS / program.runsPerLane());
        double cost = program.sweepsNodes() ? program.tickCost() : program.censusCost();
        lanes = Math.min(lanes, device.units() * TICK_WORK_PER_UNIT / cost);
        if (!program.sweepsNodes()) {
            lanes = Math.min(lanes, (double) shapes.fullLaunch() / shapes.leastThreads());
        }
        maxLanes = lanes < GpuShapes.WARP ? Math.max(1, (int) lanes) : (int) lanes / GpuShapes.WARP * GpuShapes.WARP;

        Experiment experiment = program.experiment;
        int perGraph = Batch.mostRuns(experiment);
        lanesPerGraph = Math.ceilDiv(perGraph, program.runsPerLane());
        double onDevice = graphBytes + lanesPerGraph * 2 * laneBytes;
        // The host has each graph as it was built, as the kernels read it, joined to the others, and in the buffers.
        double onHost =
                onDevice + 4 * graphBytes + Batch.fixedBytes(experiment) + perGraph * Batch.bytesPerRun(experiment);
        // Under async, an activity by degree gives each graph a rate of ticks of its own.
        boolean alone = experiment.update() == Update.ASYNC
                && experiment.model().rates().activity().followsDegree();
        int wanted = Math.clamp(maxLanes / lanesPerGraph, 1, Math.ceilDiv(experiment.runs(), perGraph));
        graphs =
                alone ? 1 : Math.clamp((long) Math.min(0.8 * room / onDevice, Memory.heap() / 3.0 / onHost), 1, wanted);
    }

    private static String gigabytes(double bytes) {
        return String.format(Locale.ROOT, "%.2f GB", bytes / 1e9);
    }

    private int batchLanes() {
        return Math.min(maxLanes, graphs * lanesPerGraph);
    }

    /** The threads that are at work in a launch that takes ticks, when so many runs are to be made. */
    long busyThreads(int runs) {
        int perGraph = Batch.mostRuns(program.experiment);
        int lanes = (int) Math.min(batchLanes(), Math.ceilDiv((long) runs * lanesPerGraph, perGraph));
        double together = program.sweepsNodes()
                ? program.graph.nodes()
                // A tick waits for the earlier ones at its node and its neighbours, so about so many go together.
                : Math.sqrt(program.graph.nodes() / (1 + program.graph.info().meanDegree()));
        return (long) lanes * Math.clamp((long) together, 1, shapes.of(lanes).tickWorkers());
    }

    /** The host keeps a copy of every array on the device. */
    Runner runner() {
        int granule = program.granule();
        int runs = graphs > 1 ? graphs * Batch.mostRuns(program.experiment) : batchLanes() * program.runsPerLane();
        int whole = Math.ceilDiv(runs, granule) * granule;
        double bytes = 1.125 * shapes.leastBytes() / program.runsPerLane();
        Consumer<Batch> alone = batch -> run(program, batch);
        return new Runner(granule, _ -> whole, 1, bytes, program.method(), alone, graphs, this::runTogether);
    }

    private void runTogether(List<Graph> built, List<Batch> batches) {
        // Joining changes the first of the programs, so its own serves only by itself.
        Stream<Program> own = built.parallelStream().map(graph -> Families.program(program.experiment, graph));
        List<Program> programs = built.size() == 1 ? List.of(program) : own.toList();
        for (int first = 0, end = 1; first < programs.size(); end++) {
            if (end == programs.size() || !JoinedGraphs.canJoin(programs.get(first), programs.get(end))) {
                List<Batch> alike = batches.subList(first, end);
                Runs runs = alike.size() == 1 ? alike.getFirst() : new Batches(alike);
                run(JoinedGraphs.join(programs.subList(first, end), alike), runs);
                first = end;
            }
        }
    }

    private void run(Program part, Runs runs) {
        int lanes = part.lanes(runs.runs());
        int reserved = RESERVED_RUNS / program.runsPerLane();
        while (reserved < lanes) {
            reserved *= GROWTH;
        }
        Shape shape = shapes.of(lanes);
        // Fewer lanes have more workers each, and can need more of some arrays.
        int most = Math.min(reserved, batchLanes());
        Stream<Shape> others =
                IntStream.iterate(most, n -> n > 0, n -> n * 7 / 8).mapToObj(shapes::of);
        engine.run(part, shape, () -> Stream.concat(Stream.of(shape), others).toList(), runs);
    }
}
