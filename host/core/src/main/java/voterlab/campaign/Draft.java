package voterlab.campaign;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import voterlab.campaign.scheduling.Scheduler;
import voterlab.campaign.scheduling.StoppingRule;
import voterlab.campaign.work.BatchStore;
import voterlab.campaign.work.FinishedRuns;
import voterlab.campaign.work.Manifest;
import voterlab.campaign.work.Range;
import voterlab.campaign.work.Shard;
import voterlab.campaign.work.ShardFolder;
import voterlab.engine.Engine;
import voterlab.input.InputException;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
import voterlab.model.sweeps.Sweep;
import voterlab.observables.Batch;
import voterlab.progress.Monitor;
import voterlab.results.MemoryTables;
import voterlab.results.ResultWriter;
import voterlab.results.StoredTables;
import voterlab.results.columns.PointInfo;
import voterlab.results.columns.PointWriter;

/**
 * The runs of a sweep on their way to its tables. Every result is made so: a {@link Scheduler} makes the runs, and then the draft writes
 * them. Only the place where the runs wait differs: a campaign's journal, the journals of shards, or memory.
 *
 * @param finished the runs that have been made
 * @param folder where the tables will go
 */
public record Draft(Sweep sweep, Manifest manifest, FinishedRuns finished, Path folder) {
    /** The most memory for one that stays {@link #inMemory}. */
    public static final double MAX_BYTES = 1 << 20;

    /** About how many batches a small job has, and what its graph takes for each edge, of which any pair of nodes may be one. */
    private static final int BATCHES = 8;

    private static final int GRAPH_BYTES = 32;

    private Draft(Sweep sweep, Engine engine, Path folder, boolean overwrite) {
        this(sweep, Manifest.of(sweep, engine.name(), overwrite), new FinishedRuns(null), folder);
    }

    /** The result of a sweep that nobody will resume. Its runs wait in memory or in a hidden journal, and a failure leaves nothing behind. */
    public static StoredTables once(Sweep sweep, Engine engine, Path folder, boolean overwrite, Monitor monitor) {
        Campaign.checked(sweep, Monitor.SILENT);
        return Stored.writing(folder, () -> {
            DiskSpace.require(sweep, folder, 2);
            try (ResultWriter writer = new ResultWriter(sweep, folder, folder, overwrite)) {
                Draft draft = new Draft(sweep, engine, folder, overwrite);
                draft.makeRuns(engine, writer.scratch(), false, monitor);
                return draft.write(writer, monitor);
            }
        });
    }

    /** Makes the runs of a sweep that {@link #bytes} allows. Files and predictions would take longer than those, and wait for {@link #store}. */
    public static Draft inMemory(Sweep sweep, Engine engine, Path folder, Monitor monitor) {
        return Stored.writing(folder, () -> {
            Draft draft = new Draft(sweep, engine, folder, false);
            draft.makeRuns(engine, folder, true, monitor);
            return draft;
        });
    }

    /** Roughly what a draft of it would take, which is infinite unless it is one experiment of so many runs. */
    public static double bytes(Sweep sweep) {
        Experiment experiment = sweep.points().getFirst().experiment();
        double nodes = experiment.graph().nodes();
        double batches = Math.max(BATCHES, Math.ceilDiv(experiment.runs(), Batch.mostRuns(experiment)));
        return !sweep.axes().isEmpty() || sweep.precision().isSet()
                ? Double.POSITIVE_INFINITY
                : batches * Batch.fixedBytes(experiment)
                        + experiment.runs() * Batch.bytesPerRun(experiment)
                        + (experiment.graph().isComplete() ? 0 : GRAPH_BYTES * nodes * nodes / 2);
    }

    private void makeRuns(Engine engine, Path scratch, boolean inMemory, Monitor monitor) throws IOException {
        try (BatchStore store = BatchStore.passing(new ShardFolder(scratch, Shard.ALL), finished, inMemory)) {
            new Scheduler(sweep, engine, store, monitor).run();
        }
    }

    /** The tables of its one experiment, each made when it is first read. */
    public MemoryTables tables() {
        Sweep.Point point = sweep.points().getFirst();
        return new MemoryTables(sweep, rows -> feed(point, point.experiment().runs(), rows));
    }

    public String engine() {
        return manifest.engine();
    }

    public JsonNode experiment() {
        return ExperimentJson.write(sweep.points().getFirst().experiment());
    }

    public StoredTables store() {
        try (ResultWriter writer = new ResultWriter(sweep, folder, folder, false)) {
            return write(writer, Monitor.SILENT);
        }
    }

    /** Writes the tables into a folder that has unfinished work, and may have an earlier result. */
    void replaceWork(Monitor monitor) {
        // Only a crash in the middle of a commit leaves some tables without the rest.
        try (ResultWriter writer = new ResultWriter(
                sweep, folder, WorkFolder.in(folder), manifest.replaces() || !StoredTables.areIn(folder))) {
            Set<String> tables = write(writer, monitor).all().keySet();
            List<String> stale = Stream.concat(tables.stream().map(name -> name + ".csv"), Stream.of("plot.png"))
                    .filter(name -> Files.exists(folder.resolve(name)))
                    .toList();
            if (!stale.isEmpty()) {
                monitor.note("left from before, until exported or drawn again: " + String.join(", ", stale));
            }
        }
    }

    /** In the order of the points and of their runs. */
    private StoredTables write(ResultWriter writer, Monitor monitor) {
        int[] runs = sweep.points().stream().mapToInt(this::runsOf).toArray();
        PointInfo first = finished.info(sweep.points().getFirst()).withRuns(runs[0]);
        writer.begin(manifest.engine(), manifest.edition(), first);
        for (Sweep.Point point : sweep.points()) {
            writer.point(point, finished.earlier, rows -> feed(point, runs[point.number()], rows));
            monitor.progress(1);
        }
        writer.commit();
        return new StoredTables(folder);
    }

    private void feed(Sweep.Point point, int runs, PointWriter rows) {
        finished.forEachBatch(point, new Range(finished.inResult(point.number()), runs), rows::add);
        rows.finish(() -> finished.info(point).withRuns(runs));
    }

    private int runsOf(Sweep.Point point) {
        int runs = new StoppingRule(point, sweep.precision(), finished).runs();
        List<Range> gaps = finished.gaps(point.number(), new Range(0, runs));
        if (!gaps.isEmpty() || !finished.hasInfo(point.number())) {
            String lacking = gaps.isEmpty()
                    ? "its description"
                    : "the runs from " + gaps.getFirst().first() + " on";
            throw new InputException(
                    "Point " + point.number() + " lacks " + lacking
                            + ", because a journal is damaged or its shard extended a result that is not here. 'voterlab resume' makes them again.");
        }
        return runs;
    }
}
