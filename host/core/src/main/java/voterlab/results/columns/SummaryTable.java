package voterlab.results.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.arrow.vector.types.pojo.Field;
import voterlab.arrow.CellWriter;
import voterlab.arrow.Columns;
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

    static List<Field> columns(Layout layout) {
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
    static void write(
            CellWriter table,
            Layout layout,
            PointInfo info,
            RunningSums sums,
            Outcomes winners,
            EndMeans means,
            Map<String, Double> last) {
        if (!layout.keys.contains("runs")) {
            table.whole(sums.runs());
        }
        // Where nothing absorbs, no run is cut short and none has a consensus time.
        boolean ends = !info.experiment().isStationary();
        long censored = ends ? sums.outcomes.censored() : 0;
        boolean stops = info.experiment().stopsEarly();
        Measured time = ends && !stops ? sums.outcomes.time() : Measured.UNKNOWN;
        table.whole(censored);
        (censored == 0 ? time : Measured.UNKNOWN).write(table);
        time.write(table);
        MeanTable.estimateColumns(layout).forEach(column -> table.cell(last.get(column.getName())));
        table.real(info.theory().path("plateau").asDouble(Double.NaN));
        table.whole(info.graph().path("nodes").asLong());
        table.real(info.graph().path("mean_degree").asDouble());
        Precision precision = layout.sweep.precision();
        if (precision.isSet()) {
            boolean measurable = ends || !precision.targets().containsKey(Precision.CONSENSUS_TIME);
            table.cell(measurable ? sums.meets(precision) && !sums.isCensoredFor(precision) : null);
        }
        int known = ends && !stops ? winners(info.experiment().opinions()) : 0;
        for (int opinion = 0; opinion < winners(layout.opinions()); opinion++) {
            (opinion < known ? winners.wins(opinion) : Measured.UNKNOWN).write(table);
        }
        for (EndValue value : layout.endValues) {
            // The runs that pass late would be missing from the mean.
            (value.kind() == EndValue.Kind.TIME && censored > 0 ? Measured.UNKNOWN : means.of(value)).write(table);
        }
        if (layout.differsInDt) {
            table.real(info.experiment().dt());
        }
    }
}
