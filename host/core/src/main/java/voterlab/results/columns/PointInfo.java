package voterlab.results.columns;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.apache.arrow.vector.types.pojo.Field;
import voterlab.model.ExperimentInfo;

/** What is known of an experiment beside its runs. With its exact sums, it is a row of points.arrow. */
public record PointInfo(ExperimentInfo experiment, JsonNode graph, JsonNode theory) {
    public static final String SUMS = "sums";

    /** In {@link #graph}, where a program has named it. */
    public static final String NAME = "name";

    public static final List<String> TEXTS = List.of("experiment", "graph_info", "theory");

    static List<Field> columns() {
        return Stream.concat(TEXTS.stream().map(Columns::text), Stream.of(Columns.binary(SUMS)))
                .toList();
    }

    public int runs() {
        return experiment.runs();
    }

    /** The same after another number of runs. */
    public PointInfo withRuns(int runs) {
        return new PointInfo(experiment.withRuns(runs), graph, theory);
    }

    void write(CellWriter table, RunningSums tally) {
        Stream.of(experiment.json(), graph, theory).forEach(json -> table.cell(json.toString()));
        table.cell(tally.bytes());
    }
}
