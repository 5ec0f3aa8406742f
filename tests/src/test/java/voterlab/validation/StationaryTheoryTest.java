package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.graph.GraphSpec;
import voterlab.input.Numbers;
import voterlab.observables.Frame;
import voterlab.progress.Monitor;
import voterlab.requests.TheoryRequest;
import voterlab.results.Result;

/** Exact stationary states, fixed points and critical noises. */
class StationaryTheoryTest {
    private static Map<?, ?> stationary(String graph, String settings) {
        return (Map<?, ?>)
                TheoryRequest.answer("stationary", Ask.json(settings), GraphSpec.parse(graph), Monitor.SILENT);
    }

    @ParameterizedTest
    @ValueSource(ints = {7, 1000, 2_000_000})
    void theNoisyVoterModelHasTheVarianceOfItsBetaBinomialLaw(int n) {
        double alpha = 0.01 * (n - 1);

        assertThat((Double)
                        stationary("complete:n=" + n, "'q': 1, 'noise': 0.01").get("m2"))
                .isCloseTo((n + 2 * alpha) / (n * (2 * alpha + 1)), withinPercentage(1e-7));
    }

    @Test
    void aValleyBeyondTheRangeOfDoublesLeavesBothPeaks() {
        Map<?, ?> state = stationary("complete:n=200000", "'q': 2, 'noise': 0.05");

        assertThat((Double) state.get("m")).isCloseTo(0, within(1e-8));
        assertThat((Double) state.get("abs_m")).isCloseTo(Math.sqrt(1 - 4 * 0.05), within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            complete:n=12     | 'q': 2, 'noise': '0.1/0.2', 'zealots': [2, 0]
            complete:n=8      | 'q': 1.5, 'noise': 0.1, 'opinions': 3
            er:n=6,k=3,seed=1 | 'q': 0.7, 'zealots': [1, 1]
            ring:n=3          | 'q': 2, 'noise': 0.1, 'update': 'sync', 'dt': 0.5
            """)
    void itIsWhatTheRunsComeTo(String graph, String settings, @TempDir Path folder) {
        Map<?, ?> exact = stationary(graph, settings);
        Result result = new Lab(folder).run(GraphSpec.parse(graph), settings + ", 't_max': 400, 'runs': 2000", Lab.CPU);

        for (String name : List.of("rho", "m", "abs_m", "m2", "m4", "order", "susceptibility", "binder")) {
            Estimate.at(result.stationary().orElseThrow(), name, 0)
                    .assertIs((Double) Objects.requireNonNull(exact.get(name)), 0.01, name);
        }
        Estimate.at(result.distribution().orElseThrow(), "probability", 3)
                .assertIs(
                        ((Frame) Objects.requireNonNull(exact.get("distribution"))).doubles("probability")[3],
                        0.003,
                        "a bin");
        assertThat(result.summary())
                .contains("Binder cumulant = " + Numbers.show((Double) Objects.requireNonNull(exact.get("binder")))
                        + " (exact)");
    }

    @Test
    void theMeanFieldWithNoiseHasItsThreePoints() {
        Frame points = Ask.curve("fixed-points", null, "'q': 2, 'noise': 0.16");

        assertThat(points.doubles("x_0")).containsExactly(new double[] {0.2, 0.5, 0.8}, within(1e-10));
        assertThat(points.doubles("eigenvalue")).containsExactly(new double[] {-0.36, 0.18, -0.36}, within(1e-8));
        assertThat(points.columns().get("stability")).containsExactly("stable", "unstable", "stable");
        assertThat(Ask.curve("fixed-points", null, "'q': 2, 'noise': 0.01, 'opinions': 3")
                        .columns()
                        .get("stability"))
                .containsExactlyInAnyOrder("stable", "stable", "stable", "saddle", "saddle", "saddle", "unstable");
        assertThatThrownBy(() -> Ask.curve("fixed-points", null, "'q': 1, 'rule': 'no-repetition'"))
                .hasMessageContaining("line of fixed points");
    }

    @ParameterizedTest
    @CsvSource({"0.5, Infinity", "0.99, Infinity", "1.02, -1.1", "1.3, -1.1", "2, -1.1"})
    void aDeadOpinionHasTheLimitOfItsSlope(double q, double eigenvalue) {
        double[] found = Ask.curve("fixed-points", null, "'q': " + q + ", 'noise': '0.1/0'")
                .doubles("eigenvalue");

        assertThat(found[found.length - 1]).isCloseTo(eigenvalue, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"'rule': 'plurality'", "'rule': 'threshold:0.5'"})
    void ratesThatJumpAtEqualSharesHaveACriticalNoiseOnlyOnANetwork(String rule) {
        assertThat(Ask.curve("fixed-points", null, rule + ", 'noise': 0.1").doubles("eigenvalue"))
                .containsExactly(new double[] {-1.2, Double.POSITIVE_INFINITY, -1.2}, within(1e-8));
        assertThatThrownBy(() -> Ask.values("critical-noise", null, rule)).hasMessageContaining("jump at equal shares");
        assertThat(Ask.value("critical-noise", rule + ", 'degrees': 'regular:k=5'", "critical"))
                .isBetween(0.1, 1.0);
    }

    @Test
    void aPointWithAFlatDirectionIsMarginalAndHasExactZeros() {
        assertThat(Ask.curve("fixed-points", null, "'q': 1, 'strength': '1/1/0.5'")
                        .columns()
                        .get("stability"))
                .containsExactly("marginal", "marginal", "marginal", "unstable");
        String rows = "'q': 1, 'transitions': [{'from': 0, 'to': 1, 'q': 2}, {'from': 1, 'to': 0}]";
        assertThat(Ask.curve("fixed-points", null, rows).doubles("x_0")).containsExactly(0, 1);
    }

    @Test
    void aStateWithoutAnyOrderHasNoBinderCumulant() {
        assertThat((Double) stationary("ring:n=6", "'q': 1, 'noise': 0.1, 'update': 'sync'")
                        .get("binder"))
                .isNaN();
    }

    /** With independence p, the noise over the strength is p/(2(1 - p)). */
    @Test
    void theCriticalNoiseAndTheSpinodalAreTheKnownOnes() {
        JsonNode gentle = Ask.values("critical-noise", null, "'q': 3");
        JsonNode steep = Ask.values("critical-noise", null, "'q': 7");
        double spinodal = steep.path("spinodal").asDouble();

        assertThat(gentle.path("critical").asDouble()).isCloseTo(0.25, within(1e-7));
        assertThat(gentle.path("transition").asText()).isEqualTo("continuous");
        assertThat(steep.path("critical").asDouble()).isCloseTo(6 / 128.0, within(1e-7));
        assertThat(2 * spinodal / (1 + 2 * spinodal)).isCloseTo(0.123, within(5e-4));
        assertThat(Ask.value("critical-noise", "'q': 0.5", "spinodal")).isZero();
    }

    @Test
    void thePairApproximationsStablePointIsWhereItsDynamicsEnd() {
        String model = "'degrees': 'regular:k=8', 'q': 2";
        double critical = Ask.value("critical-noise", model, "critical");
        Frame points = Ask.curve("fixed-points", null, model + ", 'noise': 0.1");
        Frame end = Ask.curve("dynamics", null, model + ", 'noise': 0.1, 'init': [0.6, 0.4], 'times': [500]");

        assertThat(points.columns().get("stability")).containsExactly("stable", "saddle", "stable");
        Stream.of("rho", "m")
                .forEach(name -> assertThat(points.doubles(name)[2]).isCloseTo(end.doubles(name)[0], within(1e-8)));
        assertThat(Ask.curve("fixed-points", null, model + ", 'noise': " + (critical - 1e-4))
                        .rows())
                .hasSize(3);
        assertThat(Ask.curve("fixed-points", null, model + ", 'noise': " + (critical + 1e-4))
                        .rows())
                .hasSize(1);
    }
}
