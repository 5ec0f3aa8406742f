package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.CompleteGraph;
import voterlab.graph.network.Graph;
import voterlab.input.InputException;
import voterlab.model.Experiment;
import voterlab.theory.exact.MasterEquation;

/** The exact solvers against the known values, and against each other. */
class ExactTheoryTest {
    @TempDir
    Path folder;

    @Test
    void theMasterEquationGivesEveryValueOnTheSmallGraphs() {
        assertThat(Lab.exactValues("small_graphs")).hasSize(6).allSatisfy(exact -> {
            GraphSpec graph = new Lab(folder).graph(exact);
            String model = "'q': " + exact.get("q") + ", 'opinions': " + exact.get("opinions") + ", 'init': "
                    + exact.get("init");
            JsonNode wait = Ask.values("consensus-time", graph, model);
            assertThat(wait.path("mean").asDouble())
                    .isCloseTo(exact.path("consensus_time_mean").asDouble(), within(1e-6));
            assertThat(wait.path("sd").asDouble())
                    .isCloseTo(exact.path("consensus_time_sd").asDouble(), within(1e-6));
            assertThat(wait.path("wins").path(0).asDouble())
                    .isCloseTo(exact.path("opinion_0_wins").asDouble(), within(1e-6));
            Map.of(
                            "rho_async",
                            "'times': [0.25, 1, 4]",
                            "rho_sync_dt_half",
                            "'times': [0.5, 1, 4], 'update': 'sync', 'dt': 0.5")
                    .forEach((name, scheme) -> assertThat(
                                    Ask.curve("dynamics", graph, model + ", 'method': 'exact', " + scheme)
                                            .doubles("rho"))
                            .containsExactly(
                                    exact.path(name)
                                            .valueStream()
                                            .mapToDouble(JsonNode::asDouble)
                                            .toArray(),
                                    within(1e-6)));
        });
    }

    @ParameterizedTest
    @CsvSource({"complete_consensus_time,consensus-time,11", "complete_first_extinction_time,extinction-time,2"})
    void everyTimeOnTheCompleteGraphIsMet(String section, String topic, int count) {
        assertThat(Lab.exactValues(section)).hasSize(count).allSatisfy(exact -> {
            int nodes =
                    exact.path("counts").valueStream().mapToInt(JsonNode::asInt).sum();
            String parameters = "'graph': 'complete:n=" + nodes + "', 'q': " + exact.get("q") + ", 'init': '"
                    + Lab.counts(exact) + "'";
            assertThat(Ask.value(topic, parameters, "log10_mean"))
                    .isCloseTo(exact.path("log10_mean").asDouble(), within(1e-6));
        });
    }

    /** Counts and the birth-death formulas against the opinion of every node. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"7|0.4|2|counts:2,5", "6|2.5|2|counts:4,2", "6|1.3|2|random", "5|0.6|3|random", "5|3|4|balanced"})
    void theCompleteGraphIsTheSameAsAnEdgeList(int nodes, double q, int opinions, String init) {
        Graph complete = new CompleteGraph(nodes);
        GraphSpec listed = new Lab(folder)
                .graph(IntStream.range(0, nodes)
                        .boxed()
                        .flatMap(a -> complete.neighbours(a).mapToObj(b -> a + " " + b))
                        .collect(Collectors.joining("/")));
        GraphSpec counted = GraphSpec.parse("complete:n=" + nodes);
        String model = "'q': " + q + ", 'opinions': " + opinions + ", 'init': '" + init + "'";
        for (String topic : List.of("consensus-time", "extinction-time")) {
            JsonNode expected = Ask.values(topic, listed, model);
            JsonNode found = Ask.values(topic, counted, model);
            assertThat(found.path("mean").asDouble())
                    .isCloseTo(expected.path("mean").asDouble(), within(1e-10));
            if (found.has("wins")) {
                assertThat(found.path("wins").path(1).asDouble())
                        .isCloseTo(expected.path("wins").path(1).asDouble(), within(1e-10));
            }
        }
        String times = model + ", 'method': 'exact', 'times': [0, 0.7, 3]";
        assertThat(Ask.curve("dynamics", counted, times).doubles("alive"))
                .containsExactly(Ask.curve("dynamics", listed, times).doubles("alive"), within(1e-10));
    }

    @Test
    void eliminationKeepsItsDigitsAtAstronomicalTimes() {
        Experiment experiment =
                Experiment.builder(GraphSpec.parse("complete:n=1000"), 0.5).build();
        double mean = new MasterEquation(experiment, new CompleteGraph(1000), 1000)
                .consensus()
                .mean();
        assertThat(Math.log10(mean)).isCloseTo(148.47886506, within(1e-6));
    }

    /** At q = 1 the time is (N - 1) times the entropy as N grows, and the chance to win is the share. */
    @Test
    @Tag("long")
    void tenMillionNodesAreExact() {
        JsonNode linear =
                Ask.values("consensus-time", null, "'graph': 'complete:n=1e7', 'q': 1, 'init': 'fractions:0.3,0.7'");
        assertThat(linear.path("mean").asDouble() / 1e7)
                .isCloseTo(-0.3 * Math.log(0.3) - 0.7 * Math.log(0.7), within(1e-6));
        assertThat(linear.path("wins").path(0).asDouble()).isCloseTo(0.3, within(1e-9));
    }

    @Test
    void asManyOpinionsAsNodesTakeTheKnownTime() {
        assertThat(Ask.value("consensus-time", "'graph': 'complete:n=12', 'q': 1, 'opinions': 12", "mean"))
                .isCloseTo(121 / 12.0, within(1e-10));
    }

    /** The times reach far beyond uniformization, into the doublings. */
    @Test
    @Tag("long")
    void theLinearModelDecaysAsOneExponential() {
        String model = "'graph': 'complete:n=90', 'q': 1, 'init': 'counts:50,30,10', 'times': '0:400:41', 'method': ";
        assertThat(Ask.column("dynamics", model + "'exact'", "rho"))
                .containsExactly(Ask.column("dynamics", model + "'decay'", "rho"), within(1e-9));
    }

    @Test
    void aDeepWellEmptiesAtTheRateOfItsMeanTimeFromTheQuasiStationaryDistribution() {
        String model = "'graph': 'complete:n=120', 'q': 0.5";
        String times = model + ", 'times': [1e3, 1e15, 1e17, 3e17], 'method': ";
        double[] surviving = Ask.column("dynamics", times + "'exact'", "surviving");
        assertThat(surviving[3]).isBetween(1e-3, 0.9);
        assertThat(surviving)
                .containsExactly(
                        Arrays.stream(Ask.column("dynamics", times + "'decay'", "rho"))
                                .map(rho -> 2 * rho)
                                .toArray(),
                        within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"20,0.5", "21,0.9", "20,1", "15,2"})
    void theQuasiStationaryDistributionIsWhatSurvives(int nodes, double q) {
        String model = "'graph': 'complete:n=" + nodes + "', 'q': " + q;
        double[] chances = Ask.column("quasi-stationary", model, "probability");
        double[] up = IntStream.rangeClosed(0, nodes)
                .mapToDouble(n -> (nodes - n) * Math.pow(n / (nodes - 1.0), q))
                .toArray();
        double escape = 2 * chances[0] * up[nodes - 1];
        assertThat(Arrays.stream(chances).sum()).isCloseTo(1, within(1e-12));
        for (int n = 1; n < nodes; n++) {
            double inflow =
                    (n > 1 ? chances[n - 2] * up[n - 1] : 0) + (n < nodes - 1 ? chances[n] * up[nodes - n - 1] : 0);
            assertThat(inflow / chances[n - 1] - up[n] - up[nodes - n]).isCloseTo(-escape, within(1e-8));
        }
    }

    /** A power of N multiplies the exponential, which three sizes in equal ratios cancel. */
    @ParameterizedTest
    @CsvSource({"2,1000,0.0005", "3,60,0.002"})
    void theExponentIsTheSlopeOfTheExactTime(int opinions, int n, double tolerance) {
        String model = "'q': 0.5, 'opinions': " + opinions;
        double[] logs = IntStream.of(n, 2 * n, 4 * n)
                .mapToDouble(size -> Math.log(10)
                        * Ask.value("extinction-time", model + ", 'graph': 'complete:n=" + size + "'", "log10_mean"))
                .toArray();
        assertThat((logs[2] - 2 * logs[1] + logs[0]) / n)
                .isCloseTo(Ask.value("exponent", model, "exponent"), within(tolerance));
    }

    @Test
    void twoNodesThatSwapForEverHaveNoConsensusTimeAndNoWinner() {
        var answer = Ask.values("consensus-time", null, "'graph': 'rr:n=2,k=1', 'q': 1, 'update': 'sync'");
        assertThat(answer.get("mean").asDouble()).isInfinite();
        assertThat(answer.get("wins")).map(win -> win.asDouble()).containsExactly(0.0, 0.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            consensus-time | 'graph': 'er:n=100,k=4', 'q': 1                                  | too many to solve
            consensus-time | 'graph': 'complete:n=1e6', 'q': 1, 'opinions': 3                 | too many to solve
            extinction-time | 'graph': 'rr:n=2,k=1', 'q': 1, 'update': 'sync'                 | infinite
            consensus-time | 'graph': 'ring:n=100', 'q': 2, 'method': 'hpa'                   | at such low degrees
            consensus-time | 'graph': 'ring:n=100', 'q': 1, 'method': 'hpa'                   | a mean degree above 2
            consensus-time | 'graph': 'complete:n=100', 'q': 2, 'method': 'logarithmic'       | an uneven `init`
            consensus-time | 'graph': 'complete:n=100', 'q': 2, 'method': 'arrhenius'         | only for q < 1
            consensus-time | 'q': 2                                                           | needs `graph`
            plateau        | 'degrees': 'regular:k=3', 'q': 2, 'method': 'ldpa'               | at least 2q
            plateau        | 'degrees': 'regular:k=3', 'q': 2, 'method': 'ame', 'opinions': 3 | two opinions
            plateau        | 'degrees': 'regular:k=3', 'q': 2, 'times': [1]                   | `times` does not apply
            plateau        | 'degrees': {'0': 1}, 'q': 2                                      | no weight
            plateau        | 'degrees': 'poisson:k=8', 'q': 0                                 | `q` must be
            dynamics       | 'degrees': 'poisson:k=8', 'q': 1, 'times': [1], 'update': 'sync' | async updates
            dynamics       | 'degrees': 'poisson:k=8', 'q': 1                                 | needs `times`
            plato          | 'q': 1                                                           | The theory has no 'plato'
            """)
    void whatCannotBeAnsweredSaysWhy(String topic, String parameters, String cause) {
        assertThatThrownBy(() -> Ask.values(topic, null, parameters))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
