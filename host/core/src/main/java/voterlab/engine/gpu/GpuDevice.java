package voterlab.engine.gpu;

import org.jspecify.annotations.Nullable;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Device;
import voterlab.engine.ticks.Lockstep;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Shape;
import voterlab.kernels.launch.LaunchGrid;
import voterlab.observables.Runs;

/**
 * Buffers on an accelerator, with the kernels compiled for them. It serves batch after batch and experiment after
 * experiment for as long as they fit, so nothing is compiled again.
 */
final class GpuDevice implements Device, AutoCloseable {
    /** Far below a display's watchdog, and far above the cost of a launch. */
    private static final long LAUNCH_NANOS = 50_000_000;

    private static final long FIRST_WORK = 1 << 12;
    static final long MAX_WORK = 1 << 22;

    private final Buffers buffers;
    private final Accelerator.Mirror mirror;
    private @Nullable Program loaded;
    private @Nullable Shape loadedShape;
    private long work = FIRST_WORK;
    /** In launches since the budget was last asked for, which they all share. */
    private long elapsed;

    GpuDevice(Accelerator accelerator, Buffers buffers) {
        this.buffers = buffers;
        mirror = new Audit(accelerator, buffers);
    }

    void run(Program program, Shape shape, Runs batch) {
        boolean resident = program.equals(loaded) && shape.equals(loadedShape);
        // A batch that is interrupted can leave anything behind.
        loaded = null;
        if (resident) {
            buffers.rewind(program, shape);
        } else {
            buffers.load(program, shape);
            mirror.send(Buffers.Part.START);
        }
        work = FIRST_WORK;
        new Lockstep(program, this, batch).run();
        loaded = program;
        loadedShape = shape;
    }

    @Override
    public long workPerThread() {
        elapsed = 0;
        return work;
    }

    @Override
    public Buffers buffers() {
        return buffers;
    }

    @Override
    public void launch(int kernel) {
        long start = System.nanoTime();
        mirror.launch(kernel, LaunchGrid.threads(kernel, buffers.job));
        elapsed += System.nanoTime() - start;
    }

    /** Only a launch that used its whole budget shows how long the budget takes. */
    @Override
    public void budgetWasSpent() {
        work = Math.clamp((long) ((double) work * Math.min(4, (double) LAUNCH_NANOS / (double) elapsed)), 1, MAX_WORK);
    }

    @Override
    public void send(Buffers.Part part) {
        mirror.send(part);
    }

    @Override
    public void fetch(Buffers.Part part) {
        mirror.fetch(part);
    }

    @Override
    public void close() {
        mirror.close();
    }
}
