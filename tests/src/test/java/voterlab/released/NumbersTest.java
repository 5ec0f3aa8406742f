package voterlab.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import voterlab.Simulation;
import voterlab.engine.families.Families;
import voterlab.engine.families.bits.GroupsFamily;
import voterlab.graph.GraphSpec;
import voterlab.input.Json;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
import voterlab.model.Feature;
import voterlab.model.Update;
import voterlab.results.Result;

/** A seed gives the runs that it gave in each release, unless the edition has risen. */
class NumbersTest {
    private static final Released SECOND = new Released("0.3.0");

    private static Stream<Arguments> pinned(Released release) throws IOException {
        return Files.readAllLines(release.files().resolve("numbers.tsv")).stream()
                .map(line -> Arguments.of((Object[]) line.split("\t", -1)));
    }

    static Stream<Arguments> second() throws IOException {
        return pinned(SECOND);
    }

    @ParameterizedTest
    @MethodSource("second")
    void everyTableIsAsInTheLastRelease(
            String engine, int edition, String key, String tables, String json, @TempDir Path folder) {
        Experiment experiment = ExperimentJson.read(
                Json.parse(json),
                (text, options) -> GraphSpec.parse(
                        text.endsWith(".csv") ? SECOND.files().resolve(text).toString() : text, options));

        Result result = Simulation.of(experiment).engine(engine).writeTo(folder);

        assertThat(result.tables().edition()).isGreaterThan(edition);
        if (hasNewRuns(experiment, engine)) {
            assertThat(Cells.byTable(folder)).isNotEqualTo(tables);
            return;
        }
        assertThat(experiment.key().low() + "," + experiment.key().high()).isEqualTo(key);
        assertThat(Cells.byTable(folder)).isEqualTo(tables);
    }

    /** Those that a seed gives other runs for than it did in 0.3.0. */
    private static boolean hasNewRuns(Experiment experiment, String engine) {
        boolean jumps = experiment.graph().isComplete()
                && experiment.update() == Update.ASYNC
                && experiment.opinions() == 2
                && !experiment.model().usesOnly(Feature.RULES);
        return experiment.model().uses(Feature.CUSTOM_RULE)
                || (experiment.isGrouped() && experiment.update() == Update.SYNC)
                || (engine.equals("cpu") && (jumps || Families.of(experiment) instanceof GroupsFamily));
    }
}
