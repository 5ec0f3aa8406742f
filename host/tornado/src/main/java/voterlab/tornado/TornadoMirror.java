package voterlab.tornado;

import static uk.ac.manchester.tornado.api.enums.DataTransferMode.EVERY_EXECUTION;
import static uk.ac.manchester.tornado.api.enums.DataTransferMode.UNDER_DEMAND;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import uk.ac.manchester.tornado.api.GridScheduler;
import uk.ac.manchester.tornado.api.ImmutableTaskGraph;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.TaskGraph;
import uk.ac.manchester.tornado.api.TornadoExecutionPlan;
import uk.ac.manchester.tornado.api.TornadoExecutionResult;
import uk.ac.manchester.tornado.api.WorkerGrid1D;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import voterlab.engine.gpu.Accelerator;
import voterlab.engine.gpu.DeviceException;
import voterlab.engine.ticks.Buffers;
import voterlab.kernels.Job;
import voterlab.kernels.launch.Kernel;

/**
 * One TornadoVM execution plan, with a task graph for each kernel and each kind of upload. The graphs share their
 * buffers, so the arrays stay on the device, and each compiles on its first launch only.
 *
 * <p>The arrays are on the Java heap. That is safe because TornadoVM pins a heap array for its transfer and waits for
 * the end of it, so the garbage collector cannot move one that a driver is reading.
 */
final class TornadoMirror implements Accelerator.Mirror {
    private static final String KERNEL = "kernel";

    private final Accelerator.Info info;
    private final Buffers b;

    /** TornadoVM sends a heap array in two transfers, and waits for each. This one is off the heap, and takes one. */
    private final IntArray job = new IntArray(Job.SIZE);

    private final List<ImmutableTaskGraph> graphs = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final WorkerGrid1D grid = new WorkerGrid1D(Accelerator.WORK_GROUP);
    private final GridScheduler scheduler = new GridScheduler();
    private final TornadoExecutionPlan plan;
    /** TornadoVM keeps the result of every launch for ever, unless this is cleared. */
    private final List<?> results;

    private @Nullable TornadoExecutionResult last;

    TornadoMirror(TornadoDevice device, Accelerator.Info info, Buffers buffers) {
        this.info = info;
        b = buffers;
        for (Buffers.Part part : List.of(
                Buffers.Part.START, Buffers.Part.LEDGER, Buffers.Part.STATES, Buffers.Part.RULE, Buffers.Part.ALL)) {
            add(part.name(), Entries.TRANSFER, b.sent(part));
        }
        for (int kernel = 0; kernel < Kernel.COUNT; kernel++) {
            add(KERNEL + kernel, kernel, List.of());
        }
        plan = new TornadoExecutionPlan(graphs.toArray(ImmutableTaskGraph[]::new));
        plan.withDevice(device).withGridScheduler(scheduler);
        try {
            results = (List<?>) MethodHandles.privateLookupIn(TornadoExecutionPlan.class, MethodHandles.lookup())
                    .findVarHandle(TornadoExecutionPlan.class, "planResults", List.class)
                    .get(plan);
        } catch (ReflectiveOperationException e) {
            throw new DeviceException("This TornadoVM is not the version that voterlab was made for", e);
        }
    }

    private void add(String name, int kernel, List<Object> sent) {
        Object[] resident =
                b.arrays().stream().filter(array -> !array.equals(b.job)).toArray();
        TaskGraph graph = new TaskGraph(name);
        Object[] others =
                Stream.of(resident).filter(array -> !sent.contains(array)).toArray();
        if (graphs.isEmpty()) {
            // The first graph allocates these without sending them.
            graph.transferToDevice(UNDER_DEMAND, others);
        } else {
            graph.consumeFromDevice(others);
        }
        Stream<Object> uploads = Stream.concat(Stream.of(job), sent.stream());
        graph.transferToDevice(EVERY_EXECUTION, uploads.toArray());
        graph.task(
                "task",
                Kernel.hasTeams(kernel) ? Entries::team : Entries::thread,
                new KernelContext(),
                kernel,
                job,
                b.offsets,
                b.neighbours,
                b.rule,
                b.start,
                b.ranks,
                b.state,
                b.bits,
                b.streams,
                b.ledger,
                b.scratch,
                b.marks);
        graph.persistOnDevice(resident);
        graphs.add(graph.snapshot());
        names.add(name);
        scheduler.addWorkerGrid(name + ".task", grid);
    }

    private TornadoExecutionResult execute(String graph, int threads, int group) {
        b.job[Job.THREADS] = threads;
        for (int slot = 0; slot < Job.SIZE; slot++) {
            job.set(slot, b.job[slot]);
        }
        grid.setGlobalWork((long) Math.max(1, Math.ceilDiv(threads, group)) * group, 1, 1);
        grid.setLocalWork(group, 1, 1);
        results.clear();
        return attempt(graph, () -> {
            plan.withGraph(names.indexOf(graph));
            return plan.execute();
        });
    }

    /** TornadoVM throws errors as well as exceptions. */
    private <T> T attempt(String step, Callable<T> action) {
        try {
            return action.call();
        } catch (Exception | Error e) {
            throw new DeviceException("The device " + info + " failed in " + step, e);
        }
    }

    @Override
    public void launch(int kernel, int threads) {
        last = execute(KERNEL + kernel, threads, Kernel.hasTeams(kernel) ? b.job[Job.TEAM] : Accelerator.WORK_GROUP);
    }

    @Override
    public void send(Buffers.Part part) {
        last = execute(part.name(), 0, Accelerator.WORK_GROUP);
    }

    @Override
    public void fetch(Buffers.Part part) {
        Object[] arrays = b.written(part).toArray();
        attempt("fetching", () -> Objects.requireNonNull(last).transferToHost(arrays));
    }

    /** Only the graph that allocated the shared buffers may free them. A second ledger, and the states of a resumed batch, stay until the JVM ends. */
    @Override
    public void close() {
        attempt("freeing its memory", () -> plan.withGraph(0).freeDeviceMemory());
    }
}
