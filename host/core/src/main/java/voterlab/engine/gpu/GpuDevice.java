package voterlab.engine.gpu;

import java.lang.reflect.Array;
import java.util.List;
import org.jspecify.annotations.Nullable;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Device;
import voterlab.engine.ticks.Lockstep;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Shape;
import voterlab.kernels.LaunchCheck;
import voterlab.kernels.launch.Kernel;
import voterlab.kernels.launch.LaunchGrid;
import voterlab.observables.Runs;

/**
 * Buffers on an accelerator, with the kernels compiled for them. It serves batch after batch and experiment after
 * experiment for as long as they fit, so nothing is compiled again. By the {@link LaunchCheck} it notices a lost launch or transfer.
 */
final class GpuDevice implements Device, AutoCloseable {

    /** Far below a display's watchdog, and far above the cost of a launch. */
    private static final long LAUNCH_NANOS = 50_000_000;

    private static final long FIRST_WORK = 1 << 12;
    static final long MAX_WORK = 1 << 22;

    /** No count is negative. */
    private static final int NO_COUNT = -1;

    Traffic traffic = new Traffic();

    private final Accelerator.Info info;
    private final Buffers b;
    private final Accelerator.Mirror mirror;
    private @Nullable Program loaded;
    private @Nullable Shape loadedShape;
    private long work = FIRST_WORK;

    /** In launches since the budget was last asked for, which they all share. */
    private long elapsed;

    /** The arrays that end in the device's count, in the order of {@link LaunchCheck#PLACES}, and what the host expects there. */
    private final List<Object> counted;

    private int count;
    private int stamp;

    GpuDevice(Accelerator accelerator, Buffers buffers) {
        info = accelerator.info();
        mirror = accelerator.mirror(buffers);
        b = buffers;
        counted = List.of(b.state, b.bits, b.streams, b.ledger, b.scratch, b.marks);
    }

    void run(Program program, Shape shape, Runs batch) {
        boolean resident = program.equals(loaded) && shape.equals(loadedShape);
        // A batch that is interrupted can leave anything behind.
        loaded = null;
        if (resident) {
            b.rewind(program, shape);
        } else {
            b.load(program, shape);
            send(Buffers.Part.START);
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

    /** Only a launch that used its whole budget shows how long the budget takes. */
    @Override
    public void budgetWasSpent() {
        work = Math.clamp((long) ((double) work * Math.min(4, (double) LAUNCH_NANOS / (double) elapsed)), 1, MAX_WORK);
    }

    @Override
    public Buffers buffers() {
        return b;
    }

    @Override
    public void launch(int kernel) {
        for (int i = 0; i < counted.size(); i++) {
            b.job[LaunchCheck.PLACES + i] = last(counted.get(i));
        }
        b.job[LaunchCheck.STAMP] = ++stamp;
        int threads = LaunchGrid.threads(kernel, b.job);
        if (threads > 0) {
            count = LaunchCheck.next(count, stamp, b.ledger[last(b.ledger) - 1]);
            elapsed += timed(() -> mirror.launch(kernel, threads));
            traffic.launches++;
            traffic.otherBytes += bytes(List.of(b.job));
            traffic.workItems = Math.max(traffic.workItems, Kernel.takesTicks(kernel) ? threads : 0);
        }
    }

    @Override
    public void send(Buffers.Part part) {
        if (part == Buffers.Part.START) {
            // The device counts on from the scratch, which only a start sends. So a new count shows its arrival.
            count = LaunchCheck.next(count, 0, 0);
            traffic.startBytes += bytes(b.sent(part));
        } else {
            traffic.otherBytes += bytes(b.sent(part));
        }
        counted.forEach(array -> Array.setInt(array, last(array), count));
        if (b.sent(part).contains(b.ledger)) {
            b.ledger[last(b.ledger) - 1] = ++stamp;
        }
        timed(() -> mirror.send(part));
    }

    @Override
    public void fetch(Buffers.Part part) {
        b.written(part).forEach(array -> Array.setInt(array, last(array), NO_COUNT));
        timed(() -> mirror.fetch(part));
        traffic.otherBytes += bytes(b.written(part));
        if (b.written(part).stream().anyMatch(array -> Array.getLong(array, last(array)) != count)) {
            throw new DeviceException(
                    "The device " + info + " has lost a launch or a transfer, and its driver may have printed why. "
                            + "Runs that were finished or saved in `out` are kept: go on with `resume`, on this or another `engine`.");
        }
    }

    private static int last(Object array) {
        return Array.getLength(array) - 1;
    }

    private static long bytes(List<Object> arrays) {
        return arrays.stream()
                .mapToLong(array -> Array.getLength(array) * (array instanceof long[] ? 8L : 4L))
                .sum();
    }

    private long timed(Runnable step) {
        long start = System.nanoTime();
        step.run();
        long nanos = System.nanoTime() - start;
        traffic.busyNanos += nanos;
        return nanos;
    }

    @Override
    public void close() {
        mirror.close();
    }
}
