package voterlab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.model.limits.Feasibility;

class ExperimentTest {
    @TempDir
    Path folder;

    private static Experiment experiment(String settings) {
        ObjectNode json = Json.object().put("graph", "complete:n=4").put("q", 1);
        json.setAll((ObjectNode) Json.parse("{" + settings.replace('\'', '"') + "}"));
        return ExperimentJson.read(json, GraphSpec::parse);
    }

    private static void check(String settings) {
        Experiment experiment = experiment(settings);
        Feasibility.require(experiment, () -> experiment.graph().build(0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'q': 0                                                       | `q` must be a finite number above 0
            'q': 'x'                                                     | `q` must be a number
            'opinions': 1                                                | `opinions` must be from 2
            'opinions': 5                                                | a node for each opinion
            'dt': 0.5                                                    | `dt` applies only when `update` is sync
            'update': 'sync', 'dt': 1.01                                 | more than 1
            'update': 'sync', 'dt': 0.75, 'q': 0.5, 'opinions': 3        | 1/Λ = 0.707
            'update': 'sync', 'dt': 0                                    | use async
            'update': 'parallel'                                         | async or sync
            'runs': 0                                                    | at least 1
            'runs': 2.5                                                  | whole number
            'runs_per_graph': 2                                          | only to random graphs
            'times': []                                                  | must have from 1
            'times': [1, 1]                                              | must increase
            'times': '5:1:3'                                             | a last time after the first
            'times': '0:10'                                              | first:last:count
            'times': [-1]                                                | not negative
            'times': [5], 't_max': 4                                     | before the last of `times`
            'init': 'counts:1,2'                                         | add up to N = 4
            'init': 'counts:2,2', 'opinions': 3                          | one entry for each of the 3
            'init': 'fractions:0.5,0.4'                                  | add up to 0.9
            'init': [0, 1]                                               | the graph has 4
            'init': [0, 1, 2, 0], 'opinions': 2                          | node '2' the opinion 2
            'init': {'0': 0, '1': 1, '2': 0}                             | no opinion for the node '3'
            'init': {'0': 0, 'x': 1}                                     | names the node 'x'
            'init': 'balance'                                            | no file 'balance'
            'init': [0, 1, 0, 1], 'final_states': true                   | only counts are simulated
            'rnus': 3                                                    | no parameter 'rnus'
            'graph': 'complete:n=1000', 'q': 0.5                         | in effect never end
            'graph': 'complete:n=1000', 'q': 0.5, 't_max': 1e30          | a smaller `t_max`
            'graph': 'er:n=1000,k=8', 'q': 0.5                           | in effect never end
            'graph': 'complete:n=1000', 'q': 60                          | in effect never end
            'graph': 'rr:n=10,k=1', 'update': 'sync'                     | blink for ever
            """)
    void badParametersNameTheCause(String settings, String cause) {
        assertThatThrownBy(() -> check(settings))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'graph': 'complete:n=1000', 'q': 0.5, 't_max': 100",
                "'graph': 'complete:n=1000', 'q': 0.5, 'init': 'counts:1000,0'",
                "'graph': 'complete:n=36', 'q': 0.5",
                "'graph': 'rr:n=1000,k=2', 'q': 0.5",
                "'graph': 'rr:n=10,k=1', 'update': 'sync', 'dt': 0.5",
                "'t_max': 1e300"
            })
    void whatEndsIsAllowed(String settings) {
        assertThatCode(() -> check(settings)).doesNotThrowAnyException();
    }

    @Test
    void timesAndTheirEndFollowFromEachOther() {
        assertThat(experiment("'times': '0:1:11'").times()).hasSize(11).contains(0.3, 0.7, 1);
        assertThat(experiment("'times': '0.25,1,4'").tMax()).isEqualTo(4);
        assertThat(experiment("'t_max': 7").times()).containsExactly(0, 7);
        assertThat(experiment("").tMax()).isInfinite();
    }

    @Test
    void ticksAllowForRounding() {
        assertThat(Experiment.ticksBy(0.3, 0.1)).isEqualTo(3);
        assertThat(Experiment.ticksBy(0.29999, 0.1)).isEqualTo(2);
        assertThat(Experiment.ticksBy(3e8 + 0.3, 0.1)).isEqualTo(3_000_000_003L);
    }

    @Test
    void countsAreRoundedToAddUpToN() {
        assertThat(experiment("'opinions': 3").start()).hasToString("counts [2, 1, 1]");
        assertThat(experiment("'init': 'fractions:0.3,0.15,0.55'").start()).hasToString("counts [1, 1, 2]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "node,opinion\n3,1\n0,2\n1,0\n2,0\n",
                ",Opinion,Node\n0,2,0\n1,0,1\n2,0,2\n3,1.0,3",
                "0 2\n1 0\n2 0\n3 1"
            })
    void anInitialStateComesFromAFile(String text) throws IOException {
        Experiment experiment = experiment("'init': '" + Files.writeString(folder.resolve("init.csv"), text) + "'");
        assertThat(experiment.opinions()).isEqualTo(3);
        assertThat(experiment.start()).hasToString("opinions [2, 0, 0, 1]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "node,opinion/0,1/0,0|line 3: the node '0' is listed twice",
                "node,opinion/0,0.5|line 2: the opinion must",
                "node,opinion/0,yes/1,1|mix numbers with the word 'yes'",
                "a,b,c/0,1,1|the header"
            })
    void aBadInitialStateFileNamesTheLine(String lines, String cause) throws IOException {
        Path path = Files.writeString(folder.resolve("init.csv"), lines.replace('/', '\n'));
        assertThatThrownBy(() -> experiment("'init': '" + path + "'")).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "'graph': 'er:n=50,k=3.5', 'runs_per_graph': 7, 'times': [1, 2], 't_max': 'inf', 'init': 'random'",
                "'update': 'sync', 'q': 0.3, 'init': {'3': 0, '1': 1, '2': 2, '0': 1}, 'trajectories': true"
            })
    void theJsonFormGivesTheSameExperimentBack(String settings) {
        Experiment first = experiment(settings);
        Experiment second =
                ExperimentJson.read(Json.parse(ExperimentJson.write(first).toString()), GraphSpec::parse);
        assertThat(ExperimentJson.write(second)).isEqualTo(ExperimentJson.write(first));
        assertThat(second.key()).isEqualTo(first.key());
        assertThat(second.tMax()).isEqualTo(first.tMax());
    }

    @Test
    void aChangedGraphFileIsNoticed() throws IOException {
        Path path = Files.writeString(folder.resolve("edges.txt"), "0 1\n1 2\n");
        ObjectNode stored = ExperimentJson.write(experiment("'graph': '" + path + "'"));
        Files.writeString(path, "0 1\n0 2\n");
        assertThatThrownBy(() -> ExperimentJson.read(stored, GraphSpec::parse)).hasMessageContaining("has changed");
    }
}
