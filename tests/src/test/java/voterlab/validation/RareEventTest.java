package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import voterlab.graph.GraphSpec;
import voterlab.input.Json;
import voterlab.model.Experiment;
import voterlab.progress.Monitor;
import voterlab.requests.Requests;

/** Splitting against exact times and direct simulation. */
class RareEventTest {
    private static final String SPLITTING = "forward flux sampling";

    @TempDir
    Path folder;

    private static JsonNode estimate(GraphSpec graph, String parameters) {
        return Json.tree(
                Requests.rareEvent(graph, Ask.json(parameters), Monitor.SILENT).estimate());
    }

    private static Estimate log10(JsonNode found) {
        return new Estimate(
                found.path("log10_mean").asDouble(), found.path("log10_error").asDouble());
    }

    private static double exact(int nodes, double q, int opinions) {
        return Ask.value(
                opinions == 2 ? "consensus-time" : "extinction-time",
                "'graph': 'complete:n=" + nodes + "', 'q': " + q + ", 'opinions': " + opinions,
                "log10_mean");
    }

    private GraphSpec complete(int nodes, boolean asEdges) {
        return new Lab(folder)
                .graph(
                        !asEdges
                                ? "complete:n=" + nodes
                                : IntStream.range(0, nodes)
                                        .boxed()
                                        .flatMap(a -> IntStream.range(0, a).mapToObj(b -> a + " " + b))
                                        .collect(Collectors.joining("/")));
    }

    /** The times are from 10^5 to 10^50. */
    @ParameterizedTest
    @CsvSource({
        "46,0.5,2,false",
        "46,0.5,2,true",
        "200,0.8,2,false",
        "345,0.5,2,false",
        "90,0.2,2,true",
        "212,0.2,2,false",
        "75,0.5,3,false",
        "75,0.5,3,true"
    })
    @Tag("long")
    void theCompleteGraphsTimeIsExact(int nodes, double q, int opinions, boolean asEdges) {
        JsonNode found = estimate(complete(nodes, asEdges), "'seed': 1, 'q': " + q + ", 'opinions': " + opinions);
        assertThat(found.path("method").asText()).isEqualTo(SPLITTING);
        assertThat(found.path("warnings")).isEmpty();
        assertThat(log10(found).value()).isCloseTo(exact(nodes, q, opinions), within(0.1));
        log10(found).assertIs(exact(nodes, q, opinions), 0.05, "log10 of the time");
    }

    /** Of 200 error bars from 10 repeats, Student's t has 131 ± 6.7 cover the exact value, and 185 ± 3.8 at twice the length. */
    @Test
    @Tag("long")
    void theErrorBarCoversAsOftenAsItClaims() {
        double exact = exact(60, 0.5, 2);
        double[] misses = IntStream.range(0, 200)
                .mapToObj(seed -> log10(estimate(complete(60, false), "'q': 0.5, 'repeats': 10, 'seed': " + seed)))
                .mapToDouble(found -> Math.abs(found.value() - exact) / found.error())
                .toArray();
        assertThat(Arrays.stream(misses).filter(miss -> miss <= 1).count()).isBetween(101L, 161L);
        assertThat(Arrays.stream(misses).filter(miss -> miss <= 2).count()).isGreaterThanOrEqualTo(168);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        rr:n=50,k=6,seed=1  | 0.5 | 2
        ba:n=100,k=4,seed=1 | 0.5 | 2
        ws:n=100,k=6,p=0.2,seed=1 | 0.4 | 3
        """)
    @Tag("long")
    void smallNetworksAgreeWithDirectSimulation(String graph, double q, int opinions) {
        JsonNode found = estimate(GraphSpec.parse(graph), "'seed': 1, 'q': " + q + ", 'opinions': " + opinions);
        assertThat(found.path("method").asText()).isEqualTo(SPLITTING);
        double limit = found.path("mean").asDouble() / 2;
        double[] times = new Lab(folder)
                .run(
                        Experiment.builder(GraphSpec.parse(graph), q)
                                .opinions(opinions)
                                .tMax(limit)
                                .runs(500 * Lab.EFFORT)
                                .seed(1),
                        Lab.CPU)
                .runs()
                .doubles("first_extinction_time");
        // The wait is exponential, so its mean is the time spent waiting over the extinctions seen.
        double seen = (double) Arrays.stream(times).filter(Double::isFinite).count();
        double waited = Arrays.stream(times)
                .map(time -> Double.isNaN(time) ? limit : time)
                .sum();
        log10(found).assertIs(new Estimate(Math.log10(waited / seen), 1 / Math.sqrt(seen) / Math.log(10)), 0.05, graph);
    }

    @Test
    void theSeedAloneDecidesTheAnswer() {
        GraphSpec graph = GraphSpec.parse("rr:n=60,k=8");
        JsonNode first = estimate(graph, "'q': 0.5, 'repeats': 6, 'seed': 3, 'threads': 1");
        assertThat(estimate(graph, "'q': 0.5, 'repeats': 6, 'seed': 3, 'threads': 4"))
                .isEqualTo(first);
        assertThat(log10(estimate(graph, "'q': 0.5, 'repeats': 6, 'seed': 4"))).isNotEqualTo(log10(first));
    }

    @ParameterizedTest
    @CsvSource({"30,2", "30,1", "10,0.9"})
    void withoutAMetastableStateItWarnsAndSimulatesDirectly(int nodes, double q) {
        JsonNode found = estimate(complete(nodes, false), "'seed': 1, 'q': " + q);
        assertThat(found.path("warnings").toString()).contains("no metastable state");
        log10(found).assertIs(exact(nodes, q, 2), 0.05, "log10 of the time");
    }

    @Test
    void aGraphInPartsGetsAWarningAndTheTimeOfTheLargest() {
        JsonNode found = estimate(new Lab(folder).graph("0 1/2 3/3 4/4 2"), "'seed': 1, 'q': 0.5");
        assertThat(found.path("warnings").toString()).contains("falls into 2 parts");
        log10(found).assertIs(exact(3, 0.5, 2), 0.05, "log10 of the time");
    }
}
