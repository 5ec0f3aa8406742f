package voterlab.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.vector.types.pojo.Field;
import voterlab.input.Json;
import voterlab.model.ExperimentInfo;

/** What is known of an experiment beside its runs. With its exact sums, it is a row of points.arrow. */
public record PointInfo(ExperimentInfo experiment, JsonNode graph, JsonNode theory) {
    static final String SUMS = "sums";

    /** In {@link #graph}, where a program has named it. */
    public static final String NAME = "name";

    private static final List<String> TEXTS = List.of("experiment", "graph_info", "theory");

    static List<Field> columns() {
        return Stream.concat(TEXTS.stream().map(Columns::text), Stream.of(Columns.binary(SUMS)))
                .toList();
    }

    /** For every point of points.arrow. */
    static List<PointInfo> read(Table points) {
        List<List<JsonNode>> columns = TEXTS.stream()
                .map(name -> points.values(name).stream()
                        .map(text -> Json.parse(String.valueOf(text)))
                        .toList())
                .toList();
        return IntStream.range(0, columns.getFirst().size())
                .mapToObj(row -> new PointInfo(
                        new ExperimentInfo(columns.get(0).get(row)),
                        columns.get(1).get(row),
                        columns.get(2).get(row)))
                .toList();
    }

    public int runs() {
        return experiment.runs();
    }

    /** The same after another number of runs. */
    public PointInfo withRuns(int runs) {
        return new PointInfo(experiment.withRuns(runs), graph, theory);
    }

    void write(Cells table, Tally tally) {
        Stream.of(experiment.json(), graph, theory).forEach(json -> table.cell(json.toString()));
        table.cell(tally.bytes());
    }

    /** Into the metadata of a result that is this experiment alone. */
    void describe(Map<String, String> metadata) {
        metadata.put(Result.EXPERIMENT_KEY, experiment.json().toString());
        metadata.put(Result.GRAPH_KEY, graph.toString());
        metadata.put(Result.THEORY_KEY, theory.toString());
    }
}
