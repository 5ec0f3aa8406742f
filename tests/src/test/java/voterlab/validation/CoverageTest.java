package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import voterlab.graph.GraphSpec;
import voterlab.model.Experiment;
import voterlab.model.InitialState;
import voterlab.results.MemoryTables;

/** Over many seeds, a stated error covers the true value as often as it claims, early and in a late tail. */
@Tag("long")
class CoverageTest {
    /** Right errors leave 4.6% beyond two. With so many seeds, the limit of 8% is four standard deviations above that. */
    private static final int SEEDS = 600;

    @TempDir
    Path folder;

    /** Opinion 0 dies out at each node on its own, so a late run has at most a node or two left that its whole group shares. */
    private static Experiment.Builder model(String graph, boolean decays) {
        Experiment.Builder builder = Experiment.builder(GraphSpec.parse(graph), 1);
        return decays
                ? builder.transitions(List.of(Map.of("from", 0, "to", 1, "strength", 0, "noise", 1)))
                        .init(InitialState.parse("counts:20,0"))
                        .times(1, 5)
                : builder.times(1, 50);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ba:n=30,k=4,seed=1 | false | false
            ba:n=30,k=4,seed=1 | true  | false
            er:n=30,k=3        | false | false
            er:n=30,k=3        | true  | false
            ring:n=20          | true  | true
            """)
    void fewResultsLieBeyondTwoErrorsAndHardlyAnyBeyondFour(String graph, boolean grouped, boolean decays) {
        Lab lab = new Lab(folder);
        Experiment.Builder many = model(graph, decays).seed(0).runs(100_000);
        double[] truth = lab.run(graph.startsWith("er") ? many.runsPerGraph(10) : many, Lab.CPU)
                .mean()
                .doubles("rho");
        for (int groups : new int[] {1, 4, 8, 32}) {
            List<MemoryTables> means = IntStream.rangeClosed(1, SEEDS)
                    .mapToObj(seed -> lab.runInMemory(model(graph, decays)
                            .grouped(grouped)
                            .runs(64 * groups)
                            .seed(seed)))
                    .toList();
            for (int time = 0; time < truth.length; time++) {
                int row = time;
                List<Double> misses = means.stream()
                        .map(mean -> Estimate.at(mean, "rho", row))
                        .map(rho -> Math.abs(rho.value() - truth[row]) / rho.error())
                        .filter(miss -> !miss.isNaN())
                        .toList();
                long beyondTwo = misses.stream().filter(miss -> miss > 2).count();
                long beyondFour = misses.stream().filter(miss -> miss > 4).count();
                String what = "%s, grouped %b, %d groups, time %d: %d errors, %d beyond 2, %d beyond 4"
                        .formatted(graph, grouped, groups, time, misses.size(), beyondTwo, beyondFour);
                System.out.println(what);
                assertThat(beyondTwo).as(what).isLessThanOrEqualTo(SEEDS * 8 / 100);
                assertThat(beyondFour).as(what).isLessThanOrEqualTo(SEEDS / 100);
                if (time == 0) {
                    assertThat(misses).as(what).hasSize(grouped && groups == 1 ? 0 : SEEDS);
                }
            }
        }
    }
}
