package voterlab.engine.cpu;

import voterlab.engine.Runner;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Lockstep;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Scheme;
import voterlab.engine.ticks.Shape;
import voterlab.input.Memory;
import voterlab.model.Experiment;
import voterlab.observables.Batch;

/** Shapes batches for a CPU: each run's state in one piece, or a vector of lanes side by side, and small enough to cache. */
public final class CpuRunner implements Runner {
    private static final int CACHED_BYTES = 1 << 18;
    /** Several vectors in a batch let the words that finish late close ranks. */
    private static final int SLICED_BYTES = 1 << 21;

    private static final int MAX_LANES = 256;
    /** Memory reads in one launch of a batch: some tens of milliseconds. */
    private static final long LAUNCH_WORK = 1L << 26;
    /** A worker with fewer nodes would spend its time waiting for the others. */
    private static final int NODES_PER_WORKER = 4096;

    private final Program program;
    private final Variants variants;
    private final int width;
    private final int workers;
    private final int[] neighbours;

    public CpuRunner(Program program, int threads) {
        this.program = program;
        Experiment experiment = program.experiment();
        int runsPerGraph = Batch.mostRuns(experiment);
        variants = new Variants(program, runsPerGraph);
        width = variants.width;
        neighbours = Buffers.neighbours(program, width);
        // Threads that have no batch of their own, for want of runs or of memory, share the nodes of a sync tick.
        double tiles = Math.ceilDiv(experiment.runs(), Math.min(runsPerGraph, width * granule()));
        long busy = Math.max(1, (long) Math.min(tiles, Memory.heap() / 2.0 / (width * program.bytesPerLane(1))));
        workers = program.scheme().sweepsNodes()
                ? Math.clamp(threads / busy, 1, Math.max(1, program.graph().nodes() / NODES_PER_WORKER))
                : 1;
    }

    @Override
    public int granule() {
        return program.scheme().runsPerLane();
    }

    @Override
    public int batchRuns(int runsPerThread) {
        int tileRuns = width * granule();
        double bytes = program.scheme() == Scheme.SLICED ? SLICED_BYTES : CACHED_BYTES;
        // Several batches for each thread even out their different lengths, but seats need runs waiting to stay full.
        int batches = variants.vectors && program.scheme().isComplete() ? 2 : 8;
        long tiles = Math.min(
                (long) (bytes / (width * program.bytesPerLane(1))), Math.ceilDiv(runsPerThread / tileRuns, batches));
        return tileRuns * Math.clamp(tiles, 1, MAX_LANES / width);
    }

    @Override
    public int threadsPerBatch() {
        return workers;
    }

    @Override
    public double bytesPerRun() {
        return program.bytesPerLane(1) / granule();
    }

    @Override
    public String method() {
        return program.method() + (variants.vectors ? ", with " + variants.bits + "-bit vectors" : ", without vectors");
    }

    @Override
    public void run(Batch batch) {
        int capacity = Math.ceilDiv(batch.runs(), width * granule()) * width;
        Buffers buffers = new Buffers(program, new Shape(width, capacity, workers), neighbours);
        new Lockstep(program, new CpuDevice(buffers, LAUNCH_WORK / capacity).using(variants), batch).run();
    }
}
