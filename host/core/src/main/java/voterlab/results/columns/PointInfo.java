package voterlab.results.columns;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.apache.arrow.vector.types.pojo.Field;
import voterlab.arrow.CellWriter;
import voterlab.arrow.Columns;
import voterlab.arrow.Cursor;
import voterlab.input.Json;
import voterlab.model.ExperimentInfo;

/** What is known of an experiment beside its runs. With its exact sums, it is a row of points.arrow. */
public record PointInfo(ExperimentInfo experiment, JsonNode graph, JsonNode theory) {
    public static final String SUMS = "sums";

    /** In {@link #graph}, where a program has named it. */
    public static final String NAME = "name";

    private static final List<String> TEXTS = List.of("experiment", "graph_info", "theory");

    static List<Field> columns() {
        return Stream.concat(TEXTS.stream().map(Columns::text), Stream.of(Columns.binary(SUMS)))
                .toList();
    }

    public static PointInfo read(Cursor row) {
        List<JsonNode> texts = TEXTS.stream()
                .map(name -> Json.parse(String.valueOf(row.get(name))))
                .toList();
        return new PointInfo(new ExperimentInfo(texts.get(0)), texts.get(1), texts.get(2));
    }

    public int runs() {
        return experiment.runs();
    }

    /** The same after another number of runs. */
    public PointInfo withRuns(int runs) {
        return new PointInfo(experiment.withRuns(runs), graph, theory);
    }

    void write(CellWriter table, RunningSums sums) {
        Stream.of(experiment.json(), graph, theory).forEach(json -> table.cell(json.toString()));
        table.cell(sums.bytes());
    }
}
