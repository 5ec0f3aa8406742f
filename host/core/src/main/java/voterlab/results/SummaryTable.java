package voterlab.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.arrow.vector.types.pojo.Field;
import voterlab.model.Precision;
import voterlab.observables.Measured;

/** The columns and rows of a sweep's summary.arrow, which has a row for each point. */
final class SummaryTable {
    static final String MET = "precision_met";

    private SummaryTable() {}

    static List<Field> columns(Layout layout, Precision precision) {
        List<Field> fields = new ArrayList<>();
        if (!layout.keys().contains("runs")) {
            fields.add(Columns.int64("runs"));
        }
        fields.add(Columns.int64("censored"));
        Stream.of("consensus_time", "consensus_time_lower_bound")
                .forEach(name -> fields.addAll(List.of(Columns.real(name), Columns.real(name + "_sem"))));
        fields.addAll(MeanTable.estimateColumns());
        fields.addAll(List.of(Columns.real("plateau"), Columns.int64("nodes"), Columns.real("mean_degree")));
        if (precision.isSet()) {
            fields.add(Columns.flag(MET));
        }
        return fields;
    }

    /** {@code last} is the estimates at the last sample time. */
    static void write(
            TableWriter table, Layout layout, Precision precision, PointInfo info, Tally tally, double[] last) {
        if (!layout.keys().contains("runs")) {
            table.whole(tally.runs());
        }
        long censored = tally.outcomes.censored();
        Measured time = tally.outcomes.time();
        table.whole(censored);
        table.real(censored == 0 ? time.mean() : Double.NaN);
        table.real(censored == 0 ? time.error() : Double.NaN);
        table.real(time.mean());
        table.real(time.error());
        Arrays.stream(last).forEach(table::real);
        table.real(info.theory().path("plateau").asDouble(Double.NaN));
        table.whole(info.graph().path("nodes").asLong());
        table.real(info.graph().path("mean_degree").asDouble());
        if (precision.isSet()) {
            table.cell(tally.meets(precision));
        }
    }
}
