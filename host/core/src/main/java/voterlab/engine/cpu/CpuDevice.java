package voterlab.engine.cpu;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Device;
import voterlab.kernels.Job;
import voterlab.kernels.lanes.ManyGraphs;
import voterlab.kernels.launch.Kernel;
import voterlab.kernels.vector.Operands;

/** Runs a kernel's threads one after another, with a JVM thread for each worker. It takes any shape. */
public final class CpuDevice implements Device {
    /** Launches are so much shorter while a variant may crawl. */
    private static final int SHORTER = 256;

    private final long workPerThread;
    private final Buffers b;
    private final Choice choice;

    /** By worker. */
    private final long[][] work;

    /** By worker, once the choice has given them. */
    private List<Map<Integer, Runnable>> variants = List.of();

    public CpuDevice(Buffers buffers, long workPerThread) {
        this(buffers, workPerThread, Choice.SCALAR);
    }

    CpuDevice(Buffers buffers, long workPerThread, Choice choice) {
        this.workPerThread = workPerThread;
        this.choice = choice;
        b = buffers;
        work = new long[b.job[Job.WORKERS]][Job.WORK];
    }

    private void findVariants() {
        if (variants.isEmpty()) {
            choice.variants().ifPresent(made -> {
                Operands in = new Operands(
                        b.job,
                        b.offsets,
                        b.neighbours,
                        b.rule,
                        b.state,
                        b.bits,
                        b.streams,
                        b.ledger,
                        b.scratch,
                        b.marks);
                variants = IntStream.range(0, work.length)
                        .mapToObj(worker -> made.forWorker(in, worker, kernel -> runThreads(kernel, worker)))
                        .toList();
            });
        }
    }

    /** Only the kernels without workers keep to it. */
    @Override
    public long workPerThread() {
        findVariants();
        if (!variants.isEmpty()) {
            for (int kernel : variants.getFirst().keySet()) {
                if (!Kernel.hasWorkers(kernel) && choice.mayCrawl(kernel)) {
                    return workPerThread / SHORTER;
                }
            }
        }
        return workPerThread;
    }

    @Override
    public Buffers buffers() {
        return b;
    }

    @Override
    public void launch(int kernel) {
        if (Kernel.hasWorkers(kernel)) {
            // A kernel with a budget must not get its variant between the budget and the launch.
            findVariants();
        }
        if (Kernel.hasWorkers(kernel) && work.length > 1) {
            IntStream.range(0, work.length).parallel().forEach(worker -> runWorker(kernel, worker));
        } else {
            runWorker(kernel, 0);
        }
    }

    private void runWorker(int kernel, int worker) {
        Runnable variant = variants.isEmpty() ? null : variants.get(worker).get(kernel);
        if (variant != null) {
            choice.run(kernel, variant, () -> runThreads(kernel, worker));
        } else {
            choice.run(() -> runThreads(kernel, worker));
        }
    }

    private void runThreads(int kernel, int worker) {
        int threads = b.job[Job.LANES] * (Kernel.hasWorkers(kernel) ? 1 : Kernel.threadsPerLane(kernel, b.job));
        int[] job = b.job[Job.OWN] > 0 ? b.job.clone() : b.job;
        for (int thread = worker * threads; thread < (worker + 1) * threads; thread++) {
            ManyGraphs.choose(thread, job, b.rule);
            Kernel.run(
                    kernel,
                    thread,
                    job,
                    b.offsets,
                    b.neighbours,
                    b.rule,
                    b.start,
                    b.seats,
                    b.state,
                    b.bits,
                    b.streams,
                    b.ledger,
                    b.scratch,
                    b.marks,
                    work[worker]);
        }
    }
}
