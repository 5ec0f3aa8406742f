package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import voterlab.engine.Engine;
import voterlab.graph.GraphSpec;
import voterlab.model.Experiment;
import voterlab.results.Result;
import voterlab.results.Table;

/** Two opinions on the complete graph, where detailed balance gives the stationary distribution. */
class StationaryTest {
    @TempDir
    Path folder;

    /** By the count of opinion 0. */
    private static double[] distribution(int nodes, double q, double noise, int zealots) {
        double[] chances = new double[nodes + 1];
        chances[zealots] = 1;
        for (int n = zealots; n < nodes - zealots; n++) {
            double up = (nodes - n - zealots) * (Math.pow(n / (nodes - 1.0), q) + noise);
            double down = (n + 1 - zealots) * (Math.pow((nodes - n - 1) / (nodes - 1.0), q) + noise);
            chances[n + 1] = chances[n] * up / down;
        }
        double total = Arrays.stream(chances).sum();
        return Arrays.stream(chances).map(chance -> chance / total).toArray();
    }

    private static Map<String, Double> moments(double[] chances) {
        int nodes = chances.length - 1;
        IntToDoubleFunction moment = power -> IntStream.rangeClosed(0, nodes)
                .mapToDouble(n -> chances[n] * Math.pow(Math.abs(2.0 * n / nodes - 1), power))
                .sum();
        double absM = moment.applyAsDouble(1);
        double m2 = moment.applyAsDouble(2);
        double m4 = moment.applyAsDouble(4);
        return Map.of(
                "m",
                0.0,
                "drift",
                0.0,
                "abs_m",
                absM,
                "m2",
                m2,
                "m4",
                m4,
                "rho",
                (1 - m2) * nodes / (2 * (nodes - 1.0)),
                "susceptibility",
                nodes * (m2 - absM * absM),
                "binder",
                1 - m4 / (3 * m2 * m2));
    }

    private static Experiment.Builder experiment(int nodes, double q, double noise, int zealots) {
        return Experiment.builder(GraphSpec.parse("complete:n=" + nodes), q)
                .noise(noise)
                .zealots("counts:" + zealots + "," + zealots)
                .seed(1);
    }

    @ParameterizedTest
    @CsvSource({"2,0.2,0", "2,0,4", "0.5,0.1,2"})
    void theMomentsAndTheDistributionAreExact(double q, double noise, int zealots) {
        double[] exact = distribution(20, q, noise, zealots);
        for (Engine engine : Lab.ENGINES) {
            Result result = new Lab(folder)
                    .run(experiment(20, q, noise, zealots).tMax(100).runs(2000 * Lab.EFFORT), engine);
            moments(exact)
                    .forEach((name, value) -> Estimate.at(result.stationary().orElseThrow(), name, 0)
                            .assertIs(value, name.equals("susceptibility") ? 0.03 : 0.01, name));
            IntStream.rangeClosed(0, 20)
                    .filter(n -> exact[n] > 1e-4 || exact[n] == 0)
                    .forEach(n -> Estimate.at(result.distribution().orElseThrow(), "probability", n)
                            .assertIs(exact[n], 0.005, "P(" + n + ")"));
            assertThat(result.summary()).contains("Binder cumulant").doesNotContain("warning");
        }
    }

    /** The mean of 200 squared deviations is 1 with a standard error of 0.1. */
    @Test
    @Tag("long")
    void theErrorsAreTheScatterBetweenSeeds() {
        List<Table> tables = IntStream.range(0, 200)
                .mapToObj(seed -> new Lab(folder)
                        .run(
                                experiment(20, 2, 0.2, 0)
                                        .times("20:40:21")
                                        .burnIn(20)
                                        .seed(seed),
                                Lab.CPU)
                        .stationary()
                        .orElseThrow())
                .toList();
        moments(distribution(20, 2, 0.2, 0))
                .forEach((name, exact) -> assertThat(tables.stream()
                                .map(table -> Estimate.at(table, name, 0))
                                .mapToDouble(found -> Math.pow((found.value() - exact) / found.error(), 2))
                                .average()
                                .orElseThrow())
                        .as(name)
                        .isBetween(0.55, 1.45));
    }

    @Test
    void aBurnInThatIsTooShortIsPointedOut() {
        assertThat(new Lab(folder)
                        .run(experiment(2000, 2, 0.1, 0).tMax(12), Lab.CPU)
                        .summary())
                .contains("still drifts");
    }

    /** A tenth below the transition the Binder cumulant rises with N towards 2/3, and a tenth above it falls towards 0. */
    @ParameterizedTest
    @CsvSource({"2,noise", "3,noise", "4,noise", "2,zealots", "3,zealots"})
    @Tag("long")
    void theTransitionsAreWhereTheMeanFieldHasThem(double q, String kind) {
        double critical = kind.equals("noise") ? (q - 1) / Math.pow(2, q) : (q - 1) / (2 * q);
        for (double factor : new double[] {0.9, 1.1}) {
            double strength = factor * critical;
            double[] binder = IntStream.of(200, 4000)
                    .mapToDouble(nodes -> {
                        Experiment.Builder experiment = kind.equals("noise")
                                ? experiment(nodes, q, strength, 0)
                                : experiment(nodes, q, 0, (int) Math.round(strength * nodes));
                        return new Lab(folder)
                                .run(experiment.tMax(400).runs(200_000 / nodes), Lab.CPU)
                                .stationary()
                                .orElseThrow()
                                .doubles("binder")[0];
                    })
                    .toArray();
            assertThat(binder[1] > binder[0])
                    .as("%s at %s", Arrays.toString(binder), strength)
                    .isEqualTo(factor < 1);
            assertThat(binder[1]).isBetween(factor < 1 ? 0.6 : -0.25, factor < 1 ? 0.67 : 0.25);
        }
    }
}
