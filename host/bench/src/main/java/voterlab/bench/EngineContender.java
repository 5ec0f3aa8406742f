package voterlab.bench;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import voterlab.campaign.Draft;
import voterlab.engine.Engine;
import voterlab.engine.cpu.CpuEngine;
import voterlab.engine.gpu.GpuEngine;
import voterlab.input.Numbers;
import voterlab.input.ScratchFolders;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.model.sweeps.Sweep;
import voterlab.progress.Monitor;
import voterlab.results.Result;
import voterlab.results.Table;

/** One of voterlab's engines, timed from when the graph is ready until the tables are on the disk. */
record EngineContender(String name, Engine engine) implements Simulator {
    static EngineContender cpu(int threads) {
        return new EngineContender("cpu, " + Numbers.count(threads, "thread"), new CpuEngine(threads));
    }

    @Override
    public int granule(Work work) {
        boolean sync = work.update() == Update.SYNC;
        boolean huge = work.spec().nodes() > 100_000;
        int perThread = sync && work.opinions() == 2 && !work.grouped()
                ? 512
                : sync || work.grouped() ? 64 : work.spec().isComplete() ? 256 : 1;
        return huge ? perThread : perThread * engine.threads() * (engine instanceof GpuEngine && !sync ? 128 : 1);
    }

    @Override
    public Timing run(Work work, int runs, int seed) {
        return run(work.experiment().runs(runs).seed(seed).build());
    }

    Timing run(Experiment experiment) {
        long[] start = new long[1];
        Monitor stopwatch = new Monitor() {
            @Override
            public void note(String message) {
                // This note comes just before the runs begin.
                if (message.startsWith(engine.name() + " engine")) {
                    start[0] = System.nanoTime();
                }
            }
        };
        Table mean = mean(experiment, stopwatch);
        double seconds = (double) (System.nanoTime() - start[0]) / 1e9;
        DoubleStream deviations = Arrays.stream(mean.doubles("rho_sem")).map(sem -> sem * Math.sqrt(experiment.runs()));
        List<Double> rho = Arrays.stream(mean.doubles("rho")).boxed().toList();
        return new Timing(seconds, experiment.runs(), rho, deviations.boxed().toList());
    }

    /** The share of as many independent runs that grouped ones are worth for ρ, by its mean variance over the sample times. */
    double worth(Work work, int runs) {
        Table mean = mean(work.experiment().runs(runs).seed(0).build(), Monitor.SILENT);
        DoubleStream effective = Arrays.stream(mean.doubles("effective_runs")).filter(worth -> worth > 0);
        return 1 / Math.max(1, effective.map(worth -> runs / worth).average().orElse(1));
    }

    private Table mean(Experiment experiment, Monitor monitor) {
        return new Result(Draft.once(new Sweep(experiment), engine, ScratchFolders.next(), false, monitor)).mean();
    }
}
