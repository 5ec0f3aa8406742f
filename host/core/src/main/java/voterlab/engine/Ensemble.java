package voterlab.engine;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import voterlab.model.Experiment;
import voterlab.model.Sweep;
import voterlab.observables.Batch;
import voterlab.progress.Monitor;
import voterlab.results.PointInfo;
import voterlab.results.Result;
import voterlab.results.ResultWriter;

/**
 * Cuts an experiment into batches, has an engine's threads run them, and writes them out in order. Only a few batches
 * per thread exist at a time, so memory does not grow with the number of runs. Unlike a campaign, it keeps nothing that
 * could be resumed.
 */
public final class Ensemble {
    private final Experiment experiment;
    private final Engine engine;
    private final Monitor monitor;
    private final int maxBatchRuns;
    private final Deque<Task> window = new ArrayDeque<>();

    public Ensemble(Experiment experiment, Engine engine, Monitor monitor, int maxBatchRuns) {
        this.experiment = experiment;
        this.engine = engine;
        this.monitor = monitor;
        this.maxBatchRuns = maxBatchRuns;
    }

    /** Throws {@link CancellationException} if the thread is interrupted. */
    public Result writeTo(Path folder, boolean overwrite) {
        Plan.requireRoom(experiment);
        Sweep alone = new Sweep(experiment);
        try (ResultWriter writer = new ResultWriter(alone, folder, folder, overwrite)) {
            PreparedGraph first = new PreparedGraph(experiment, engine, 0);
            Plan plan = Plan.of(experiment, experiment.runs(), engine, first, maxBatchRuns);
            first.announce(monitor, plan.threads());
            PointInfo info = first.info();
            writer.begin(engine.name(), info);
            ResultWriter.PointWriter point = writer.point(alone.points().getFirst(), null);
            run(first, plan, point);
            point.finish(info);
            writer.commit();
        }
        return Result.load(folder);
    }

    private void run(PreparedGraph first, Plan plan, ResultWriter.PointWriter writer) {
        ExecutorService pool = Workers.pool(plan.threads());
        int perGraph = Batch.mostRuns(experiment);
        try {
            PreparedGraph stage = first;
            int submitted = 0;
            int written = 0;
            while (written < experiment.runs()) {
                while (submitted < experiment.runs() && window.size() < plan.window()) {
                    if (submitted / perGraph != stage.number()) {
                        stage = new PreparedGraph(experiment, engine, submitted / perGraph);
                    }
                    int left = Math.min(perGraph - submitted % perGraph, experiment.runs() - submitted);
                    int runs = Math.min(plan.batchRuns(), left);
                    window.add(new Task(pool, stage, submitted, runs));
                    submitted += runs;
                }
                int done = written;
                Batch batch = Workers.await(
                        window.getFirst().future,
                        () -> monitor.progress(Math.min(
                                1,
                                (done
                                                + window.stream()
                                                        .mapToDouble(Task::progress)
                                                        .sum())
                                        / experiment.runs())));
                window.removeFirst();
                writer.add(batch);
                written += batch.runs();
            }
        } finally {
            pool.shutdownNow();
        }
    }

    private final class Task {
        private final Future<Batch> future;
        private volatile @Nullable Batch started;

        Task(ExecutorService pool, PreparedGraph stage, int firstRun, int runs) {
            future = pool.submit(() -> {
                Batch batch = new Batch(experiment, stage.built(), firstRun, runs);
                started = batch;
                stage.runner().run(batch);
                batch.report(runs);
                return batch;
            });
        }

        double progress() {
            Batch batch = started;
            return batch == null ? 0 : batch.progress();
        }
    }
}
