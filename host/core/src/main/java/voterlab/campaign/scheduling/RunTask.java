package voterlab.campaign.scheduling;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import voterlab.campaign.work.BatchStore;
import voterlab.campaign.work.Range;
import voterlab.campaign.work.SavedBatch;
import voterlab.engine.PreparedGraph;
import voterlab.engine.Runner;
import voterlab.engine.gpu.DeviceException;
import voterlab.events.RunFault;
import voterlab.graph.network.Graph;
import voterlab.model.Experiment;
import voterlab.model.sweeps.Sweep;
import voterlab.observables.Batch;
import voterlab.observables.Batches;
import voterlab.observables.Checkpoint;
import voterlab.observables.StateCodec;

/** Some consecutive runs, which one thread makes batch by batch and records. */
final class RunTask {
    /** Finished batches wait for their entry only while they take less memory than this. */
    private static final double MAX_GATHERED = 1 << 22;
    /** Saving a batch's state takes at most one part in so many of the time. */
    private static final int PAUSE = 20;

    final Range runs;

    private final Sweep.Point point;
    private PreparedGraph graph;
    private final int batchRuns;
    private final BatchStore store;
    private @Nullable Batch current;
    private final List<Batch> gathered = new ArrayList<>();
    private double gatheredBytes;
    private long gatheredSince;
    private volatile int done;

    RunTask(Sweep.Point point, PreparedGraph graph, Range runs, int batchRuns, BatchStore store) {
        this.point = point;
        this.graph = graph;
        this.runs = runs;
        this.batchRuns = batchRuns;
        this.store = store;
    }

    void run() throws IOException {
        try {
            runBatches();
        } catch (DeviceException e) {
            recordGathered();
            throw e;
        } catch (RunFault e) {
            // The sound runs of the batch that has failed are made again.
            int next = runs.first() + done;
            recordGathered();
            if (e.run > next) {
                new RunTask(point, graph, new Range(next, e.run), batchRuns, store).run();
            }
            throw e;
        }
    }

    private void runBatches() throws IOException {
        Experiment experiment = point.experiment();
        gatheredSince = System.nanoTime();
        for (int first = runs.first(); first < runs.end(); ) {
            graph = graph.of(first);
            Runner runner = graph.runner();
            int perGraph = Batch.mostRuns(experiment);
            // A batch may have to start earlier than the runs that are wanted.
            int ignored = first % perGraph % runner.granule();
            long end =
                    Math.min((long) first - ignored + batchRuns, ((long) graph.number() + runner.graphs()) * perGraph);
            Range range = new Range(first, (int) Math.min(runs.end(), end));
            SavedBatch saved = new SavedBatch(store.part, point.number(), range);
            Saver saver = new Saver(saved);
            List<Graph> graphs = graph.upTo(range.end() - 1);
            List<Batch> batches = Batches.of(experiment, graphs, first - ignored, range.end());
            show(batches.getFirst().inCampaign(ignored, saver));
            runner.together().accept(graphs, batches);
            gathered.addAll(batches);
            gatheredBytes += batches.stream().mapToDouble(Batch::bytes).sum();
            first = range.end();
            show(null);
            done = first - runs.first();
            if (first == runs.end()
                    || saver.used
                    || gatheredBytes > MAX_GATHERED
                    || System.nanoTime() - gatheredSince > store.gatherNanos()) {
                recordGathered();
            }
            if (saver.used) {
                store.force();
                Files.deleteIfExists(saved.file());
            }
        }
    }

    private void recordGathered() throws IOException {
        int perGraph = Batch.mostRuns(point.experiment());
        Map<Integer, List<Batch>> byGraph =
                gathered.stream().collect(Collectors.groupingBy(batch -> batch.firstRun() / perGraph));
        for (List<Batch> batches : new TreeMap<>(byGraph).values()) {
            store.record(point.number(), Batch.join(batches));
        }
        gathered.clear();
        gatheredBytes = 0;
        gatheredSince = System.nanoTime();
    }

    private synchronized void show(@Nullable Batch batch) {
        current = batch;
    }

    /** In runs. Safe to call from any thread. */
    synchronized double progress() {
        return Math.min(runs.size(), done + (current == null ? 0 : current.progress()));
    }

    /** The model time of its runs under way. Safe to call from any thread. */
    synchronized double time() {
        return current == null ? 0 : current.time();
    }

    private final class Saver implements Checkpoint {
        private final SavedBatch saved;
        private long due = System.nanoTime() + store.intervalNanos;
        private boolean used;

        Saver(SavedBatch saved) {
            this.saved = saved;
        }

        @Override
        public boolean isDue() {
            return System.nanoTime() - due >= 0;
        }

        @Override
        public void save(Consumer<StateCodec> state) {
            long start = System.nanoTime();
            Uncheck.run(() -> {
                recordGathered();
                store.force();
                saved.save(state);
            });
            used = true;
            long end = System.nanoTime();
            due = end + Math.max(store.intervalNanos, PAUSE * (end - start));
        }

        @Override
        public boolean restore(Predicate<StateCodec> state) {
            used = Files.exists(saved.file());
            return used && Uncheck.apply(saved::restore, state);
        }
    }
}
