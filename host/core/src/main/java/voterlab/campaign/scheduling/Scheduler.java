package voterlab.campaign.scheduling;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import voterlab.campaign.work.BatchStore;
import voterlab.campaign.work.FinishedRuns;
import voterlab.campaign.work.Range;
import voterlab.campaign.work.SavedBatch;
import voterlab.engine.Engine;
import voterlab.engine.PreparedGraph;
import voterlab.engine.Workers;
import voterlab.engine.events.EventEngine;
import voterlab.engine.reference.ReferenceEngine;
import voterlab.input.Numbers;
import voterlab.model.Experiment;
import voterlab.model.limits.Feasibility;
import voterlab.model.sweeps.Sweep;
import voterlab.progress.Monitor;

/**
 * Keeps an engine's threads busy with the pieces of a sweep's points. The threads also build the graphs, so many small
 * points fill them as well as one large one. Everything but the tasks themselves happens on the calling thread.
 */
public final class Scheduler {
    /** An interrupted piece stops within one launch. */
    private static final long STOP_SECONDS = 30;

    /** A job without a last time is told how to get one, if fewer than one in so many runs have ended after so long. */
    private static final int SLOW_SHARE = 100;

    private static final double PATIENCE_SECONDS = 5;

    private final Sweep sweep;
    private final Engine engine;
    private final FinishedRuns finished;
    private final BatchStore recorder;
    private final Monitor monitor;
    private final ExecutorService pool;
    /** Each task returns what the calling thread is to do about its end. */
    private final CompletionService<Runnable> tasks;

    private final Deque<Sweep.Point> waiting = new ArrayDeque<>();
    private final Deque<PointWork> ready = new ArrayDeque<>();
    private final Map<PointWork, List<RunTask>> active = new HashMap<>();
    private final Map<Integer, List<SavedBatch>> saved;
    private final SharedGraphs graphs = new SharedGraphs();
    private final long start = System.nanoTime();
    private int busy;
    private int points;
    private int pointsDone;

    public Scheduler(Sweep sweep, Engine engine, FinishedRuns finished, BatchStore recorder, Monitor monitor)
            throws IOException {
        this.sweep = sweep;
        this.engine = engine;
        this.finished = finished;
        this.recorder = recorder;
        this.monitor = Monitor.withoutRepeats(monitor, new HashSet<>());
        saved = SavedBatch.in(recorder.part).stream().collect(Collectors.groupingBy(SavedBatch::point));
        pool = Workers.pool(engine.threads());
        // Handing a tiny job to other threads would take longer than doing it.
        boolean tiny = sweep.points().size() == 1
                && Feasibility.isTiny(sweep.points().getFirst().experiment());
        tasks = new ExecutorCompletionService<>(tiny ? Runnable::run : pool);
    }

    private List<Range> share(Sweep.Point point) {
        return recorder.part.shard().share(sweep, point, finished.inResult(point.number()));
    }

    /** Makes and records all of the part's runs that are not held yet. */
    public void run() {
        sweep.points().stream().filter(point -> !share(point).isEmpty()).forEach(waiting::add);
        points = waiting.size();
        try {
            for (fill(); busy > 0; fill()) {
                Workers.await(this::poll, this::showProgress).run();
            }
        } finally {
            stop();
        }
    }

    private @Nullable Runnable poll() throws InterruptedException, ExecutionException {
        Future<Runnable> ended = tasks.poll(Workers.POLL_MILLIS, TimeUnit.MILLISECONDS);
        return ended == null ? null : ended.get();
    }

    /** No thread may write to the journal once its lock is let go. */
    private void stop() {
        pool.shutdownNow();
        boolean interrupted = Thread.interrupted();
        try {
            pool.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException _) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void fill() {
        while (busy < engine.threads() && !(ready.isEmpty() && waiting.isEmpty())) {
            if (ready.isEmpty()) {
                prepare(begin(waiting.removeFirst()), true);
            } else if (busy == 0 || busy + ready.getFirst().weight() <= engine.threads()) {
                submitPiece(ready.getFirst());
            } else {
                return;
            }
        }
    }

    private PointWork begin(Sweep.Point point) {
        Experiment experiment = point.experiment();
        List<Range> states = saved.getOrDefault(point.number(), List.of()).stream()
                .map(SavedBatch::runs)
                .toList();
        PreparedGraph first = new PreparedGraph(experiment, engine, 0, graphs.first(experiment.graph()));
        return new PointWork(
                point,
                share(point),
                states,
                new StoppingRule(point, sweep.precision(), finished),
                first,
                engine,
                finished,
                recorder);
    }

    private void submit(int weight, Callable<Runnable> task) {
        busy += weight;
        Future<Runnable> _ = tasks.submit(() -> {
            Runnable afterwards = task.call();
            return () -> {
                busy -= weight;
                afterwards.run();
            };
        });
    }

    private void prepare(PointWork work, boolean fresh) {
        active.remove(work);
        submit(1, () -> {
            boolean more = work.prepare();
            return () -> {
                if (!more) {
                    pointsDone++;
                    return;
                }
                if (fresh) {
                    work.announce(monitor, points == 1);
                }
                ready.add(work);
                active.put(work, new ArrayList<>());
            };
        });
    }

    private void submitPiece(PointWork work) {
        RunTask piece = work.nextPiece();
        if (!work.hasPiece()) {
            ready.removeFirst();
        }
        List<RunTask> out = Objects.requireNonNull(active.get(work));
        out.add(piece);
        submit(work.weight(), () -> {
            long start = System.nanoTime();
            piece.run();
            long nanos = System.nanoTime() - start;
            return () -> {
                out.remove(piece);
                work.finished(piece, nanos);
                if (work.isIdle()) {
                    prepare(work, false);
                }
            };
        });
    }

    private void showProgress() {
        double underWay = active.entrySet().stream()
                .mapToDouble(work -> work.getKey()
                        .progress(work.getValue().stream()
                                .mapToDouble(RunTask::progress)
                                .sum()))
                .sum();
        double share = Math.min(1, (pointsDone + underWay) / points);
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        active.keySet().stream()
                .min(Comparator.comparingInt(work -> work.point.number()))
                .ifPresent(work -> showStanding(work, seconds));
        monitor.progress(share);
        if (!(engine instanceof ReferenceEngine || engine instanceof EventEngine)) {
            active.keySet()
                    .forEach(work -> GroupingHint.of(work.point.experiment(), work.planned(), seconds, share)
                            .ifPresent(monitor::note));
        }
    }

    private void showStanding(PointWork work, double seconds) {
        List<RunTask> pieces = active.getOrDefault(work, List.of());
        String time = "t = "
                + Numbers.show(pieces.stream().mapToDouble(RunTask::time).max().orElse(0), 3);
        if (Double.isFinite(work.point.experiment().tMax())) {
            monitor.standing(time);
            return;
        }
        // Without a last time, only the runs that have ended count as progress.
        long ended = Math.round(work.planned()
                * work.progress(pieces.stream().mapToDouble(RunTask::progress).sum()));
        monitor.standing(time + ", " + Numbers.count(ended, "run") + " ended");
        if (seconds > PATIENCE_SECONDS && ended * SLOW_SHARE < work.planned()) {
            monitor.note("few runs or none have ended yet, and nothing bounds this job. `t_max` or `times` would");
        }
    }
}
