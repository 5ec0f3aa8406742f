package voterlab.results.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.arrow.vector.types.pojo.Field;
import voterlab.measurements.EndValue;
import voterlab.measurements.Names;
import voterlab.model.sweeps.Precision;
import voterlab.observables.Measured;
import voterlab.observables.Outcomes;

/** The columns and rows of a sweep's summary.arrow, which has a row for each point. */
public final class SummaryTable {
    public static final String MET = "precision_met";

    private static final int MOST_WINNERS = 16;

    private SummaryTable() {}

    /** For how many of so many opinions the wins are given. */
    static int winners(int opinions) {
        return Math.min(MOST_WINNERS, opinions);
    }

    static List<Field> columns(Layout layout, Precision precision) {
        List<Field> fields = new ArrayList<>();
        if (!layout.keys().contains("runs")) {
            fields.add(Columns.int64("runs"));
        }
        fields.add(Columns.int64("censored"));
        Stream.of("consensus_time", "consensus_time_lower_bound")
                .forEach(name -> fields.addAll(List.of(Columns.real(name), Columns.real(name + "_sem"))));
        MeanTable.estimateColumns(layout).forEach(name -> fields.add(Columns.real(name)));
        fields.addAll(List.of(Columns.real("plateau"), Columns.int64("nodes"), Columns.real("mean_degree")));
        if (precision.isSet()) {
            fields.add(Columns.flag(MET));
        }
        Names.perOpinion("wins", winners(layout.opinions()))
                .forEach(name -> fields.addAll(List.of(Columns.real(name), Columns.real(name + "_sem"))));
        layout.endValues()
                .forEach(value ->
                        fields.addAll(List.of(Columns.real(value.column()), Columns.real(value.column() + "_sem"))));
        if (layout.differsInDt()) {
            fields.add(Columns.real("dt"));
        }
        return fields;
    }

    /** {@code last} is the estimates at the last sample time, or without one at the end of the runs. */
    static void write(
            CellWriter table,
            Layout layout,
            Precision precision,
            PointInfo info,
            RunningSums tally,
            Outcomes winners,
            EndMeans means,
            Map<String, Double> last) {
        if (!layout.keys().contains("runs")) {
            table.whole(tally.runs());
        }
        // Where nothing absorbs, no run is cut short and none has a consensus time.
        boolean ends = !info.experiment().isStationary();
        long censored = ends ? tally.outcomes.censored() : 0;
        boolean stops = info.experiment().stopsEarly();
        Measured time = ends && !stops ? tally.outcomes.time() : new Measured(Double.NaN, Double.NaN);
        table.whole(censored);
        table.real(censored == 0 ? time.mean() : Double.NaN);
        table.real(censored == 0 ? time.error() : Double.NaN);
        table.real(time.mean());
        table.real(time.error());
        MeanTable.estimateColumns(layout).forEach(column -> table.cell(last.get(column)));
        table.real(info.theory().path("plateau").asDouble(Double.NaN));
        table.whole(info.graph().path("nodes").asLong());
        table.real(info.graph().path("mean_degree").asDouble());
        if (precision.isSet()) {
            boolean measurable = ends || !precision.targets().containsKey(Precision.CONSENSUS_TIME);
            table.cell(measurable ? tally.meets(precision) && !tally.isCensoredFor(precision) : null);
        }
        int known = ends && !stops ? winners(info.experiment().opinions()) : 0;
        for (int opinion = 0; opinion < known; opinion++) {
            table.real(winners.wins(opinion).mean());
            table.real(winners.wins(opinion).error());
        }
        table.missing(2 * (winners(layout.opinions()) - known));
        for (EndValue value : layout.endValues()) {
            // The runs that pass late would be missing from the mean.
            Measured mean = value.kind() == EndValue.Kind.TIME && censored > 0
                    ? new Measured(Double.NaN, Double.NaN)
                    : means.of(value);
            table.real(mean.mean());
            table.real(mean.error());
        }
        if (layout.differsInDt()) {
            table.real(info.experiment().dt());
        }
    }
}
