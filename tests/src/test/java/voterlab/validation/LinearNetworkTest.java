package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import voterlab.graph.GraphSpec;
import voterlab.observables.Frame;
import voterlab.results.Result;

/** The pair approximation at q = 1, and its α at low degree. */
class LinearNetworkTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"4, 1040, 0.22222", "8, 809, 0.28571"})
    void theFormulasGiveThePublishedFigures(int k, double time, double plateau) {
        String graph = "'q': 1, 'graph': 'rr:n=1000,k=" + k + "', ";
        assertThat(Ask.value("consensus-time", graph + "'method': 'hpa'", "mean"))
                .isCloseTo(time, within(0.5));
        assertThat(Ask.plateau(graph + "'method': 'surviving'")).isCloseTo(plateau, within(1e-5));
    }

    /** The hubs hold far more than their share of the degree. The approximation is allowed a tenth. */
    @Test
    void theTimeFollowsTheShareOfTheDegree() {
        GraphSpec graph = GraphSpec.parse("ba:n=300,k=8,seed=1");
        String start = "'q': 1, 'init': "
                + IntStream.range(0, 300).map(node -> node < 15 ? 0 : 1).boxed().toList();
        double predicted = Ask.values("consensus-time", graph, start + ", 'method': 'hpa'")
                .path("mean")
                .asDouble();
        Result result = new Lab(folder).run(graph, start + ", 'runs': 4000", Lab.CPU);
        assertThat(Arrays.stream(result.runs().doubles("consensus_time"))
                        .average()
                        .orElseThrow())
                .isCloseTo(predicted, within(0.1 * predicted));
        assertThat(Math.pow(
                        10, result.predictions().path("log10_consensus_time").asDouble()))
                .isCloseTo(predicted, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"3, 0.382", "4, 0.667"})
    void alphaIsWhereThePairApproximationGoes(int k, double alpha) {
        String degrees = "'degrees': 'regular:k=" + k + "'";
        double found = Ask.value("pair-constants", degrees, "alpha");
        assertThat(found).isCloseTo(alpha, within(5e-4));
        double tau = Ask.value("pair-constants", degrees, "decay_time");
        Frame curve = Ask.curve(
                "dynamics",
                null,
                degrees + ", 'q': 2, 'init': 'fractions:0.8,0.2', 'times': [" + 12 * tau + ", " + 13 * tau + "]");
        double[] rho = curve.doubles("rho");
        assertThat(rho[1] / (1 - curve.doubles("m")[1])).isCloseTo(found, within(1e-3));
        assertThat(Math.log(rho[0] / rho[1])).isCloseTo(1, within(1e-3));
    }
}
