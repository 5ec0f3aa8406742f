package voterlab.engine.cpu;

import voterlab.engine.Runner;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Lockstep;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Scheme;
import voterlab.engine.ticks.Shape;
import voterlab.input.Memory;
import voterlab.kernels.vector.SlicedVectors;
import voterlab.results.Batch;

/** Shapes batches for a CPU: each run's state in one piece, or a vector of words side by side, and small enough to cache. */
public final class CpuRunner implements Runner {
    private static final int CACHED_BYTES = 1 << 18;
    /** Several vectors in a batch let the words that finish late close ranks. */
    private static final int SLICED_BYTES = 1 << 22;

    private static final int MAX_LANES = 256;
    /** Memory reads in one launch of a batch: some tens of milliseconds. */
    private static final long LAUNCH_WORK = 1L << 26;

    private final Program program;
    private final int width;
    private final int[] neighbours;
    private final long[] digits;

    public CpuRunner(Program program) {
        this.program = program;
        boolean sliced = program.scheme() == Scheme.SLICED;
        double tileBytes = sliced ? program.bytesPerLane(1) * VectorModule.WORDS : 0;
        // The second bound keeps the indices of a tile within an int.
        width = sliced && tileBytes < Math.min(Memory.heap() / 8.0, 0x1p33) ? VectorModule.WORDS : 1;
        neighbours = Buffers.neighbours(program, width);
        digits = width > 1 ? SlicedVectors.spread(program.rule()) : new long[0];
    }

    @Override
    public int granule() {
        return program.scheme().runsPerLane();
    }

    @Override
    public int batchRuns(int runsPerThread) {
        int tileRuns = width * granule();
        double bytes = program.scheme() == Scheme.SLICED ? SLICED_BYTES : CACHED_BYTES;
        // Several batches for each thread even out their different lengths.
        long tiles = Math.min((long) (bytes / (width * program.bytesPerLane(1))), runsPerThread / tileRuns / 8);
        return tileRuns * Math.clamp(tiles, 1, MAX_LANES / width);
    }

    @Override
    public double bytesPerRun() {
        return program.bytesPerLane(1) / granule();
    }

    @Override
    public String method() {
        if (program.scheme() != Scheme.SLICED) {
            return program.method();
        }
        return program.method() + (width > 1 ? " in " + width * Long.SIZE + "-bit vectors" : " without vectors");
    }

    @Override
    public void run(Batch batch) {
        int capacity = Math.ceilDiv(batch.runs(), width * granule()) * width;
        Shape shape = new Shape(width, capacity, 1);
        CpuDevice device = new CpuDevice(new Buffers(program, shape, neighbours), LAUNCH_WORK / capacity);
        new Lockstep(program, width > 1 ? new VectorDevice(device, digits) : device, batch).run();
    }
}
