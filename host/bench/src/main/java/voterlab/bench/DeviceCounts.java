package voterlab.bench;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import voterlab.engine.gpu.Accelerators;
import voterlab.engine.gpu.GpuEngine;
import voterlab.engine.gpu.Meter;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.progress.Monitor;

/** The part "device": the speed of each family of kernels on an accelerator, beside that of all the cores, and what it asks of the device. */
record DeviceCounts(boolean quick, DeviceCounts.Lines rows, Monitor monitor) {
    private static final int SAMPLES = 10;
    private static final int SMALL = 10_000;
    private static final int LARGE = 1_000_000;

    private static final int CORES = Runtime.getRuntime().availableProcessors();
    private static final EngineContender CPU = EngineContender.cpu(CORES);

    /** Takes a row of the table. */
    interface Lines {
        void add(String work, String contender, double value, String unit);
    }

    /**
     * A family's job. On a GPU it has so many runs at N = 10⁴, to t = 100, and so many at N = 10⁶, to t = 10.
     *
     * @param fewest the runs where a processor stands in for the GPU, for each core, to a tenth of those times
     */
    private record Job(
            String family,
            Function<Work, Work> variant,
            Update update,
            int opinions,
            int smallRuns,
            int largeRuns,
            int fewest) {
        Work work(int nodes, double time) {
            String graph = family + ":n=" + nodes + (family.equals("complete") ? "" : ",k=8");
            int samples = update == Update.SYNC ? Math.min(SAMPLES, (int) Math.ceil(time)) : SAMPLES;
            return variant.apply(new Work(graph, 0.8, opinions, update, time / samples, samples));
        }
    }

    private static final List<Job> JOBS = List.of(
            new Job("rr", Work::inGroups, Update.SYNC, 2, 65_536, 4096, 64),
            new Job("rr", Work::inGroups, Update.ASYNC, 2, 65_536, 8192, 64),
            new Job("rr", work -> work, Update.SYNC, 2, 65_536, 4096, 64),
            new Job("rr", work -> work, Update.SYNC, 3, 8192, 512, 8),
            new Job("rr", work -> work, Update.ASYNC, 2, 16_384, 256, 2),
            new Job("complete", work -> work, Update.ASYNC, 3, 65_536, 16_384, 8));

    void run() {
        Accelerators found = Accelerators.present();
        if (found.engines().isEmpty()) {
            monitor.note("device is left out: " + found.missing());
            return;
        }
        Meter meter = new Meter();
        GpuEngine device = found.pick(null).through(meter);
        for (Job job : JOBS) {
            // The small job warms the CPU up. On the device the large one comes first, so that its buffers and their
            // kernels can serve both.
            double small = cpuSpeed(job, SMALL);
            timeDevice(job, LARGE, device, meter, cpuSpeed(job, LARGE));
            timeDevice(job, SMALL, device, meter, small);
            device.release();
        }
        timeHost(device, meter);
        device.release();
    }

    private int size(int nodes) {
        return quick ? nodes / 500 : nodes;
    }

    /** In updates per ns. */
    private double cpuSpeed(Job job, int nodes) {
        Work work = job.work(size(nodes), nodes == LARGE ? 4 : 100);
        double seconds = nodes == LARGE
                ? perRun(CPU.run(work, CPU.granule(work) * CORES, 1))
                : new Race(1, quick ? 0 : 0.3)
                        .run(work, List.of(CPU))
                        .getFirst()
                        .secondsPerRun();
        return work.updatesPerRun() / seconds / 1e9;
    }

    private static double perRun(Contender.Lap lap) {
        return lap.seconds() / lap.runs();
    }

    private void timeDevice(Job job, int nodes, GpuEngine device, Meter meter, double cpuSpeed) {
        double time = nodes == LARGE ? 10 : 100;
        int size = size(nodes);
        int few = job.fewest * CORES * (nodes == LARGE ? 1 : 16);
        boolean isFull = device.info().isGpu() && !quick;
        Work work = job.work(size, isFull ? time : time / 10);
        int runs = !isFull ? few : nodes == LARGE ? job.largeRuns : job.smallRuns;
        String name = work.toString().replaceFirst(" t=.*", "");
        monitor.note("device: " + name);
        EngineContender gpu = new EngineContender("tornado, " + device.info(), device);
        double seconds = warmLap(gpu, work, runs, meter);
        Meter.Traffic traffic = meter.take();
        rows.add(name, gpu.name(), runs * work.updatesPerRun() / seconds / 1e9, "updates per ns");
        rows.add(name, CPU.name(), cpuSpeed, "updates per ns");
        rows.add(name, gpu.name(), traffic.workItems, "threads in a launch");
        rows.add(name, gpu.name(), (double) traffic.launches / work.samples(), "launches per sample");
        rows.add(name, gpu.name(), (double) traffic.otherBytes / 1e6 / work.samples(), "MB per sample");
        rows.add(name, gpu.name(), 100 * (1 - (double) traffic.busyNanos / 1e9 / seconds), "% waiting for the host");
    }

    /** The seconds of a job, after another has compiled its kernels. Where the graph is large, that one stops at once. */
    private static double warmLap(EngineContender contender, Work work, int runs, Meter meter) {
        Experiment.Builder experiment = work.experiment().runs(runs).seed(1);
        contender.run(
                (work.spec().nodes() > SMALL ? experiment.build().toBuilder().times(0) : experiment).build());
        meter.take();
        return contender.run(experiment.build()).seconds();
    }

    /** Many runs and sample times on a graph so small that the device has little to do. It is the best of some laps. */
    private void timeHost(GpuEngine device, Meter meter) {
        int runs = quick ? 256 : 16_384;
        Work work = new Work("rr:n=64,k=8", 0.5, 2, Update.SYNC, 1, 200).inGroups();
        EngineContender gpu = new EngineContender("", device);
        double nanos = IntStream.range(0, quick ? 1 : 15)
                .mapToDouble(lap -> 1e9 * gpu.run(work, runs, lap).seconds() - (double) meter.take().busyNanos)
                .min()
                .orElseThrow();
        rows.add(work.toString(), "the host", nanos / runs / work.samples(), "ns per run and sample");
    }
}
