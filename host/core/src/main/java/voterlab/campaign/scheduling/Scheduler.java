package voterlab.campaign.scheduling;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
    private final BatchStore store;
    private final Monitor monitor;
    private final ExecutorService pool;
    /** Each task returns what the calling thread is to do about its end. */
    private final CompletionService<Runnable> tasks;

    private final Deque<Sweep.Point> waiting = new ArrayDeque<>();
    private final Deque<PointWork> ready = new ArrayDeque<>();
    private final Set<PointWork> active = new HashSet<>();
    private final Map<Integer, List<SavedBatch>> saved;
    private final SharedGraphs graphs = new SharedGraphs();
    private final long start = System.nanoTime();
    private int busy;
    private int points;
    private int pointsDone;

    public Scheduler(Sweep sweep, Engine engine, BatchStore store, Monitor monitor) throws IOException {
        this.sweep = sweep;
        this.engine = engine;

        this.store = store;
        this.monitor = Monitor.withoutRepeats(monitor, new HashSet<>());
        saved = SavedBatch.in(store.part).stream().collect(Collectors.groupingBy(SavedBatch::point));
        pool = Workers.pool(engine.threads());
        // Handing a tiny job to other threads would take longer than doing it.
        boolean tiny = sweep.points().size() == 1
                && Feasibility.isTiny(sweep.points().getFirst().experiment());
        tasks = new ExecutorCompletionService<>(tiny ? Runnable::run : pool);
    }

    /** Makes and records all of the part's runs that are not held yet. */
    public void run() {
        sweep.points().stream()
                .filter(point -> !store.share(sweep, point).isEmpty())
                .forEach(waiting::add);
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
        PreparedGraph first = new PreparedGraph(experiment, engine, 0, graphs.first(experiment.graph()));
        return new PointWork(sweep, point, saved.getOrDefault(point.number(), List.of()), first, engine, store);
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
                active.add(work);
            };
        });
    }

    private void submitPiece(PointWork work) {
        RunTask piece = work.nextPiece();
        if (!work.hasPiece()) {
            ready.removeFirst();
        }

        submit(work.weight(), () -> {
            long start = System.nanoTime();
            piece.run();
            long nanos = System.nanoTime() - start;
            return () -> {
                work.finished(piece, nanos);
                if (work.isIdle()) {
                    prepare(work, false);
                }
            };
        });
    }

    private void showProgress() {
        double underWay = active.stream().mapToDouble(PointWork::progress).sum();
        double share = Math.min(1, (pointsDone + underWay) / points);
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        active.stream()
                .min(Comparator.comparingInt(work -> work.point.number()))
                .ifPresent(work -> showStanding(work, seconds));
        monitor.progress(share);
        if (!(engine instanceof ReferenceEngine || engine instanceof EventEngine)) {
            active.forEach(work -> GroupingHint.of(work.point.experiment(), work.planned(), seconds, share)
                    .ifPresent(monitor::note));
        }
    }

    private void showStanding(PointWork work, double seconds) {
        String time = "t = " + Numbers.show(work.time(), 3);
        if (Double.isFinite(work.point.experiment().tMax())) {
            monitor.standing(time);
            return;
        }
        // Without a last time, only the runs that have ended count as progress.
        long ended = Math.round(work.planned() * work.progress());
        monitor.standing(time + ", " + Numbers.count(ended, "run") + " ended");
        if (seconds > PATIENCE_SECONDS && ended * SLOW_SHARE < work.planned()) {
            monitor.note("few runs or none have ended yet, and nothing bounds this job. `t_max` or `times` would");
        }
    }
}
