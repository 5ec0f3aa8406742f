package voterlab.engine.cpu;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Device;
import voterlab.engine.ticks.Vectors;
import voterlab.kernels.Job;
import voterlab.kernels.Kernel;
import voterlab.kernels.vector.Operands;

/** Runs a kernel's threads one after another, with a JVM thread for each worker. It takes any shape. */
public final class CpuDevice implements Device {
    private final long workPerThread;
    private final Buffers b;
    /** By worker. */
    private final long[][] work;

    private List<Map<Integer, Runnable>> variants;

    public CpuDevice(Buffers buffers, long workPerThread) {
        this.workPerThread = workPerThread;
        b = buffers;
        work = new long[b.job[Job.WORKERS]][Job.WORK];
        variants = Collections.nCopies(work.length, Map.of());
    }

    CpuDevice using(Vectors vectors) {
        Operands in = new Operands(
                b.job, b.offsets, b.neighbours, b.rule, b.state, b.bits, b.streams, b.ledger, b.scratch, b.marks);
        variants = IntStream.range(0, work.length)
                .mapToObj(worker -> vectors.variants().forWorker(in, worker, kernel -> runThreads(kernel, worker)))
                .toList();
        return this;
    }

    @Override
    public long workPerThread() {
        return workPerThread;
    }

    @Override
    public Buffers buffers() {
        return b;
    }

    @Override
    public void launch(int kernel) {
        if (Kernel.hasWorkers(kernel) && work.length > 1) {
            IntStream.range(0, work.length).parallel().forEach(worker -> runWorker(kernel, worker));
        } else {
            runWorker(kernel, 0);
        }
    }

    private void runWorker(int kernel, int worker) {
        Runnable variant = variants.get(worker).get(kernel);
        if (variant != null) {
            variant.run();
        } else {
            runThreads(kernel, worker);
        }
    }

    private void runThreads(int kernel, int worker) {
        int threads = b.job[Job.LANES] * (Kernel.hasWorkers(kernel) ? 1 : Kernel.threadsPerLane(kernel, b.job));
        for (int thread = worker * threads; thread < (worker + 1) * threads; thread++) {
            Kernel.run(
                    kernel,
                    thread,
                    b.job,
                    b.offsets,
                    b.neighbours,
                    b.rule,
                    b.start,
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
