package voterlab.engine.gpu;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import voterlab.engine.Runner;
import voterlab.engine.families.Families;
import voterlab.engine.families.lanes.JoinedProgram;
import voterlab.engine.ticks.EdgeShares;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Shape;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.input.InputException;
import voterlab.input.Memory;
import voterlab.kernels.Job;
import voterlab.model.Experiment;
import voterlab.observables.Batch;
import voterlab.observables.Batches;
import voterlab.observables.Runs;

/** Shapes batches for a GPU: a warp of lanes side by side, enough threads to fill it, and no more than its memory. */
final class GpuBatches {
    private static final int WARP = 32;
    private static final int THREADS_PER_UNIT = 2048;
    /** One thread adds up the shares of a lane's workers. */
    private static final int MAX_WORKERS = 4096;
    /** Beyond this the host's work for each run is what takes the time. */
    private static final int MAX_RUNS = 1 << 18;
    /** A {@code sync} tick and a census cannot be cut short, so this bounds their memory reads for each compute unit. */
    private static final double TICK_WORK_PER_UNIT = 1 << 27;
    /** Keeps every index within an int, also with the spare room. */
    private static final double MAX_ARRAY_BYTES = 0x1.8p32;

    /** The same for every byte offset. Only the OpenCL back end is known to do without. */
    private static final double MAX_OFFSET = 0x1.8p30;

    /** Batches grow under a precision, and larger buffers need new kernels. So they have room for this many runs, times a power of the next. */
    private static final int RESERVED_RUNS = 1 << 13;

    private static final int GROWTH = 8;

    private final GpuEngine engine;
    private final Program program;
    private final int threads;
    private final int maxLanes;

    /** How many graphs go into one launch. */
    private final int graphs;

    GpuBatches(GpuEngine engine, Program program) {
        this.engine = engine;
        this.program = program;
        Accelerator.Info device = engine.info();
        threads = device.units() * THREADS_PER_UNIT;

        double graphBytes = program.graphBytes();
        double largest =
                Math.min(device.isOpenCl() ? MAX_ARRAY_BYTES : MAX_OFFSET, 0.8 * (double) device.largestArray());
        double free = 0.7 * (double) device.memory() - graphBytes;
        double room = Math.min(largest, free);
        if (graphBytes > largest || program.bytesPerLane(1) > room) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "The graph (%.2f GB) and one run (%.2f GB) do not fit the device %s, which takes %.2f GB of each. "
                            + "Set `engine` to cpu.",
                    graphBytes / 1e9,
                    program.bytesPerLane(1) / 1e9,
                    device,
                    Math.max(0, room) / 1e9));
        }
        // The workers' own memory, in other arrays, may be as much again.
        double lanes = Math.min(
                Math.min(largest, Math.min(free, Memory.heap() / 2.0) / 2) / program.bytesPerLane(1),
                (double) MAX_RUNS / program.runsPerLane());
        if (program.sweepsNodes()) {
            lanes = Math.min(lanes, device.units() * TICK_WORK_PER_UNIT / program.tickCost());
        } else {
            double census = program.graph instanceof Network
                    ? (double) program.offsets().length + program.adjacency().length
                    : 1;
            lanes = Math.min(Math.min(lanes, threads), device.units() * TICK_WORK_PER_UNIT / census);
        }
        maxLanes = lanes < WARP ? Math.max(1, (int) lanes) : (int) lanes / WARP * WARP;
        Experiment experiment = program.experiment;
        int perGraph = Batch.mostRuns(experiment);
        double onDevice = graphBytes + perGraph * program.bytesPerLane(1);
        // The host has each graph as it was built, joined to the others, and in the buffers.
        double onHost =
                onDevice + 3 * graphBytes + Batch.fixedBytes(experiment) + perGraph * Batch.bytesPerRun(experiment);
        graphs = Families.of(experiment).joinsGraphs(experiment)
                ? Math.clamp(
                        (long) Math.min(0.8 * room / onDevice, Memory.heap() / 3.0 / onHost),
                        1,
                        Math.clamp(maxLanes / perGraph, 1, Math.ceilDiv(experiment.runs(), perGraph)))
                : 1;
    }

    private int batchLanes() {
        return Math.min(maxLanes, Math.ceilDiv(graphs * Batch.mostRuns(program.experiment), program.runsPerLane()));
    }

    /** The threads of a launch that takes ticks, when so many runs are to be made. */
    int workItems(int runs) {
        int lanes = Math.min(batchLanes(), Math.ceilDiv(runs, program.runsPerLane()));
        return lanes * (program.sweepsNodes() ? shape(lanes).workers() : 1);
    }

    /** The host keeps a copy of every array on the device. */
    Runner runner() {
        int batchRuns = Math.ceilDiv(batchLanes() * program.runsPerLane(), program.granule()) * program.granule();
        return new Runner(
                program.granule(),
                _ -> batchRuns,
                1,
                1.125 * program.bytesPerLane(1) / program.runsPerLane(),
                program.method(),
                batch -> run(program, batch),
                graphs,
                this::runTogether);
    }

    private void runTogether(List<Graph> built, List<Batch> batches) {
        List<Program> programs = IntStream.range(0, built.size())
                .parallel()
                .mapToObj(i -> i == 0 ? program : Families.program(program.experiment, built.get(i)))
                .toList();
        for (int first = 0, end = 1; first < programs.size(); end++) {
            if (end == programs.size() || !JoinedProgram.fits(programs.get(first), programs.get(end))) {
                List<Batch> alike = batches.subList(first, end);
                if (alike.size() == 1) {
                    run(programs.get(first), alike.getFirst());
                } else {
                    run(new JoinedProgram(programs.subList(first, end), alike), new Batches(alike));
                }
                first = end;
            }
        }
    }

    private void run(Program part, Runs runs) {
        int lanes = Math.ceilDiv(runs.runs(), program.runsPerLane());
        int reserved = RESERVED_RUNS / program.runsPerLane();
        while (reserved < lanes) {
            reserved *= GROWTH;
        }
        Shape largest = shape(Math.max(lanes, Math.min(reserved, batchLanes())));
        // With one worker more, it also covers the fewer lanes that have more workers each.
        engine.run(
                part, shape(lanes), new Shape(largest.width(), largest.capacity(), largest.workers() + 1, true), runs);
    }

    private Shape shape(int lanes) {
        int width = Math.min(WARP, lanes);
        int capacity = Math.ceilDiv(lanes, width) * width;
        // The workers' own memory may be as much again as the lane's.
        double perWorker = program.bytesPerLane(1) - program.bytesPerLane(0);
        long affordable = (long) (Math.max(program.bytesPerLane(0), 0x1p24 / capacity) / perWorker);
        int blocks = !(program.graph instanceof Network network)
                ? 1
                : program.sweepsNodes()
                        ? EdgeShares.useful(network.offsets())
                        : Math.ceilDiv(network.nodes(), Job.BLOCK);
        int workers = Math.clamp(Math.min(threads / capacity, affordable), 1, Math.min(blocks, MAX_WORKERS));
        return new Shape(width, capacity, workers, true);
    }
}
