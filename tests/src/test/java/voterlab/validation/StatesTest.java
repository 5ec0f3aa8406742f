package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import voterlab.engine.Engine;
import voterlab.engine.families.Families;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Graph;
import voterlab.model.Experiment;
import voterlab.observables.Batch;
import voterlab.results.Result;
import voterlab.results.Table;

/** The opinions of all nodes at every sample time. */
class StatesTest {
    @TempDir
    Path folder;

    static Stream<Experiment.Builder> examples() {
        return Families.all().stream()
                .flatMap(family -> family.examples().skip(3).limit(2))
                .filter(example -> !example.build().graph().isComplete());
    }

    @ParameterizedTest
    @MethodSource("examples")
    @Tag("long")
    void theyChangeNoRunAndShowWhatWasCounted(Experiment.Builder example) {
        for (Engine engine : Lab.ENGINES) {
            example.runs(engine.equals(Lab.CPU) ? 70 : 2).trajectories(true);
            Result without = new Lab(folder).run(example.states(false), engine);
            Result result = new Lab(folder).run(example.states(true), engine);
            assertThat(result.trajectories().orElseThrow().doubles("rho"))
                    .isEqualTo(without.trajectories().orElseThrow().doubles("rho"));
            Table states = result.states().orElseThrow();
            Table counted = result.trajectories().orElseThrow();
            assertThat(states.doubles("t")).isEqualTo(counted.doubles("t"));
            double[] runs = states.doubles("run");
            double[] rho = counted.doubles("rho");
            List<@Nullable Object> rows = states.values("opinions");
            Experiment experiment = example.build();
            for (int row = 0; row < rho.length; row += 3) {
                Graph graph = experiment.graph().build((int) runs[row] / Batch.mostRuns(experiment));
                List<?> opinions = (List<?>) Objects.requireNonNull(rows.get(row));
                long[] active = {0};
                graph.forEachEdge(
                        (from, to, _) -> active[0] += opinions.get(from).equals(opinions.get(to)) ? 0 : 1);
                assertThat((double) active[0] / (double) graph.edges()).isEqualTo(rho[row]);
            }
        }
    }

    @Test
    void whatCannotBeKeptIsRefused() {
        Lab lab = new Lab(folder);
        assertThatThrownBy(() -> lab.run(GraphSpec.parse("complete:n=9"), "'q': 1, 'states': true", Lab.CPU))
                .hasMessageContaining("no `states` of nodes");
        assertThatThrownBy(() -> lab.run(
                        GraphSpec.parse("ring:n=1000000"),
                        "'q': 1, 'states': true, 'runs': 1000000, 'times': '0:9:1000'",
                        Lab.CPU))
                .hasMessageContaining("The `states` take 2000000 GB");
    }
}
