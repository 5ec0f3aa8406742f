package voterlab.engine.cpu;

import java.util.concurrent.atomic.DoubleAdder;
import voterlab.engine.Runner;
import voterlab.engine.families.Family;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Lockstep;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Shape;
import voterlab.engine.ticks.Vectors;
import voterlab.input.Memory;
import voterlab.model.Experiment;
import voterlab.observables.Batch;

/** Shapes batches for a CPU: each run's state in one piece, or a vector of lanes side by side, and small enough to cache. */
public final class CpuRunner implements Runner {
    /**
     * Vector code crawls until the JIT has compiled it, which takes about as long as so many scalar updates. The tests set
     * this to 0.
     */
    private static final double WORTH_COMPILING = Long.getLong("voterlab.vectorsAfter", 30_000_000);
    /** All that this JVM has been asked for so far. */
    private static final DoubleAdder UPDATES = new DoubleAdder();

    private static final int MAX_LANES = 256;
    /** Memory reads in one launch of a batch: some tens of milliseconds. */
    private static final long LAUNCH_WORK = 1L << 26;
    /** A worker with fewer nodes would spend its time waiting for the others. */
    private static final int NODES_PER_WORKER = 4096;

    private final Program program;
    private final Vectors vectors;
    private final int width;
    private final int workers;
    private final int[] neighbours;

    public CpuRunner(Program program, int threads) {
        this.program = program;
        Experiment experiment = program.experiment();
        int runsPerGraph = Batch.mostRuns(experiment);
        vectors = isWorthCompiling(experiment) && VectorModule.BITS > 0
                ? program.vectors(VectorModule.BITS)
                : Vectors.NONE;
        width = vectors.width();
        neighbours = Buffers.neighbours(program, width);
        // Threads that have no batch of their own, for want of runs or of memory, share the nodes of a sync tick.
        double tiles = Math.ceilDiv(experiment.runs(), Math.min(runsPerGraph, width * program.runsPerLane()));
        long busy = Math.max(1, (long) Math.min(tiles, Memory.heap() / 2.0 / (width * program.bytesPerLane(1))));
        workers = program.sweepsNodes()
                ? Math.clamp(threads / busy, 1, Math.max(1, program.graph().nodes() / NODES_PER_WORKER))
                : 1;
    }

    private static boolean isWorthCompiling(Experiment experiment) {
        double nodes = experiment.graph().nodes();
        double ticks = (Double.isFinite(experiment.tMax()) ? experiment.tMax() : nodes) / experiment.dt();
        // Without vectors no family is more than ten times as fast as another.
        UPDATES.add(experiment.runs()
                * nodes
                * ticks
                / Math.min(10, Family.of(experiment).speed()));
        return UPDATES.sum() >= WORTH_COMPILING;
    }

    @Override
    public int granule() {
        return program.granule();
    }

    @Override
    public int batchRuns(int runsPerThread) {
        int tileRuns = width * program.runsPerLane();

        long tiles = Math.min(
                (long) (program.cachedBytes() / (width * program.bytesPerLane(1))),
                Math.ceilDiv(runsPerThread / tileRuns, vectors.batches()));
        return tileRuns * Math.clamp(tiles, 1, MAX_LANES / width);
    }

    @Override
    public int threadsPerBatch() {
        return workers;
    }

    @Override
    public double bytesPerRun() {
        return program.bytesPerLane(1) / program.runsPerLane();
    }

    @Override
    public String method() {
        return program.method()
                + (vectors.equals(Vectors.NONE) ? ", without vectors" : ", with " + VectorModule.BITS + "-bit vectors");
    }

    @Override
    public void run(Batch batch) {
        int capacity = Math.ceilDiv(batch.runs(), width * program.runsPerLane()) * width;
        Buffers buffers = new Buffers(program, new Shape(width, capacity, workers), neighbours);
        new Lockstep(program, new CpuDevice(buffers, LAUNCH_WORK / capacity).using(vectors), batch).run();
    }
}
