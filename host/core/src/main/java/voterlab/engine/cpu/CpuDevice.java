package voterlab.engine.cpu;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Device;
import voterlab.kernels.Job;
import voterlab.kernels.ManyGraphs;
import voterlab.kernels.Team;
import voterlab.kernels.launch.Kernel;
import voterlab.kernels.launch.LaunchGrid;

/** Runs a kernel's threads one after another, with a JVM thread for each worker. It takes any shape whose teams have one thread. */
public final class CpuDevice implements Device {
    /** Launches are so much shorter while a variant may be slow. */
    private static final int SHORTER = 256;

    private final long workPerThread;
    private final Buffers b;
    private final VariantChoice choice;

    /** By worker. */
    private final long[][] work;

    private final byte[] local = new byte[Team.LOCAL];

    /** By worker, once the choice has given them. */
    private List<Map<Integer, Runnable>> variants = List.of();

    public CpuDevice(Buffers buffers, long workPerThread) {
        this(buffers, workPerThread, VariantChoice.SCALAR);
    }

    CpuDevice(Buffers buffers, long workPerThread, VariantChoice choice) {
        this.workPerThread = workPerThread;
        this.choice = choice;
        b = buffers;
        work = new long[b.job[Job.WORKERS]][Job.WORK];
    }

    private void findVariants() {
        if (variants.isEmpty()) {
            choice.variants()
                    .ifPresent(made -> variants = IntStream.range(0, work.length)
                            .mapToObj(worker -> made.forWorker(b, worker, kernel -> runThreads(kernel, worker)))
                            .toList());
        }
    }

    /** Only the kernels without workers keep to it. */
    @Override
    public long workPerThread() {
        findVariants();
        boolean mayBeSlow = !variants.isEmpty()
                && variants.getFirst().keySet().stream()
                        .anyMatch(kernel -> !sharesNodes(kernel) && choice.mayBeSlow(kernel));
        return mayBeSlow ? workPerThread / SHORTER : workPerThread;
    }

    @Override
    public Buffers buffers() {
        return b;
    }

    @Override
    public void launch(int kernel) {
        if (sharesNodes(kernel)) {
            // A kernel with a budget must not get its variant between the budget and the launch.
            findVariants();
        }
        if (sharesNodes(kernel) && work.length > 1) {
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

    /** Whether the kernel shares a lane's nodes out among its workers. */
    private static boolean sharesNodes(int kernel) {
        return kernel >= Kernel.SWEEP_TWO || (kernel >= Kernel.CENSUS_TALLY && kernel < Kernel.BIT_TOTAL);
    }

    private void runThreads(int kernel, int worker) {
        int end = sharesNodes(kernel) ? worker + 1 : LaunchGrid.workers(kernel, b.job);
        int[] job = new int[Job.SIZE];
        long[] own = new long[Team.OWN];
        for (int lane = 0; lane < b.job[Job.LANES]; lane++) {
            readJob(lane, job);
            for (int member = worker; member < end; member++) {
                if (Kernel.hasTeams(kernel)) {
                    runAlone(kernel, lane, member, job, own);
                } else {
                    Kernel.run(
                            kernel,
                            lane,
                            member,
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
                            b.marks,
                            work[worker]);
                }
            }
        }
    }

    /** A {@link Team} of one needs no barriers. Only those of a GPU have anything to sum up. */
    private void runAlone(int kernel, int lane, int worker, int[] job, long[] own) {
        phase(kernel, Team.BEGIN, lane, worker, job, own);
        while (own[Team.MORE] != 0) {
            for (int phase = 0; phase < Kernel.phases(kernel); phase++) {
                phase(kernel, phase, lane, worker, job, own);
            }
            phase(kernel, Team.NEXT, lane, worker, job, own);
        }
    }

    private void phase(int kernel, int phase, int lane, int worker, int[] job, long[] own) {
        readJob(lane, job);
        Kernel.phase(
                kernel,
                phase,
                lane,
                worker,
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
                b.marks,
                work[worker],
                local,
                own);
    }

    private void readJob(int lane, int[] job) {
        System.arraycopy(b.job, 0, job, 0, Job.SIZE);
        ManyGraphs.choose(lane, job, b.rule);
    }
}
