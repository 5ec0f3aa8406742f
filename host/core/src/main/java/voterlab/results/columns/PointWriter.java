package voterlab.results.columns;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.arrow.vector.types.pojo.Field;
import voterlab.arrow.CellWriter;
import voterlab.arrow.Columns;
import voterlab.arrow.Cursor;
import voterlab.measurements.EndValue;
import voterlab.measurements.Names;
import voterlab.model.Experiment;
import voterlab.model.sweeps.Precision;
import voterlab.observables.Batch;
import voterlab.observables.Measured;
import voterlab.observables.Outcomes;

/** Turns one point's runs into rows of those tables that it is given. */
public final class PointWriter {
    /** The column of a sweep's summary that says whether a point met its precision. */
    public static final String MET = "precision_met";

    private static final int MOST_WINNERS = 16;

    private final Experiment experiment;
    private final Layout layout;
    private final RunningSums sums;
    private final Map<String, ? extends CellWriter> tables;

    /** For a sweep's summary. They are apart from the sums, whose stored form has no wins. */
    private final Outcomes winners;

    private final Map<EndValue, EndMean> ends = new LinkedHashMap<>();

    public PointWriter(
            Experiment experiment, Layout layout, RunningSums sums, Map<String, ? extends CellWriter> tables) {
        this.experiment = experiment;
        this.layout = layout;
        this.sums = sums;
        this.tables = tables;
        layout.endValues.forEach(value -> ends.put(value, new EndMean(experiment.clusters(), value)));
        winners = new Outcomes(experiment.clusters(), experiment.tMax(), winners(experiment.opinions()));
    }

    /** Adds how a run ended that is in the sums already, from its row of runs.arrow. */
    public void addStored(Cursor run) {
        if (layout.isSweep()) {
            winners.add(run.real("consensus_time"), (int) run.real("winner"));
            ends.forEach((value, mean) -> mean.add(run.real(value.column())));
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
            for (Map.Entry<EndValue, EndMean> end : ends.entrySet()) {
                end.getValue().add(batch.endValue(run, end.getKey()));
            }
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
            into(TableFiles.SUMMARY, table -> writeSummary(table, info.get(), last));
        });
        into(TableFiles.BY_TYPE, table -> sums.mean.writeByType(table, layout));
        sums.stationary.ifPresent(state -> {
            into(TableFiles.STATIONARY, table -> state.write(table, layout));
            into(TableFiles.DISTRIBUTION, state::writeDistribution);
        });
        into(TableFiles.POINTS, table -> info.get().write(table, sums));
    }

    /** For how many of so many opinions the wins are given. */
    private static int winners(int opinions) {
        return Math.min(MOST_WINNERS, opinions);
    }

    /** Those of summary.arrow, which has a row for each point of a sweep. */
    static List<Field> summaryColumns(Layout layout) {
        List<Field> fields = new ArrayList<>();
        if (!layout.keys.contains("runs")) {
            fields.add(Columns.int64("runs"));
        }
        fields.add(Columns.int64("censored"));
        fields.addAll(Columns.estimates(List.of("consensus_time", "consensus_time_lower_bound")));
        fields.addAll(MeanTable.estimateColumns(layout));
        fields.addAll(List.of(Columns.real("plateau"), Columns.int64("nodes"), Columns.real("mean_degree")));
        if (layout.sweep.precision().isSet()) {
            fields.add(Columns.flag(MET));
        }
        fields.addAll(Columns.estimates(Names.perOpinion("wins", winners(layout.opinions()))));
        layout.endValues.forEach(value -> fields.addAll(Columns.estimates(List.of(value.column()))));
        if (layout.differsInDt) {
            fields.add(Columns.real("dt"));
        }
        return fields;
    }

    /** {@code last} is the estimates at the last sample time, or without one at the end of the runs. */
    private void writeSummary(CellWriter table, PointInfo info, Map<String, Double> last) {
        if (!layout.keys.contains("runs")) {
            table.whole(sums.runs());
        }
        // Without an absorbing state, no run is cut short and none has a consensus time.
        boolean absorbs = !info.experiment().isStationary();
        long censored = absorbs ? sums.outcomes.censored() : 0;
        boolean stops = info.experiment().stopsEarly();
        Measured time = absorbs && !stops ? sums.outcomes.time() : Measured.UNKNOWN;
        table.whole(censored);
        (censored == 0 ? time : Measured.UNKNOWN).write(table);
        time.write(table);
        MeanTable.estimateColumns(layout).forEach(column -> table.cell(last.get(column.getName())));
        table.real(info.theory().path("plateau").asDouble(Double.NaN));
        table.whole(info.graph().path("nodes").asLong());
        table.real(info.graph().path("mean_degree").asDouble());
        Precision precision = layout.sweep.precision();
        if (precision.isSet()) {
            boolean measurable = absorbs || !precision.targets().containsKey(Precision.CONSENSUS_TIME);
            table.cell(measurable ? sums.meets(precision) && !sums.isCensoredFor(precision) : null);
        }
        int known = absorbs && !stops ? winners(info.experiment().opinions()) : 0;
        for (int opinion = 0; opinion < winners(layout.opinions()); opinion++) {
            (opinion < known ? winners.wins(opinion) : Measured.UNKNOWN).write(table);
        }
        // The runs that pass late would be missing from the mean of a time.
        ends.forEach((value, mean) ->
                (value.kind() == EndValue.Kind.TIME && censored > 0 ? Measured.UNKNOWN : mean.mean()).write(table));
        if (layout.differsInDt) {
            table.real(info.experiment().dt());
        }
    }
}
