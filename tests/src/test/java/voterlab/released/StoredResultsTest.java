package voterlab.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Graph;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
import voterlab.results.Result;
import voterlab.results.StoredTables;
import voterlab.results.SweepResult;

/** A result of each format that was ever released must open whole. These files are never written again. */
class StoredResultsTest {
    private static final Path THIRD = new Released("0.4.0").files();

    static Stream<Arguments> ofEachKind() throws IOException {
        return Files.readAllLines(THIRD.resolve("cells.tsv")).stream()
                .map(line -> Arguments.of((Object[]) line.split("\t", -1)));
    }

    @ParameterizedTest
    @MethodSource("ofEachKind")
    void eachKindOfFormatTwoOpensWithItsCells(String name, String cells) {
        Path result = THIRD.resolve("results").resolve(name);
        assertThat(Cells.byTable(result)).isEqualTo(cells);
        assertThat(new StoredTables(result).summary()).contains("seed 1");
    }

    @Test
    void aDirectedFileWithWeightsThatWasReadWithoutFlagsStaysPlain() {
        StoredTables stored = new StoredTables(THIRD.resolve("results/no-flags"));
        assertThat(stored.summary()).contains("5 edges", "ignored the weights", "merged the directions");
        Experiment experiment = ExperimentJson.read(
                ExperimentJson.asOf(stored.edition(), stored.request()),
                (_, options) -> GraphSpec.find(THIRD.resolve("follows.graphml").toString(), options, List.of()));
        Graph graph = experiment.graph().build(0);
        assertThat(graph.isDirected()).isFalse();
        assertThat(graph.isWeighted()).isFalse();
        assertThat(graph.edges()).isEqualTo(5);
    }

    @Test
    void formatOneOpens() {
        Result result = Result.load(Path.of(System.getProperty("voterlab.home"), "tests/src/test/resources/format-1"));
        assertThat(result.runs().values("winner")).containsExactly(1, null, 0, 0);
        assertThat(result.runs().values("extinct_opinions").getLast()).isEqualTo(List.of(2, 1));
        assertThat(result.mean().doubles("x_0")).containsExactly(0.375, 0.71875);
        assertThat(result.trajectories().orElseThrow().doubles("n_1")).containsExactly(3, 8, 3, 1, 3, 0, 3, 0);
        assertThat(result.finalStates().orElseThrow().rows()).isEqualTo(32);
        assertThat(result.experiment()).contains("\"seed\":3");
        assertThat(result.summary()).contains("4 runs on 2 graphs", "1 censored");
    }

    @Test
    void aSweepOfFormatOneOpens(@TempDir Path folder) {
        SweepResult sweep = new SweepResult(new StoredTables(
                Path.of(System.getProperty("voterlab.home"), "tests/src/test/resources/format-1-sweep")));
        assertThat(sweep.keys()).containsExactly("graph", "n", "opinions");
        assertThat(sweep.tables().summary()).contains("sweep of 4 points, seed 3");
        Result last = sweep.point(3, folder.resolve("point"));
        assertThat(last.mean().doubles("x_2")).hasSize(2).startsWith(1 / 3.0);
        assertThat(last.summary()).contains("3 opinions", "ring:n=9,k=2", "4 runs");
    }

    @Test
    void stationaryTablesOfFormatOneOpen() {
        Result result = Result.load(
                Path.of(System.getProperty("voterlab.home"), "tests/src/test/resources/format-1-stationary"));
        assertThat(result.stationary().orElseThrow().doubles("m2")).containsExactly(0.234375);
        assertThat(result.distribution().orElseThrow().rows()).isEqualTo(18);
        assertThat(result.summary())
                .contains("rule no-repetition, noise = 0.2, zealots counts:1,0", "susceptibility = 0.62");
    }
}
