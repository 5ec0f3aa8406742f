package voterlab.bench;

import static voterlab.model.Update.ASYNC;
import static voterlab.model.Update.SYNC;

import java.util.List;
import voterlab.engine.gpu.Accelerators;
import voterlab.engine.gpu.GpuEngine;
import voterlab.engine.gpu.Traffic;
import voterlab.model.Experiment;
import voterlab.model.Update;

/** The part "device": the speed of each family of kernels on an accelerator, beside that of all the cores, and what it asks of the device. */
record DeviceBenchmark(Report report) {
    private static final int SAMPLES = 10;
    private static final int SMALL = 10_000;
    private static final int LARGE = 1_000_000;
    private static final EngineContender CPU = EngineContender.cpu(Report.CORES);

    /**
     * A family's job. On a GPU it has {@code small} runs at N = 10⁴, to t = 100, and {@code large} at N = 10⁶, to t = 10.
     *
     * @param fewest the runs where a processor stands in for the GPU, for each core, to a tenth of those times
     */
    private record Job(String family, boolean grouped, Update update, int opinions, int small, int large, int fewest) {}

    private static final List<Job> JOBS = List.of(
            new Job("rr", true, SYNC, 2, 65_536, 4096, 64),
            new Job("rr", true, ASYNC, 2, 65_536, 8192, 64),
            new Job("rr", false, SYNC, 2, 65_536, 4096, 64),
            new Job("rr", false, SYNC, 3, 8192, 512, 8),
            new Job("rr", false, ASYNC, 2, 16_384, 256, 2),
            new Job("complete", false, ASYNC, 3, 65_536, 16_384, 8));

    void run() {
        Accelerators found = Accelerators.present();
        if (found.engines().isEmpty()) {
            report.monitor.note("device is left out: " + found.missing());
            return;
        }
        GpuEngine device = found.pick(null);
        device.release();
        for (Job job : JOBS) {
            // The small job warms the CPU up. On the device the large one comes first, so that its buffers and their
            // kernels can serve both.
            double small = cpuSpeed(job, SMALL);
            timeDevice(job, LARGE, device, cpuSpeed(job, LARGE));
            timeDevice(job, SMALL, device, small);
            device.release();
        }
        timeHost(device);
        device.release();
    }

    private Work work(Job job, int nodes, double time) {
        String graph =
                job.family + ":n=" + (report.quick ? nodes / 500 : nodes) + (job.family.equals("rr") ? ",k=8" : "");
        int samples = job.update == SYNC ? Math.min(SAMPLES, (int) Math.ceil(time)) : SAMPLES;
        Work work = new Work(graph, 0.8, job.opinions, job.update, time / samples, samples);
        return job.grouped ? work.inGroups() : work;
    }

    /** In updates per ns. */
    private double cpuSpeed(Job job, int nodes) {
        Work work = work(job, nodes, nodes == LARGE ? 4 : 100);
        double seconds = nodes == LARGE
                ? CPU.run(work, CPU.granule(work) * Report.CORES, 1).secondsPerRun()
                : SpeedComparison.secondsPerRun(work, CPU, report.quick ? 0 : 0.3);
        return work.updatesPerRun() / seconds / 1e9;
    }

    private void timeDevice(Job job, int nodes, GpuEngine device, double cpuSpeed) {
        boolean isFull = device.info().isGpu() && !report.quick;
        Work work = work(job, nodes, (nodes == LARGE ? 10.0 : 100.0) / (isFull ? 1 : 10));
        int few = job.fewest * Report.CORES * (nodes == LARGE ? 1 : 16);
        int runs = !isFull ? few : nodes == LARGE ? job.large : job.small;
        String name = work.toString().replaceFirst(" t=.*", "");
        report.monitor.note("device: " + name);
        EngineContender gpu = new EngineContender("tornado, " + device.info(), device);
        Experiment experiment = work.experiment().runs(runs).seed(1).build();
        // A first job compiles the kernels. Where the graph is large, it stops at once.
        gpu.run(work.spec().nodes() > SMALL ? experiment.toBuilder().times(0).build() : experiment);
        device.takeTraffic();
        double seconds = gpu.run(experiment).seconds();
        Traffic traffic = device.takeTraffic();
        report.add(name, gpu.name(), runs * work.updatesPerRun() / seconds / 1e9, "updates per ns");
        report.add(name, CPU.name(), cpuSpeed, "updates per ns");
        report.add(name, gpu.name(), traffic.workItems, "threads in a launch");
        report.add(name, gpu.name(), (double) traffic.launches / work.samples(), "launches per sample");
        report.add(name, gpu.name(), (double) traffic.otherBytes / 1e6 / work.samples(), "MB per sample");
        report.add(name, gpu.name(), 100 * (1 - (double) traffic.busyNanos / 1e9 / seconds), "% waiting for the host");
    }

    /** Many runs and sample times on a graph so small that the device has little to do. It is the best of some tries. */
    private void timeHost(GpuEngine device) {
        int runs = report.quick ? 256 : 16_384;
        Work work = new Work("rr:n=64,k=8", 0.5, 2, SYNC, 1, 200).inGroups();
        double nanos = Double.POSITIVE_INFINITY;
        for (int seed = 0; seed < (report.quick ? 1 : 15); seed++) {
            double seconds =
                    new EngineContender("", device).run(work, runs, seed).seconds();
            nanos = Math.min(nanos, 1e9 * seconds - (double) device.takeTraffic().busyNanos);
        }
        report.add(work.toString(), "the host", nanos / runs / work.samples(), "ns per run and sample");
    }
}
