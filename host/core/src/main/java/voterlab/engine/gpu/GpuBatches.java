package voterlab.engine.gpu;

import java.util.Locale;
import voterlab.engine.Runner;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Shape;
import voterlab.graph.network.Network;
import voterlab.input.InputException;
import voterlab.kernels.Job;
import voterlab.observables.Batch;

/** Shapes batches for a GPU: a warp of lanes side by side, enough threads to fill it, and no more than its memory. */
final class GpuBatches {
    private static final int WARP = 32;
    private static final int THREADS_PER_UNIT = 2048;
    /** One thread adds up the shares of a lane's workers. */
    private static final int MAX_WORKERS = 4096;
    /** Beyond this the host's work for each run is what takes the time. */
    private static final int MAX_RUNS = 1 << 18;
    /** A {@code sync} tick cannot be cut short, so this bounds its memory reads for each compute unit. */
    private static final double TICK_WORK_PER_UNIT = 1 << 27;
    /** Keeps every byte offset within an int, also with the spare room. */
    private static final double MAX_ARRAY_BYTES = 0x1p30;

    private final GpuEngine engine;
    private final Program program;
    private final int threads;
    private final int maxLanes;

    GpuBatches(GpuEngine engine, Program program) {

        this.engine = engine;
        this.program = program;
        Accelerator.Info device = engine.info();
        threads = device.computeUnits() * THREADS_PER_UNIT;

        double graphBytes = Integer.BYTES
                * (program.rule().length
                        + (program.graph instanceof Network network
                                ? 2.0 * network.nodes() + network.adjacency().length
                                : 0));
        double largest = Math.min(MAX_ARRAY_BYTES, 0.8 * (double) device.largestArray());
        double room = Math.min(largest, 0.7 * (double) device.memory() - graphBytes);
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
        double lanes = Math.min(room / 2 / program.bytesPerLane(1), (double) MAX_RUNS / program.runsPerLane());
        if (program.sweepsNodes()) {
            lanes = Math.min(lanes, device.computeUnits() * TICK_WORK_PER_UNIT / program.tickCost());
        } else {
            lanes = Math.min(lanes, threads);
        }
        maxLanes = lanes < WARP ? Math.max(1, (int) lanes) : (int) lanes / WARP * WARP;
    }

    /** The host keeps a copy of every array on the device. */
    Runner runner() {
        int batchRuns = Math.min(maxLanes, Math.ceilDiv(Batch.mostRuns(program.experiment), program.runsPerLane()))
                * program.runsPerLane();
        return new Runner(
                program.granule(),
                _ -> Math.ceilDiv(batchRuns, program.granule()) * program.granule(),
                1,
                1.125 * program.bytesPerLane(1) / program.runsPerLane(),
                program.method(),
                this::run);
    }

    private void run(Batch batch) {
        int lanes = Math.ceilDiv(batch.runs(), program.runsPerLane());
        int width = Math.min(WARP, lanes);
        int capacity = Math.ceilDiv(lanes, width) * width;
        // The workers' own memory may be as much again as the lane's.
        double perWorker = program.bytesPerLane(1) - program.bytesPerLane(0);
        long affordable = (long) (Math.max(program.bytesPerLane(0), 0x1p24 / capacity) / perWorker);
        int blocks = program.experiment.graph().isComplete() ? 1 : Math.ceilDiv(program.graph.nodes(), Job.BLOCK);
        int workers = Math.clamp(Math.min(threads / capacity, affordable), 1, Math.min(blocks, MAX_WORKERS));
        engine.run(program, new Shape(width, capacity, workers), batch);
    }
}
