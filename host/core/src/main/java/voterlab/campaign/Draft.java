package voterlab.campaign;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import voterlab.engine.Engine;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
import voterlab.model.sweeps.Sweep;
import voterlab.observables.Batch;
import voterlab.progress.Monitor;
import voterlab.results.MemoryTables;
import voterlab.results.ResultWriter;
import voterlab.results.StoredTables;

/**
 * The result of a small experiment, for which files and predictions would take longer than the runs. The runs stay in memory, and
 * columns are read from there, until something needs the tables on the disk.
 */
public final class Draft {
    /** The most memory for one draft. */
    public static final double MAX_BYTES = 1 << 20;

    /** About how many batches a small job has, and what its graph takes for each edge, of which any pair of nodes may be one. */
    private static final int BATCHES = 8;

    private static final int GRAPH_BYTES = 32;

    private final Sweep sweep;
    private final String engine;
    private final Path folder;
    private final FinishedRuns finished = new FinishedRuns(null);
    private final MemoryTables tables;

    /** Makes the runs of a sweep that {@link #bytes} allows. {@code folder} is where its tables will go, and does not exist yet. */
    public Draft(Sweep sweep, Engine engine, Path folder, Monitor monitor) {
        this.sweep = sweep;
        this.engine = engine.name();
        this.folder = folder;
        Stored.writing(folder, () -> {
            try (Recorder recorder = Recorder.passing(new Part(folder, Shard.ALL), finished, true)) {
                new Scheduler(sweep, engine, finished, recorder, monitor).run();
            }
            return folder;
        });
        Sweep.Point point = sweep.points().getFirst();
        tables = new MemoryTables(sweep, rows -> {
            finished.forEachBatch(point, new Range(0, point.experiment().runs()), rows::add);
            rows.finish(() -> finished.info(point));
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

    public MemoryTables tables() {
        return tables;
    }

    public String engine() {
        return engine;
    }

    public Path folder() {
        return folder;
    }

    public JsonNode experiment() {
        return ExperimentJson.write(sweep.points().getFirst().experiment());
    }

    /** Makes the predictions, and writes the tables into the folder. */
    public StoredTables store() {
        try (ResultWriter writer = new ResultWriter(sweep, folder, folder, false)) {
            Assembly.write(sweep, Manifest.of(sweep, engine, false), finished, writer, Monitor.SILENT);
        }
        return new StoredTables(folder);
    }
}
