package voterlab.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import voterlab.Simulation;
import voterlab.arrow.Columns;
import voterlab.arrow.TableWriter;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.model.Experiment;
import voterlab.observables.Measured;
import voterlab.progress.Monitor;

class ResultTest {
    @TempDir
    Path folder;

    private static Experiment.Builder small() {
        return Experiment.builder(GraphSpec.parse("complete:n=10"), 1).runs(200).seed(1);
    }

    @Test
    void aResultIsReplacedOnlyOnRequestAndThenWhole() {
        Result first = Simulation.of(small().trajectories(true).build()).writeTo(folder);
        Simulation second = Simulation.of(small().seed(2).build());
        assertThatThrownBy(() -> second.writeTo(folder)).hasMessageContaining("already holds a result");
        assertThat(first.runs().rows()).isEqualTo(200);
        second.overwrite(true).writeTo(folder);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("runs.arrow", "mean.arrow", "points.arrow");
        assertThatThrownBy(() -> first.runs().rows()).hasMessageContaining("has been overwritten");
    }

    @Test
    void anInterruptedRunLeavesTheEarlierResult() {
        String summary = Simulation.of(small().build()).writeTo(folder).summary();
        Simulation interrupted = Simulation.of(small().runs(1_000_000_000).build())
                .overwrite(true)
                .monitor(new Monitor() {
                    @Override
                    public void progress(double share) {
                        if (share > 0) {
                            Thread.currentThread().interrupt();
                        }
                    }
                });
        assertThatThrownBy(() -> interrupted.writeTo(folder)).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("runs.arrow", "mean.arrow", "points.arrow");
        assertThat(Result.load(folder).summary()).isEqualTo(summary);
    }

    @Test
    void aFolderThatCannotBeWrittenIsRefused() throws IOException {
        Path file = Files.createFile(folder.resolve("file"));
        assertThatThrownBy(() -> Simulation.of(small().build()).writeTo(file.resolve("out")))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("Cannot write to");
    }

    @Test
    void loadingSaysWhatIsWrongWithAFolder() throws IOException {
        assertThatThrownBy(() -> Result.load(folder)).hasMessageContaining("holds no voterlab result");
        Path runs = Simulation.of(small().build()).writeTo(folder).runs().path();
        Files.write(runs, Arrays.copyOf(Files.readAllBytes(runs), 1000));
        assertThatThrownBy(() -> Result.load(folder)).hasMessageContaining("not a whole Arrow file");
        Files.delete(runs);
        try (TableWriter future = new TableWriter(runs, List.of(Columns.real("t")), Map.of(Result.FORMAT_KEY, "99"))) {
            future.finish();
        }
        assertThatThrownBy(() -> Result.load(folder)).hasMessageContaining("format 99");
    }

    @Test
    void theSummaryNeverAveragesOverFinishedRunsAlone() {
        Result result = Simulation.of(small().tMax(4).build()).writeTo(folder);
        double[] times = result.runs().doubles("consensus_time");
        long censored = Arrays.stream(times).filter(Double::isNaN).count();
        double bound =
                Arrays.stream(times).map(t -> Double.isNaN(t) ? 4 : t).average().orElseThrow();
        assertThat(censored).isBetween(1L, 199L);
        assertThat(result.summary())
                .contains(censored + " censored at t = 4", String.format("mean above %.3f ±", bound))
                .doesNotContain("wins");
    }

    @ParameterizedTest
    @CsvSource({"0.43512,0.00123,0.4351 ± 0.0012", "35211.7,996,35200 ± 1000", "0.5,0.01,0.500 ± 0.010", "2,0,2 ± 0"})
    void estimatesShowTwoDigitsOfTheirError(double value, double error, String text) {
        assertThat(new Measured(value, error).toString()).isEqualTo(text);
    }
}
