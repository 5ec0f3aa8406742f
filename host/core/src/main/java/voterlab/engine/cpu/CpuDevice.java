package voterlab.engine.cpu;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Device;
import voterlab.engine.ticks.Kernel;
import voterlab.kernels.AsyncNetwork;
import voterlab.kernels.Census;
import voterlab.kernels.Complete;
import voterlab.kernels.General;
import voterlab.kernels.Job;
import voterlab.kernels.Placement;
import voterlab.kernels.QuietNetwork;
import voterlab.kernels.Sliced;
import voterlab.kernels.SlicedCensus;
import voterlab.kernels.SlicedPlacement;
import voterlab.kernels.Streams;
import voterlab.kernels.SyncNetwork;

/** Runs a kernel's threads one after another, with a JVM thread for each worker. It takes any shape. */
public final class CpuDevice implements Device {
    private final long workPerThread;
    private final Buffers b;
    /** By worker. */
    private final long[][] work;

    private List<Map<Kernel, Runnable>> variants;

    public CpuDevice(Buffers buffers, long workPerThread) {
        this.workPerThread = workPerThread;
        b = buffers;
        work = new long[b.job[Job.WORKERS]][Job.WORK];
        variants = Collections.nCopies(work.length, Map.of());
    }

    CpuDevice using(Variants vectors) {
        variants = IntStream.range(0, work.length)
                .mapToObj(worker -> vectors.forWorker(b, worker, this))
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
    public void launch(Kernel kernel) {
        if (kernel.hasWorkers() && work.length > 1) {
            IntStream.range(0, work.length).parallel().forEach(worker -> runWorker(kernel, worker));
        } else {
            runWorker(kernel, 0);
        }
    }

    private void runWorker(Kernel kernel, int worker) {
        Runnable variant = variants.get(worker).get(kernel);
        if (variant != null) {
            variant.run();
        } else {
            runThreads(kernel, worker);
        }
    }

    void runThreads(Kernel kernel, int worker) {
        int threads = b.job[Job.LANES] * (kernel.hasWorkers() ? 1 : kernel.threadsPerLane(b.job));
        for (int thread = worker * threads; thread < (worker + 1) * threads; thread++) {
            run(kernel, thread, work[worker]);
        }
    }

    private void run(Kernel kernel, int t, long[] work) {
        switch (kernel) {
            case START_STREAMS -> Streams.start(t, b.job, b.ledger, b.streams);
            case PLACE_ON_NETWORK -> Placement.onNetwork(t, b.job, b.start, b.state, b.streams, work);
            case PLACE_ON_COMPLETE -> Placement.onComplete(t, b.job, b.ledger, b.streams, work);
            case ASYNC_NETWORK ->
                AsyncNetwork.advance(
                        t, b.job, b.offsets, b.neighbours, b.rule, b.state, b.streams, b.ledger, b.scratch, work);
            case QUIET_LIST -> QuietNetwork.list(t, b.job, b.offsets, b.neighbours, b.state, b.ledger);
            case QUIET_NETWORK ->
                QuietNetwork.advance(t, b.job, b.offsets, b.neighbours, b.rule, b.state, b.streams, b.ledger, work);
            case SYNC_NETWORK ->
                SyncNetwork.tick(
                        t, b.job, b.offsets, b.neighbours, b.rule, b.state, b.streams, b.ledger, b.scratch, work);
            case ASYNC_COMPLETE -> Complete.async(t, b.job, b.rule, b.streams, b.ledger, b.scratch, work);
            case SYNC_COMPLETE -> Complete.sync(t, b.job, b.rule, b.streams, b.ledger, b.scratch, work);
            case GENERAL_ASYNC ->
                General.async(t, b.job, b.offsets, b.neighbours, b.rule, b.state, b.streams, b.ledger, b.scratch, work);
            case GENERAL_SYNC ->
                General.sync(t, b.job, b.offsets, b.neighbours, b.rule, b.state, b.streams, b.ledger, b.scratch, work);
            case GENERAL_ASYNC_COMPLETE -> General.asyncComplete(t, b.job, b.rule, b.start, b.streams, b.ledger, work);
            case GENERAL_SYNC_COMPLETE ->
                General.syncComplete(t, b.job, b.rule, b.start, b.streams, b.ledger, b.scratch, work);
            case CENSUS_TALLY -> Census.tally(t, b.job, b.offsets, b.neighbours, b.state, b.ledger, b.scratch);
            case CENSUS_TOTAL -> Census.total(t, b.job, b.state, b.ledger, b.scratch);
            case SLICED_FILL -> SlicedPlacement.fill(t, b.job, b.start, b.bits, b.streams, b.marks, work);
            case SLICED_CORRECT -> SlicedPlacement.correct(t, b.job, b.start, b.bits, b.streams, b.ledger, work);
            case SLICED_TICK ->
                Sliced.tick(t, b.job, b.offsets, b.neighbours, b.rule, b.bits, b.streams, b.ledger, b.marks, work);
            case SLICED_REVIEW -> Sliced.review(t, b.job, b.ledger, b.marks);
            case SLICED_COMPACT -> Sliced.compact(t, b.job, b.bits, b.streams, b.ledger, b.marks);
            case SLICED_TALLY -> SlicedCensus.tally(t, b.job, b.offsets, b.neighbours, b.bits, b.marks, work);
            case SLICED_TOTAL -> SlicedCensus.total(t, b.job, b.bits, b.ledger, b.marks);
        }
    }
}
