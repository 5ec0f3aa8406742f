package voterlab.tornado;

import static uk.ac.manchester.tornado.api.enums.DataTransferMode.EVERY_EXECUTION;
import static uk.ac.manchester.tornado.api.enums.DataTransferMode.UNDER_DEMAND;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import uk.ac.manchester.tornado.api.GridScheduler;
import uk.ac.manchester.tornado.api.ImmutableTaskGraph;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.TaskGraph;
import uk.ac.manchester.tornado.api.TornadoExecutionPlan;
import uk.ac.manchester.tornado.api.TornadoExecutionResult;
import uk.ac.manchester.tornado.api.WorkerGrid1D;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.common.TornadoFunctions.Task12;
import uk.ac.manchester.tornado.api.exceptions.TornadoExecutionPlanException;
import voterlab.engine.gpu.Accelerator;
import voterlab.engine.gpu.DeviceException;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Kernel;
import voterlab.kernels.Job;

/**
 * One TornadoVM execution plan, with a task graph for each kernel and each kind of upload. The graphs share their
 * buffers, so the arrays stay on the device, and each compiles on its first launch only.
 *
 * <p>The arrays are on the Java heap. That is safe because TornadoVM pins a heap array for its transfer and waits for
 * the end of it, so the garbage collector cannot move one that a driver is reading.
 */
final class TornadoMirror implements Accelerator.Mirror {
    private static final int WORK_GROUP = 64;
    private static final int SEND_ALL = 0;
    private static final int SEND_LEDGER = 1;
    private static final int KERNELS = 2;

    private final Accelerator.Info info;
    private final Buffers b;
    private final List<ImmutableTaskGraph> graphs = new ArrayList<>();
    private final WorkerGrid1D grid = new WorkerGrid1D(WORK_GROUP);
    private final GridScheduler scheduler = new GridScheduler();
    private final TornadoExecutionPlan plan;
    /** TornadoVM keeps the result of every launch for ever, unless this is cleared. */
    private final List<?> results;

    private TornadoExecutionResult last;

    TornadoMirror(TornadoDevice device, Accelerator.Info info, Buffers buffers) {
        this.info = info;
        b = buffers;
        add("sendAll", Entries::transfer, b.arrays());
        add("sendLedger", Entries::transfer, List.of(b.job, b.ledger));
        for (Kernel kernel : Kernel.values()) {
            add(kernel.name(), Entries.of(kernel), List.of(b.job));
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
        last = execute(SEND_ALL, 0);
    }

    private void add(
            String name,
            Task12<KernelContext, int[], int[], int[], int[], int[], int[], long[], long[], int[], int[], long[]> entry,
            List<Object> sent) {
        Object[] resident = b.arrays().stream().filter(array -> !array.equals(b.job)).toArray();
        TaskGraph graph = new TaskGraph(name);
        Object[] inherited = b.arrays().stream().filter(array -> !sent.contains(array)).toArray();
        if (inherited.length > 0) {
            graph.consumeFromDevice(inherited);
        }
        graph.transferToDevice(EVERY_EXECUTION, sent.toArray())
                .task("task", entry, new KernelContext(), b.job, b.offsets, b.neighbours, b.rule, b.start, b.state, b.bits, b.streams, b.ledger, b.scratch, b.marks)
                .persistOnDevice(resident);
        graphs.add(graph.snapshot());
        scheduler.addWorkerGrid(name + ".task", grid);
    }

    private TornadoExecutionResult execute(int graph, int threads) {
        b.job[Job.THREADS] = threads;
        grid.setGlobalWork((long) Math.max(1, Math.ceilDiv(threads, WORK_GROUP)) * WORK_GROUP, 1, 1);
        grid.setLocalWork(WORK_GROUP, 1, 1);
        results.clear();
        try {
            plan.withGraph(graph);
            return plan.execute();
        } catch (RuntimeException | Error e) {
            throw new DeviceException("The device " + info + " failed in " + (graph < KERNELS ? "a transfer" : Kernel.values()[graph - KERNELS]), e);
        }
    }

    @Override
    public void launch(Kernel kernel, int threads) {
        last = execute(KERNELS + kernel.ordinal(), threads);
    }

    @Override
    public void sendAll() {
        last = execute(SEND_ALL, 0);
    }

    @Override
    public void sendLedger() {
        last = execute(SEND_LEDGER, 0);
    }

    @Override
    public void fetchLedger() {
        last.transferToHost(b.ledger);
    }

    @Override
    public void fetchStates() {
        last.transferToHost(b.state, b.bits);
    }

    @Override
    public void close() {
        try {
            plan.withAllGraphs();
            plan.close();
        } catch (TornadoExecutionPlanException e) {
            throw new DeviceException("The device " + info + " could not free its memory", e);
        }
    }
}
