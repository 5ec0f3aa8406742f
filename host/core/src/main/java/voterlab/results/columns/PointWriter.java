package voterlab.results.columns;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import voterlab.arrow.CellWriter;
import voterlab.arrow.Cursor;
import voterlab.measurements.EndValue;
import voterlab.model.Experiment;
import voterlab.observables.Batch;
import voterlab.observables.Outcomes;

/** Turns one point's runs into rows of those tables that it is given. */
public final class PointWriter {
    private final Experiment experiment;
    private final Layout layout;
    private final RunningSums sums;
    private final Map<String, ? extends CellWriter> tables;

    /** For a sweep's summary. They are apart from the sums, whose stored form has no wins. */
    private final Outcomes winners;

    private final EndMeans ends;

    public PointWriter(
            Experiment experiment, Layout layout, RunningSums sums, Map<String, ? extends CellWriter> tables) {
        this.experiment = experiment;
        this.layout = layout;
        this.sums = sums;
        this.tables = tables;
        ends = new EndMeans(experiment.clusters());
        winners = new Outcomes(experiment.clusters(), experiment.tMax(), SummaryTable.winners(experiment.opinions()));
    }

    /** Adds how a run ended that is in the sums already, from its row of runs.arrow. */
    public void addStored(Cursor run) {
        if (layout.isSweep()) {
            winners.add(run.real("consensus_time"), (int) run.real("winner"));
            experiment.endValues().forEach(value -> ends.add(value, run.real(value.column())));
        }
    }

    private void into(String name, Consumer<CellWriter> rows) {
        Optional.ofNullable(tables.get(name)).ifPresent(rows);
    }

    /** Batches must come in the order of their runs. */
    public void add(Batch batch) {
        sums.add(batch);
        for (int run = 0; layout.isSweep() && run < batch.runs(); run++) {
            winners.add(batch.consensusTimes[run], batch.winners[run]);
        }
        List<EndValue> kept = experiment.endValues();
        for (int i = 0; layout.isSweep() && i < batch.endValues.length; i++) {
            ends.add(kept.get(i % kept.size()), batch.endValues[i]);
        }
        RunTables runs = new RunTables(experiment, layout, batch);
        into(TableFiles.FINAL_EDGES, runs::writeFinalEdges);
        into(TableFiles.RUNS, runs::writeRuns);
        into(TableFiles.TRAJECTORIES, runs::writeTrajectories);
        into(TableFiles.STATES, runs::writeStates);
        into(TableFiles.FINAL_STATES, runs::writeFinalStates);
    }

    /** {@code info} is asked for only by the tables that describe the point. */
    public void finish(Supplier<PointInfo> info) {
        into(TableFiles.MEAN, mean -> {
            Map<String, Double> last = sums.mean.write(mean, layout);
            into(TableFiles.SUMMARY, table -> SummaryTable.write(table, layout, info.get(), sums, winners, ends, last));
        });
        into(TableFiles.BY_TYPE, table -> sums.mean.writeByType(table, layout));
        sums.stationary.ifPresent(state -> {
            into(TableFiles.STATIONARY, table -> state.write(table, layout));
            into(TableFiles.DISTRIBUTION, state::writeDistribution);
        });
        into(TableFiles.POINTS, table -> info.get().write(table, sums));
    }
}
