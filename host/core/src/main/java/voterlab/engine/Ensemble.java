package voterlab.engine;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import voterlab.graph.Graph;
import voterlab.input.Memory;
import voterlab.model.Experiment;
import voterlab.model.Feasibility;
import voterlab.progress.Monitor;
import voterlab.results.Batch;
import voterlab.results.Result;
import voterlab.results.ResultWriter;
import voterlab.theory.Predictions;

/**
 * Cuts an experiment into batches, has an engine's threads run them, and writes them out in order. Only a few batches
 * per thread exist at a time, so memory does not grow with the number of runs.
 */
public final class Ensemble {
    private static final int BATCHES_PER_THREAD = 4;
    private static final long POLL_MILLIS = 100;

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
        Memory.require(3 * Batch.fixedBytes(experiment), "Averaging at so many `times` over so many `opinions`");
        try (ResultWriter writer = new ResultWriter(experiment, folder, overwrite)) {
            Stage first = new Stage(0);
            Graph graph = first.prepared().graph;
            experiment.graph().notes().forEach(monitor::note);
            Feasibility.warning(experiment, graph).ifPresent(monitor::note);
            Plan plan = plan(first.prepared().runner, graph);
            monitor.note(engine.name() + " engine on "
                    + engine.place(plan.threads * first.prepared().runner.threadsPerBatch()) + ": "
                    + first.prepared().runner.method());
            writer.begin(graph.info(), engine.name(), Predictions.of(experiment, graph));
            run(first, plan, writer);
            return writer.commit();
        }
    }

    private record Plan(int threads, int batchRuns, int window) {}

    /** Gives up speed for memory where it must: first smaller batches, then fewer waiting, then fewer threads. */
    private Plan plan(Runner runner, Graph graph) {
        int granule = runner.granule();
        int threads = Math.min(
                engine.threads() / runner.threadsPerBatch(),
                Math.ceilDiv(experiment.runs(), Math.min(granule, perGraph())));
        int batchRuns = Math.min(maxBatchRuns, runner.batchRuns(Math.ceilDiv(experiment.runs(), threads)));
        double graphBytes = experiment.runsPerGraph().isPresent() ? 32.0 * (double) graph.edges() : 0;
        double fixed = Batch.fixedBytes(experiment) + graphBytes;
        double perRun = Batch.bytesPerRun(experiment) + runner.bytesPerRun();
        Memory.require(fixed + perRun * Math.min(granule, experiment.runs()), "The smallest batch of this experiment");
        double room = Memory.heap() / 2.0;
        batchRuns = (int) Math.min(batchRuns, (room / threads - fixed) / perRun);
        batchRuns = Math.max(granule, batchRuns - batchRuns % granule);
        int window = Math.clamp((long) (room / (fixed + perRun * batchRuns)), 1, BATCHES_PER_THREAD * threads);
        return new Plan(Math.min(threads, window), batchRuns, window);
    }

    private int perGraph() {
        return experiment.runsPerGraph().orElse(experiment.runs());
    }

    private void run(Stage first, Plan plan, ResultWriter writer) {
        ExecutorService pool = Executors.newFixedThreadPool(
                plan.threads, Thread.ofPlatform().name("voterlab-", 0).daemon().factory());
        try {
            Stage stage = first;
            int submitted = 0;
            int written = 0;
            while (written < experiment.runs()) {
                while (submitted < experiment.runs() && window.size() < plan.window) {
                    if (submitted / perGraph() != stage.number) {
                        stage = new Stage(submitted / perGraph());
                    }
                    int left = Math.min(perGraph() - submitted % perGraph(), experiment.runs() - submitted);
                    int runs = Math.min(plan.batchRuns, left);
                    window.add(new Task(pool, stage, submitted, runs));
                    submitted += runs;
                }
                Batch batch = await(window.getFirst().future, written);
                window.removeFirst();
                writer.add(batch);
                written += batch.runs();
            }
        } finally {
            pool.shutdownNow();
        }
    }

    private Batch await(Future<Batch> future, int written) {
        while (true) {
            monitor.progress(Math.min(
                    1, (written + window.stream().mapToDouble(Task::progress).sum()) / experiment.runs()));
            try {
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                return future.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException _) {
                // Time to show progress again.
            } catch (InterruptedException _) {
                Thread.currentThread().interrupt();
                throw new CancellationException("The simulation was interrupted");
            } catch (ExecutionException e) {
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
            }
        }
    }

    private record Prepared(Graph graph, Runner runner) {}

    /** One of the experiment's graphs. The first thread that needs it builds it. */
    private final class Stage {
        private final int number;
        private @Nullable Prepared prepared;

        Stage(int number) {
            this.number = number;
        }

        synchronized Prepared prepared() {
            if (prepared == null) {
                Graph graph = experiment.graph().build(number);
                Feasibility.require(experiment, graph);
                prepared = new Prepared(graph, engine.prepare(experiment, graph));
            }
            return prepared;
        }
    }

    private final class Task {
        private final Future<Batch> future;
        private volatile @Nullable Batch started;

        Task(ExecutorService pool, Stage stage, int firstRun, int runs) {
            future = pool.submit(() -> {
                Prepared prepared = stage.prepared();
                Batch batch = new Batch(experiment, prepared.graph, firstRun, runs);
                started = batch;
                prepared.runner.run(batch);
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
