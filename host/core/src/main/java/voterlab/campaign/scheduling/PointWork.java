package voterlab.campaign.scheduling;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import voterlab.campaign.work.BatchStore;
import voterlab.campaign.work.FinishedRuns;
import voterlab.campaign.work.Range;
import voterlab.campaign.work.SavedBatch;
import voterlab.engine.Engine;
import voterlab.engine.Plan;
import voterlab.engine.PreparedGraph;
import voterlab.graph.network.Graph;
import voterlab.input.Json;
import voterlab.model.Experiment;
import voterlab.model.sweeps.Sweep;
import voterlab.observables.Batch;
import voterlab.progress.Monitor;
import voterlab.results.columns.PointInfo;
import voterlab.theory.Predictions;

/** What is left to do of one point, handed out in pieces that shrink towards its end, so that the threads finish together. */
final class PointWork {
    /** Once a point's speed is known, its pieces are made to last at least this long. */
    private static final double SHORTEST_NANOS = 3e8;

    final Sweep.Point point;

    private final Engine engine;
    private final FinishedRuns finished;
    private final BatchStore store;
    private final List<Range> share;
    private final List<Range> saved;
    private final StoppingRule goal;
    private final Deque<Range> open = new ArrayDeque<>();
    private PreparedGraph graph;
    private Plan plan = new Plan(1, 1, 1);
    private int granule = 1;
    private int graphsAtOnce = 1;
    private int threadsPerBatch = 1;
    private final List<RunTask> underWay = new ArrayList<>();
    private double nanosPerRun = Double.POSITIVE_INFINITY;
    private long planned = 1;
    private long made;

    /** {@code saved} has the batches whose states are on the disk. */
    PointWork(
            Sweep sweep,
            Sweep.Point point,
            List<SavedBatch> saved,
            PreparedGraph first,
            Engine engine,
            BatchStore store) {
        this.point = point;
        this.saved = saved.stream().map(SavedBatch::runs).toList();
        this.engine = engine;
        this.store = store;
        finished = store.finished;
        share = store.share(sweep, point);
        goal = new StoppingRule(point, sweep.precision(), finished);
        graph = first;
    }

    /** Finds the runs to make next, and says whether there are any. It is slow, and needs no piece to be out. */
    boolean prepare() throws IOException {
        int end = goal.runs();
        share.forEach(range ->
                open.addAll(finished.gaps(point.number(), new Range(range.first(), Math.min(range.end(), end)))));
        if (share.getFirst().first() == 0 && !finished.hasInfo(point.number())) {
            Experiment experiment = point.experiment();
            Graph built = graph.built();
            store.record(point.number(), () -> {
                ObjectNode info = (ObjectNode) Json.tree(built.info());
                experiment.graph().title().ifPresent(title -> info.put(PointInfo.NAME, title));
                return List.of(info, Predictions.of(experiment, built));
            });
        }
        if (!open.isEmpty()) {
            planned = share.stream()
                    .mapToLong(range -> Math.max(0, Math.min(range.end(), end) - range.first()))
                    .sum();
            made = planned - Range.total(open);
            int first = open.getFirst().first();
            plan = Plan.of(point.experiment(), Range.total(open), engine, graphOf(first));
            granule = graph.runner().granule();
            graphsAtOnce = graph.runner().graphs();
            threadsPerBatch = graph.runner().threadsPerBatch();
        }
        return !open.isEmpty();
    }

    /** The runs that it is to have when what was prepared is done. */
    int planned() {
        return (int) planned;
    }

    private PreparedGraph graphOf(int run) {
        graph = graph.of(run);
        return graph;
    }

    void announce(Monitor monitor, boolean alone) {
        graph.announce(monitor, alone ? plan.threads() : Math.max(1, engine.threads() / weight()));
    }

    /** How many of the engine's threads one piece stands for, by the threads or the memory that it takes. */
    int weight() {
        return Math.max(threadsPerBatch, Math.ceilDiv(engine.threads(), plan.window()));
    }

    boolean hasPiece() {
        return !open.isEmpty();
    }

    /** Whether all that was prepared has been done. */
    boolean isIdle() {
        return open.isEmpty() && underWay.isEmpty();
    }

    RunTask nextPiece() {
        double wanted = Math.max(Range.total(open) / (2.0 * engine.threads()), SHORTEST_NANOS / nanosPerRun);
        Range gap = open.removeFirst();
        int first = gap.first();
        int perGraph = Batch.mostRuns(point.experiment());
        long size = Math.max(1, (long) Math.min(wanted, gap.size() + (double) plan.batchRuns()) / plan.batchRuns())
                * plan.batchRuns();
        long endOfGraphs = ((long) first / perGraph + graphsAtOnce) * perGraph;
        long end = Math.min(gap.end(), Math.min(first + size - first % perGraph % granule, endOfGraphs));
        int batchRuns = plan.batchRuns();
        // A saved batch must be a piece by itself, however the runs would be cut now.
        for (Range batch : saved) {
            if (batch.first() == first && batch.end() <= gap.end()) {
                end = batch.end();
                batchRuns = batch.size() + granule;
                break;
            }
            end = batch.first() > first ? Math.min(end, batch.first()) : end;
        }
        if (end < gap.end()) {
            open.addFirst(new Range((int) end, gap.end()));
        }
        underWay.add(new RunTask(point, graphOf(first), new Range(first, (int) end), batchRuns, store));
        return underWay.getLast();
    }

    void finished(RunTask piece, long nanos) {
        underWay.remove(piece);
        made += piece.runs.size();
        nanosPerRun = (double) nanos / piece.runs.size();
    }

    /** The share that is done. */
    double progress() {
        return ((double) made + underWay.stream().mapToDouble(RunTask::progress).sum()) / (double) planned;
    }

    /** The latest model time of the runs under way. */
    double time() {
        return underWay.stream().mapToDouble(RunTask::time).max().orElse(0);
    }
}
