package voterlab.results;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.arrow.vector.types.pojo.Field;
import voterlab.graph.GraphInfo;
import voterlab.input.Json;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;

/** Streams an experiment's batches into a folder of tables: {@link #begin}, {@link #add} in order, {@link #commit}. */
public final class ResultWriter implements AutoCloseable {
    private final Experiment experiment;
    private final ResultFolder folder;
    private final MeanTable mean;
    private final Map<String, String> metadata = new TreeMap<>();
    private final List<TableWriter> tables = new ArrayList<>();
    private final List<Consumer<Batch>> sinks = new ArrayList<>();

    /** Fails at once if the folder holds a result or cannot be written. */
    public ResultWriter(Experiment experiment, Path path, boolean overwrite) {
        this.experiment = experiment;
        mean = new MeanTable(experiment);
        folder = new ResultFolder(path, overwrite);
    }

    public void begin(GraphInfo firstGraph, String engine, JsonNode predictions) {
        metadata.put(Result.FORMAT_KEY, Result.FORMAT);
        metadata.put(Result.EXPERIMENT_KEY, ExperimentJson.write(experiment).toString());
        metadata.put(Result.GRAPH_KEY, Json.tree(firstGraph).toString());
        metadata.put(Result.ENGINE_KEY, engine);
        metadata.put(Result.THEORY_KEY, predictions.toString());
        metadata.put(Result.VERSION_KEY, Result.version());
        sinks.add(mean::add);
        TableWriter runs = open(ResultFolder.RUNS, RunTables.runColumns());
        sinks.add(batch -> RunTables.writeRuns(experiment, batch, runs));
        if (experiment.trajectories()) {
            TableWriter table = open(ResultFolder.TRAJECTORIES, RunTables.trajectoryColumns(experiment));
            sinks.add(batch -> RunTables.writeTrajectories(experiment, batch, table));
        }
        if (experiment.finalStates()) {
            TableWriter table = open(ResultFolder.FINAL_STATES, RunTables.finalStateColumns(experiment));
            sinks.add(batch -> RunTables.writeFinalStates(experiment, batch, table));
        }
    }

    private TableWriter open(String name, List<Field> columns) {
        try {
            tables.add(new TableWriter(folder.staged(name), columns, metadata));
            return tables.getLast();
        } catch (IOException e) {
            throw folder.failure(e);
        }
    }

    public void add(Batch batch) {
        try {
            sinks.forEach(sink -> sink.accept(batch));
        } catch (UncheckedIOException e) {
            throw folder.failure(requireNonNull(e.getCause()));
        }
    }

    public Result commit() {
        try {
            mean.write(open(ResultFolder.MEAN, MeanTable.columns(experiment)));
            for (TableWriter table : tables) {
                table.finish();
            }
            return folder.commit();
        } catch (UncheckedIOException e) {
            throw folder.failure(requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw folder.failure(e);
        }
    }

    @Override
    public void close() {
        try (folder) {
            for (TableWriter table : tables) {
                table.close();
            }
        } catch (IOException e) {
            throw folder.failure(e);
        }
    }
}
