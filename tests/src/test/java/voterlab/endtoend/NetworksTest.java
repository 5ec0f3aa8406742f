package voterlab.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import voterlab.Simulation;
import voterlab.endtoend.Command.Outcome;
import voterlab.graph.GraphSpec;
import voterlab.graph.formats.GraphWriter;
import voterlab.graph.network.Graph;
import voterlab.graph.network.GraphInfo;
import voterlab.input.Json;
import voterlab.input.OutputFile;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
import voterlab.results.Result;

/** Published networks, and the command line's side of reading and writing graphs. */
class NetworksTest {
    private static final Path NETWORKS = Command.HOME.resolveSibling("shared/networks");

    @TempDir
    Path folder;

    @Test
    void everyPublishedNetworkHasItsCountsAndRuns() throws IOException {
        assumeTrue(Files.isDirectory(NETWORKS), "there is no " + NETWORKS);
        List<String> rows = Files.readAllLines(NETWORKS.resolve("SOURCES.tsv"));
        assertThat(rows).hasSizeGreaterThan(1);
        for (String row : rows.subList(1, rows.size())) {
            List<String> cells = List.of(row.split("\t", -1));
            GraphSpec graph = GraphSpec.read(NETWORKS.resolve(cells.getFirst()), false, false, null);
            GraphInfo info = graph.build(0).info();
            assertThat(Stream.of(
                                    info.nodes(),
                                    info.edges(),
                                    info.components(),
                                    info.isolated(),
                                    info.selfLoopsDropped())
                            .map(String::valueOf))
                    .as(cells.getFirst())
                    .containsExactlyElementsOf(cells.subList(1, 6));
            Result result = Simulation.of(Experiment.builder(graph, 0.8)
                            .runs(16)
                            .times(0, 3)
                            .seed(1)
                            .build())
                    .writeTo(folder.resolve(cells.getFirst()));
            double[] rho = result.mean().doubles("rho");
            assertThat(rho[1]).isStrictlyBetween(0.0, rho[0]);
        }
    }

    @Test
    void consensusAmongIsolatedNodesIsReachedAndExplained() {
        assumeTrue(Files.isDirectory(NETWORKS), "there is no " + NETWORKS);
        Outcome outcome = Command.in(folder)
                .run(
                        Command.LAUNCHER,
                        "simulate",
                        "--graph",
                        NETWORKS.resolve("netscience.gml").toString(),
                        "--q",
                        "1",
                        "--runs",
                        "20",
                        "--out",
                        "out")
                .succeeded();
        assertThat(outcome.out())
                .contains("reached in 20 of 20", "each component agrees within itself", "128 isolated nodes");
        assertThat(outcome.err()).containsOnlyOnce("396 components");
    }

    @Test
    void optionsAreNamedAsFlagsAndStoredWithTheResult() throws IOException {
        Files.writeString(folder.resolve("square.txt"), "0 1 1 0\n0 0 1 0\n1 1 0 0\n0 0 0 0\n");
        Outcome refused = Command.in(folder).voterlab("graph-info square.txt");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("Set --format to matrix or edges").hasLineCount(1);

        Command.in(folder)
                .voterlab("simulate --graph square.txt --format matrix --largest-component --q 1 --out out")
                .succeeded();
        Experiment again = ExperimentJson.read(
                Json.parse(Result.load(folder.resolve("out")).experiment()), GraphSpec::parse);
        assertThat(again.graph().nodes()).isEqualTo(3);

        Command.in(folder)
                .voterlab("graph-save square.txt --format matrix --out square.gexf.gz")
                .succeeded();
        assertThat(GraphSpec.read(folder.resolve("square.gexf.gz"))
                        .build(0)
                        .info()
                        .isolated())
                .isOne();
    }

    @Test
    @Tag("long")
    void filesGoBothWaysWithNetworkxPandasAndPolars() throws IOException {
        Command.in(folder).cpython("foreign_graphs.py", "write").succeeded();
        Graph whole = GraphSpec.read(folder.resolve("nodes.graphml")).build(0);
        assertThat(List.of(whole.nodes(), (int) whole.edges())).containsExactly(35, 78);
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files.filter(file -> file.getFileName().toString().matches("(edges|nodes).*")))
                    .hasSize(13)
                    .allSatisfy(file -> {
                        Graph graph = GraphSpec.read(file).build(0);
                        assertThat(graph.nodes())
                                .isEqualTo(file.getFileName().toString().startsWith("nodes") ? 35 : 34);
                        assertThat(pairs(graph)).isEqualTo(pairs(whole));
                    });
        }
        for (String ending : List.of("graphml", "gexf", "gml", "net", "arrow")) {
            GraphWriter.write(whole, new OutputFile(folder.resolve("ours." + ending), false));
        }
        assertThat(Command.in(folder)
                        .cpython("foreign_graphs.py", "read")
                        .succeeded()
                        .out())
                .contains("passed");
    }

    private static Set<Set<String>> pairs(Graph graph) {
        Set<Set<String>> pairs = new HashSet<>();
        graph.forEachEdge((low, high, _) -> pairs.add(Set.of(graph.label(low), graph.label(high))));
        return pairs;
    }
}
