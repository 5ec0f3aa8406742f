package voterlab.bench;

import java.util.List;
import voterlab.engine.gpu.Accelerators;
import voterlab.engine.gpu.GpuEngine;
import voterlab.engine.gpu.Meter;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.progress.Monitor;

/** The part "device": what each kernel family asks of an accelerator, and its speed there beside all the cores. */
record DeviceCounts(boolean quick, DeviceCounts.Lines rows, Monitor monitor) {
    private static final int SAMPLES = 10;

    /** Takes a row of the table. */
    interface Lines {
        void add(String work, String contender, double value, String unit);
    }

    void run() {
        Accelerators found = Accelerators.present();
        if (found.engines().isEmpty()) {
            monitor.note("device is left out: " + found.missing());
            return;
        }
        GpuEngine device = found.pick(null);
        // A processor that stands in for a GPU gets fewer runs, and shorter ones.
        int runs = quick ? 128 : device.info().isGpu() ? 10_000 : 2048;
        double step = device.info().isGpu() && !quick ? 1 : 0.1;
        String size = quick ? "n=500" : "n=10000";
        Work async = new Work("er:" + size + ",k=8", 0.8, 2, Update.ASYNC, step, SAMPLES);
        Work sync = new Work(async.graph(), 0.8, 2, Update.SYNC, 1, SAMPLES);
        for (Work work : List.of(
                async,
                async.inGroups(),
                async.as(Variant.STRENGTH),
                sync,
                new Work("ba:" + size + ",k=8", 0.8, 2, Update.SYNC, 1, SAMPLES),
                new Work(async.graph(), 2, 3, Update.SYNC, 1, SAMPLES),
                new Work("complete:" + size, 0.8, 2, Update.ASYNC, step, SAMPLES),
                new Work("complete:" + size, 0.8, 2, Update.SYNC, 1, SAMPLES))) {
            count(device, work.toString(), work.experiment().runs(runs));
        }
        count(
                device,
                async + ", a graph for each run",
                async.experiment().runs(runs / 10).runsPerGraph(1));
        count(
                device,
                sync + ", 2 runs on each graph",
                sync.experiment().runs(SAMPLES).runsPerGraph(2));
    }

    private void count(GpuEngine device, String work, Experiment.Builder builder) {
        monitor.note("device: " + work);
        Experiment experiment = builder.seed(1).build();
        Meter meter = new Meter();
        GpuEngine metered = device.through(meter);
        EngineContender gpu = new EngineContender("tornado, " + device.info(), metered);
        EngineContender cpu = EngineContender.cpu(Runtime.getRuntime().availableProcessors());
        // The first laps compile.
        cpu.run(experiment);
        gpu.run(experiment);
        meter.take();
        Contender.Lap lap = gpu.run(experiment);
        Meter.Traffic traffic = meter.take();
        metered.release();
        Contender.Lap beside = cpu.run(experiment);
        rows.add(work, gpu.name(), traffic.workItems, "work items in a launch");
        rows.add(work, gpu.name(), (double) traffic.launches / SAMPLES, "launches per sample");
        rows.add(work, gpu.name(), (double) traffic.otherBytes / 1e6 / SAMPLES, "MB per sample");
        rows.add(work, gpu.name(), (double) traffic.startBytes / 1e6, "MB to start");
        rows.add(
                work,
                gpu.name(),
                100 * (1 - (double) traffic.busyNanos / 1e9 / lap.seconds()),
                "% waiting for the host");
        rows.add(
                work,
                gpu.name(),
                lap.rho().equals(beside.rho()) ? beside.seconds() / lap.seconds() : Double.NaN,
                "times the speed of cpu");
    }
}
