package voterlab.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.Simulation;
import voterlab.graph.network.Graph;
import voterlab.input.Json;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
import voterlab.model.InitialState;
import voterlab.results.Result;

/** Small files, each after a real one that is easy to misread. */
class CasesTest {
    @TempDir
    Path folder;

    private Path copy(String name) throws IOException {
        try (InputStream in = CasesTest.class.getResourceAsStream("/cases/" + name)) {
            return Files.write(folder.resolve(name), Objects.requireNonNull(in).readAllBytes());
        }
    }

    private GraphSpec read(String name, @Nullable String columns) throws IOException {
        return GraphSpec.parse(
                copy(name).toString(),
                columns == null ? Json.object() : Json.object().put("columns", columns));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tij.dat              | 2,3           | 4 | 3
            commented-header.csv |               | 4 | 3
            commented-header.csv | user_a,user_b | 4 | 3
            wave.csv             |               | 6 | 5
            hashtag-sources.csv  |               | 5 | 4
            ring.graph           |               | 4 | 4
            weighted.graph       |               | 3 | 2
            path.tgf             |               | 3 | 2
            incidence.csv        |               | 5 | 4
            path.col             |               | 3 | 2
            string.tsv           |               | 3 | 2
            time-from-0.csv      |               | 5 | 10
            matrix01.csv         |               | 4 | 3
            """)
    void eachGivesItsGraph(String name, String columns, int nodes, long edges) throws IOException {
        Graph graph = read(name, columns).build(0);
        assertThat(graph.nodes()).isEqualTo(nodes);
        assertThat(graph.edges()).isEqualTo(edges);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"tij.dat|`columns` to 2,3", "small.mpx|multinet"})
    void theOthersSayWhy(String name, String cause) {
        assertThatThrownBy(() -> read(name, null)).hasMessageContaining(cause);
    }

    /** {@code row} is a pattern for the time and the two ends, and the short row goes in at {@code line}. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            %d %d %d    | 12 60  | 1  | line 1:
            %d %d %d    | 2200 3 | 61 | line 61:
            e %2$d %3$d | 12 60  | 1  | `columns` to 2,3
            """)
    void oneShortRowDoesNotHideTheColumnsOfTheEnds(String row, String shortRow, int line, String advice)
            throws IOException {
        List<String> lines = IntStream.range(0, 60)
                .mapToObj(i -> row.formatted(1000 + 20 * i, i % 12, (i + 1 + i / 12) % 12))
                .collect(Collectors.toCollection(ArrayList::new));
        lines.add(line - 1, shortRow);
        String file = Files.write(folder.resolve("contacts.dat"), lines).toString();
        assertThatThrownBy(() -> GraphSpec.parse(file, Json.object()))
                .hasMessageContainingAll(advice, "columns 2 and 3");
    }

    private Experiment started(GraphSpec graph, Path init) {
        return Experiment.builder(graph, 1)
                .init(InitialState.parse(init.toString()))
                .build();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            init-1-2.csv    | 2 | 0 = 1, 1 = 2
            init-gephi.csv  | 2 |
            init-series.csv | 2 |
            init-bool.csv   | 2 | 0 = false, 1 = true
            init-spin.csv   | 2 | 0 = 1, 1 = -1
            init-text.csv   | 2 | numbered the opinions
            """)
    void anInitialStateSetsTwoNodesApart(String name, int opinions, String note) throws IOException {
        Experiment experiment = started(read("g6.txt", null), copy(name));
        assertThat(experiment.opinions()).isEqualTo(opinions);
        assertThat(experiment.start().toString()).matches("opinions \\[(\\d), \\1, (?!\\1)(\\d), \\2, \\2, \\2]");
        assertThat(String.join(" ", experiment.notes())).contains(Objects.requireNonNullElse(note, ""));
        assertThat(ExperimentJson.write(experiment).has("opinion_names"))
                .isEqualTo(name.matches("init-(1-2|bool|spin|text).*"));
    }

    @Test
    void nodesThatWereCutOffArePassedOver() throws IOException {
        Experiment experiment = started(read("two-pieces.txt", null).largestComponent(), copy("two-pieces-init.csv"));
        assertThat(experiment.notes()).anyMatch(note -> note.contains("outside the largest component"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"\",\"node\",\"party\"/\"1\",1,TRUE/\"2\",2,TRUE/\"3\",3,FALSE/\"4\",4,FALSE/\"5\",5,FALSE/\"6\",6,FALSE",
                "\"x\"/\"1\" 1/\"2\" 1/\"3\" 0/\"4\" 0/\"5\" 0/\"6\" 0",
                "opinion/1/1/0/0/0/0",
                "6;a/5;a/4;a/3;a/2;b/1;b"
            })
    void rAndSpreadsheetsSaveThemInOtherWays(String lines) throws IOException {
        Path init = Files.writeString(folder.resolve("init.csv"), lines.replace('/', '\n'));
        assertThat(started(read("g6.txt", null), init).start()).hasToString("opinions [1, 1, 0, 0, 0, 0]");
    }

    @Test
    void aRunOfFinalStatesStartsAnother() throws IOException {
        GraphSpec graph = GraphSpec.parse("ring:n=30,k=2", Json.object());
        Result first = Simulation.of(Experiment.builder(graph, 1)
                        .runs(3)
                        .times(0, 1)
                        .seed(1)
                        .finalStates(true)
                        .build())
                .writeTo(folder.resolve("out"));
        double[] all = first.finalStates().orElseThrow().doubles("opinion");
        assertThat(started(graph, folder.resolve("out/final_states.arrow:2")).start())
                .hasToString("opinions "
                        + Arrays.stream(all, 60, 90)
                                .mapToObj(opinion -> (int) opinion)
                                .toList());
    }
}
