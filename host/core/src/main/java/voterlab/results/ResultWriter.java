package voterlab.results;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.arrow.vector.types.pojo.Field;
import org.jspecify.annotations.Nullable;
import voterlab.input.Json;
import voterlab.model.Experiment;
import voterlab.model.Sweep;
import voterlab.observables.Batch;
import voterlab.observables.Outcomes;

/**
 * Streams a sweep's runs into a folder of tables: {@link #begin}, then for each point {@link #point}, its batches in
 * order and {@link PointWriter#finish}, and last {@link #commit}.
 */
public final class ResultWriter implements AutoCloseable {
    private final Sweep sweep;
    private final Layout layout;
    private final ResultFolder folder;
    private final Map<String, TableWriter> tables = new LinkedHashMap<>();
    private final Map<String, String> metadata = new TreeMap<>();

    /** Fails at once if the folder holds a result or cannot be written. Tables are put together under {@code workshop}. */
    public ResultWriter(Sweep sweep, Path path, Path workshop, boolean overwrite) {
        this.sweep = sweep;
        layout = new Layout(sweep);
        folder = new ResultFolder(path, workshop, overwrite);
    }

    /** A folder for other files, which is deleted with all that is in it when the writer ends. */
    public Path workshop() {
        return folder.staged("");
    }

    /** {@code first} describes the first point. */
    public void begin(String engine, int edition, List<Integer> pointEditions, PointInfo first) {
        metadata.put(Result.FORMAT_KEY, Result.FORMAT);
        metadata.put(Result.ENGINE_KEY, engine);
        metadata.put(Result.EDITION_KEY, Integer.toString(edition));
        if (layout.isSweep() && pointEditions.stream().anyMatch(own -> own != edition)) {
            metadata.put(Result.POINT_EDITIONS_KEY, Json.tree(pointEditions).toString());
        }
        metadata.put(Result.VERSION_KEY, Result.version());
        if (layout.isSweep()) {
            metadata.put(Result.EXPERIMENT_KEY, sweep.json().toString());
            open(ResultFolder.SUMMARY, SummaryTable.columns(layout, sweep.precision()));
        } else {
            first.describe(metadata);
            if (sweep.precision().isSet()) {
                metadata.put(Result.REQUEST_KEY, sweep.json().toString());
            }
        }
        Experiment any = sweep.points().getFirst().experiment();
        open(ResultFolder.RUNS, RunTables.runColumns(layout));
        open(ResultFolder.MEAN, MeanTable.columns(layout));
        open(ResultFolder.POINTS, PointInfo.columns());
        if (sweep.points().stream()
                .anyMatch(point -> point.experiment().burnIn().isPresent())) {
            open(ResultFolder.STATIONARY, Stationary.columns());
            open(ResultFolder.DISTRIBUTION, Stationary.distributionColumns());
        }
        if (any.trajectories()) {
            open(ResultFolder.TRAJECTORIES, RunTables.trajectoryColumns(layout));
        }
        if (any.states()) {
            open(ResultFolder.STATES, RunTables.stateColumns());
        }
        if (any.finalStates()) {
            open(ResultFolder.FINAL_STATES, RunTables.finalStateColumns(layout));
        }
        sweep.points().forEach(point -> point.experiment().graph().keepIn(folder.staged("")));
    }

    private void open(String name, List<Field> columns) {
        writing(() -> tables.put(
                name,
                new TableWriter(
                        folder.staged(name),
                        Stream.concat(layout.keyColumns().stream(), columns.stream())
                                .toList(),
                        metadata)));
    }

    private TableWriter table(String name) {
        return requireNonNull(tables.get(name));
    }

    private interface Writing {
        void run() throws IOException;
    }

    private void writing(Writing writing) {
        try {
            writing.run();
        } catch (UncheckedIOException e) {
            throw folder.failure(requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw folder.failure(e);
        }
    }

    /** Starts the next point. With {@code earlier}, it starts from the runs that the point has there. */
    public PointWriter point(Sweep.Point point, @Nullable StoredRuns earlier) {
        List<Object> keys = layout.keysOf(point);
        tables.values().forEach(table -> table.startRowsWith(keys));
        if (earlier == null) {
            return new PointWriter(point.experiment(), new Tally(point.experiment()));
        }
        writing(() -> earlier.copyRows(point.number(), tables));
        PointWriter rows = new PointWriter(point.experiment(), earlier.tally(point));
        if (layout.isSweep()) {
            earlier.addOutcomes(point.number(), rows.winners);
        }
        return rows;
    }

    /** Takes one point's runs. */
    public final class PointWriter {
        private final Experiment experiment;
        private final Tally tally;

        /** Apart from the tally, whose stored form has no wins. */
        private final Outcomes winners;

        private PointWriter(Experiment experiment, Tally tally) {
            this.experiment = experiment;
            this.tally = tally;
            winners =
                    new Outcomes(experiment.clusters(), experiment.tMax(), SummaryTable.winners(experiment.opinions()));
        }

        public void add(Batch batch) {
            tally.add(batch);
            for (int run = 0; layout.isSweep() && run < batch.runs(); run++) {
                winners.add(batch.consensusTimes[run], batch.winners[run]);
            }
            writing(() -> {
                RunTables.writeRuns(experiment, layout, batch, table(ResultFolder.RUNS));
                if (experiment.trajectories()) {
                    RunTables.writeTrajectories(experiment, layout, batch, table(ResultFolder.TRAJECTORIES));
                }
                if (experiment.states()) {
                    RunTables.writeStates(experiment, batch, table(ResultFolder.STATES));
                }
                if (experiment.finalStates()) {
                    RunTables.writeFinalStates(
                            experiment, layout.hasWholeLabels(), batch, table(ResultFolder.FINAL_STATES));
                }
            });
        }

        public void finish(PointInfo info) {
            writing(() -> {
                Map<String, Double> last = tally.mean.write(table(ResultFolder.MEAN));
                tally.stationary.ifPresent(sums -> {
                    sums.write(table(ResultFolder.STATIONARY));
                    sums.writeDistribution(table(ResultFolder.DISTRIBUTION));
                });
                info.write(table(ResultFolder.POINTS), tally);
                if (layout.isSweep()) {
                    SummaryTable.write(
                            table(ResultFolder.SUMMARY), layout, sweep.precision(), info, tally, winners, last);
                }
            });
        }
    }

    public void commit() {
        writing(() -> {
            for (TableWriter table : tables.values()) {
                table.finish();
            }
            folder.commit();
        });
    }

    @Override
    public void close() {
        try (folder) {
            for (TableWriter table : tables.values()) {
                writing(table::close);
            }
        }
    }
}
