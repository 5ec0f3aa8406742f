package voterlab.results.columns;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.arrow.vector.types.pojo.Field;
import voterlab.measurements.EndValue;
import voterlab.model.Experiment;
import voterlab.model.sweeps.Precision;
import voterlab.model.sweeps.Sweep;
import voterlab.observables.Batch;
import voterlab.observables.Outcomes;

/** Turns one point's runs into rows of those tables that it is given. */
public final class PointWriter {
    private final Experiment experiment;
    private final Layout layout;
    private final Precision precision;
    private final RunningSums tally;
    private final Map<String, ? extends CellWriter> tables;

    /** Apart from the tally, whose stored form has no wins. */
    public final Outcomes winners;

    public final EndMeans ends;

    public PointWriter(
            Experiment experiment,
            Layout layout,
            Precision precision,
            RunningSums tally,
            Map<String, ? extends CellWriter> tables) {
        this.experiment = experiment;
        this.layout = layout;
        this.precision = precision;
        this.tally = tally;
        this.tables = tables;
        ends = new EndMeans(experiment.clusters());
        winners = new Outcomes(experiment.clusters(), experiment.tMax(), SummaryTable.winners(experiment.opinions()));
    }

    /** The columns of each table that a sweep has, after the keys. */
    public static Map<String, List<Field>> tablesOf(Sweep sweep, Layout layout) {
        Map<String, List<Field>> tables = new LinkedHashMap<>();
        Experiment any = sweep.points().getFirst().experiment();
        if (layout.isSweep()) {
            tables.put(TableFiles.SUMMARY, SummaryTable.columns(layout, sweep.precision()));
        }
        tables.put(TableFiles.RUNS, RunTables.runColumns(layout));
        tables.put(TableFiles.MEAN, MeanTable.columns(layout));
        tables.put(TableFiles.POINTS, PointInfo.columns());
        if (sweep.points().stream()
                .anyMatch(point -> point.experiment().burnIn().isPresent())) {
            tables.put(TableFiles.STATIONARY, StationaryTables.columns(layout));
            tables.put(TableFiles.DISTRIBUTION, StationaryTables.distributionColumns());
        }
        layout.typeColumn().ifPresent(type -> tables.put(TableFiles.BY_TYPE, MeanTable.typeColumns(layout, type)));
        if (any.trajectories()) {
            tables.put(TableFiles.TRAJECTORIES, RunTables.trajectoryColumns(layout));
        }
        if (any.states()) {
            tables.put(TableFiles.STATES, RunTables.stateColumns());
        }
        if (any.finalStates()) {
            tables.put(TableFiles.FINAL_STATES, RunTables.finalStateColumns(layout));
        }
        if (sweep.points().stream().anyMatch(point -> Batch.keepsEdges(point.experiment()))) {
            tables.put(TableFiles.FINAL_EDGES, RunTables.finalEdgeColumns());
        }
        return tables;
    }

    private void into(String name, Consumer<CellWriter> rows) {
        Optional.ofNullable(tables.get(name)).ifPresent(rows);
    }

    /** Batches must come in the order of their runs. */
    public void add(Batch batch) {
        tally.add(batch);
        for (int run = 0; layout.isSweep() && run < batch.runs(); run++) {
            winners.add(batch.consensusTimes[run], batch.winners[run]);
        }
        List<EndValue> kept = experiment.endValues();
        for (int i = 0; layout.isSweep() && i < batch.endValues.length; i++) {
            ends.add(kept.get(i % kept.size()), batch.endValues[i]);
        }
        into(TableFiles.FINAL_EDGES, table -> RunTables.writeFinalEdges(batch, table));
        into(TableFiles.RUNS, table -> RunTables.writeRuns(experiment, layout, batch, table));
        into(TableFiles.TRAJECTORIES, table -> RunTables.writeTrajectories(experiment, layout, batch, table));
        into(TableFiles.STATES, table -> RunTables.writeStates(experiment, batch, table));
        into(TableFiles.FINAL_STATES, table -> RunTables.writeFinalStates(experiment, layout, batch, table));
    }

    /** {@code info} is asked for only by the tables that describe the point. */
    public void finish(Supplier<PointInfo> info) {
        into(TableFiles.MEAN, mean -> {
            Map<String, Double> last = tally.mean.write(mean, layout);
            into(
                    TableFiles.SUMMARY,
                    table -> SummaryTable.write(table, layout, precision, info.get(), tally, winners, ends, last));
        });
        into(TableFiles.BY_TYPE, table -> tally.mean.writeByType(table, layout));
        tally.stationary.ifPresent(sums -> {
            into(TableFiles.STATIONARY, table -> sums.write(table, layout));
            into(TableFiles.DISTRIBUTION, sums::writeDistribution);
        });
        into(TableFiles.POINTS, table -> info.get().write(table, tally));
    }
}
