package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.graph.GraphSpec;
import voterlab.model.Experiment;
import voterlab.model.InitialState;
import voterlab.observables.Frame;
import voterlab.results.Result;
import voterlab.results.Table;

/**
 * Each approximation against simulation, where it should hold. They are not exact, so beyond the statistical error each
 * comparison allows the stated accuracy: less than the gap to the next cruder theory, which must fail.
 */
class ApproximationsTest {
    @TempDir
    Path folder;

    private Table simulate(String graph, double q, String init, int runs, double... times) {
        return new Lab(folder)
                .run(
                        Experiment.builder(GraphSpec.parse(graph), q)
                                .init(InitialState.parse(init))
                                .runs(runs)
                                .times(times)
                                .seed(1),
                        Lab.CPU)
                .mean();
    }

    private static double worstGap(Table measured, Frame predicted, String... columns) {
        return Stream.of(columns)
                .flatMapToDouble(column -> IntStream.range(0, (int) measured.rows())
                        .mapToDouble(row -> Math.abs(
                                measured.doubles(column)[row] - predicted.doubles(column)[row])))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 2})
    @Tag("long")
    void theRateEquationsHoldOnALargeCompleteGraph(double q) {
        Table measured = simulate("complete:n=100000", q, "fractions:0.5,0.3,0.2", 32, 0.5, 2, 5);
        Frame predicted =
                Ask.curve("dynamics", null, "'q': " + q + ", 'init': 'fractions:0.5,0.3,0.2', 'times': [0.5, 2, 5]");
        assertThat(worstGap(measured, predicted, "rho", "x_0", "x_2")).isLessThan(0.003);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1.5})
    @Tag("long")
    void thePairApproximationFollowsUnequalSharesAndTheirLinks(double q) {
        Table measured = simulate("rr:n=50000,k=12", q, "fractions:0.5,0.3,0.2", 16, 0.5, 2, 5);
        String model =
                "'graph': 'rr:n=50000,k=12', 'q': " + q + ", 'init': 'fractions:0.5,0.3,0.2', 'times': [0.5, 2, 5]";
        assertThat(worstGap(
                        measured,
                        Ask.curve("dynamics", null, model),
                        "rho",
                        "x_0",
                        "x_2",
                        "rho_0_1",
                        "rho_0_2",
                        "rho_1_2"))
                .isLessThan(0.008);
        assertThat(worstGap(measured, Ask.curve("dynamics", null, model + ", 'method': 'mean-field'"), "rho"))
                .isGreaterThan(0.008);
    }

    @ParameterizedTest
    @CsvSource({"'rr:n=100000,k=3',2", "'rr:n=100000,k=3',0.3", "'er:n=100000,k=5',2"})
    @Tag("long")
    void theApproximateMasterEquationHoldsAtLowDegree(String graph, double q) {
        Table measured = simulate(graph, q, "fractions:0.6,0.4", 16, 0.5, 2, 5);
        String model = "'graph': '" + graph + "', 'q': " + q
                + ", 'init': 'fractions:0.6,0.4', 'times': [0.5, 2, 5], 'method': ";
        double ame = worstGap(measured, Ask.curve("dynamics", null, model + "'ame'"), "rho");
        assertThat(ame)
                .isLessThan(0.005)
                .isLessThan(worstGap(measured, Ask.curve("dynamics", null, model + "'hpa'"), "rho"));
    }

    @Test
    void theLargeDegreeFormNeedsALargeDegree() {
        assertThat(simulate("rr:n=20000,k=40", 0.5, "balanced", 8, 10).doubles("rho")[0])
                .isCloseTo(Ask.plateau("'degrees': 'regular:k=40', 'q': 0.5, 'method': 'ldpa'"), within(0.001));
        // By t = 18, rho has settled, and the tie between the opinions has hardly begun to break.
        double rho = simulate("rr:n=200000,k=6", 2, "balanced", 8, 18).doubles("rho")[0];
        assertThat(rho).isCloseTo(Ask.plateau("'degrees': 'regular:k=6', 'q': 2"), within(0.01));
        assertThat(rho - Ask.plateau("'degrees': 'regular:k=6', 'q': 2, 'method': 'ldpa'"))
                .isGreaterThan(0.05);
    }

    @Test
    @Tag("long")
    void thePairApproximationGivesTheGrowthOfTheConsensusTime() {
        double[] gaps = new double[2];
        for (int sign : new int[] {-1, 1}) {
            String graph = "rr:k=20,n=" + (sign < 0 ? 1000 : 20_000);
            Result result = new Lab(folder)
                    .run(
                            Experiment.builder(GraphSpec.parse(graph), 2)
                                    .init(InitialState.parse("fractions:0.8,0.2"))
                                    .runs(300)
                                    .seed(1),
                            Lab.CPU);
            gaps[0] += sign
                    * Estimate.mean(result.runs().doubles("consensus_time")).value();
            gaps[1] += sign
                    * Ask.value(
                            "consensus-time",
                            "'graph': '" + graph + "', 'q': 2, 'init': 'fractions:0.8,0.2', 'method': 'hpa'",
                            "mean");
        }
        assertThat(gaps[0]).isCloseTo(gaps[1], withinPercentage(15));
    }
}
