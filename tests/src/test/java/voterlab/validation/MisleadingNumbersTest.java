package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.analysis.Surviving;
import voterlab.analysis.Waits;
import voterlab.engine.families.Families;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Graph;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
import voterlab.progress.Monitor;
import voterlab.results.Result;
import voterlab.results.Table;

/** A number is given only where it means what its name says. */
class MisleadingNumbersTest {
    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();
    private final Monitor monitor = new Monitor() {
        @Override
        public void note(String message) {
            notes.add(message);
        }
    };

    private Result run(String graph, String settings) {
        return new Lab(folder).run(GraphSpec.parse(graph), settings, Lab.CPU);
    }

    /** As a rule in JSON, for the degree k. */
    private static String rule(int k, IntToDoubleFunction rate) {
        return "'rule': {'" + k + "': "
                + Arrays.toString(IntStream.rangeClosed(0, k).mapToDouble(rate).toArray()) + "}";
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,0,0", "0,1,0", "0,0,1"})
    void anOrderedStateIsOrderedWhicheverOpinionLeads(String shares) {
        Result result = run("complete:n=200", "'q': 2, 'noise': 0.02, 't_max': 50, 'init': 'fractions:" + shares + "'");
        Table stationary = result.stationary().orElseThrow();

        assertThat(stationary.doubles("binder")[0]).isCloseTo(2.0 / 3, within(0.002));
        assertThat(stationary.doubles("order")[0]).isBetween(0.9, 0.95);
        assertThat(result.mean().doubles("order")[0]).isEqualTo(1);
        assertThat(result.summary()).contains("order = 0.9").doesNotContain("|m|");
    }

    @Test
    void theOrderOfTwoOpinionsIsTheirMagnetisation() {
        Result result = run("rr:n=50,k=4", "'q': 1, 'noise': 0.1, 'times': [0, 1, 5]");
        assertThat(result.mean().doubles("order")).containsExactly(result.mean().doubles("abs_m"), within(1e-15));
        assertThat(result.stationary().orElseThrow().doubles("order"))
                .isEqualTo(result.stationary().orElseThrow().doubles("abs_m"));
    }

    @Test
    void oneGroupGivesNoErrorAndAFewClustersARoughOne() {
        Result one = run("ba:n=200,k=2,seed=1", "'q': 1, 'times': [0, 0.5], 'grouped': true, 'runs': 64");
        assertThat(one.mean().values("rho_sem")).containsOnlyNulls();
        assertThat(one.mean().values("effective_runs")).containsOnlyNulls();
        assertThat(one.summary()).contains("one group gives no errors. 512 runs would mend that");

        assertThat(run("rr:n=50,k=4", "'q': 1, 'noise': 0.1, 't_max': 100, 'runs_per_graph': 50")
                        .summary())
                .contains("rough, since they rest on 2 graphs. 400 runs");
        assertThat(run("rr:n=50,k=4", "'q': 1, 'runs': 7").summary())
                .contains("rough, since they rest on 7 runs. 8 runs");
        assertThat(run("rr:n=50,k=4", "'q': 1, 'runs': 8").summary()).doesNotContain("rough");
        assertThat(run("rr:n=50,k=4", "'q': 1, 'runs': 450, 'grouped': true").summary())
                .contains("fewer than 8 whole groups");
    }

    @Test
    @Tag("long")
    void twoGraphsRaiseNoFalseAlarmOfDrift() {
        for (int seed = 1; seed <= 40; seed++) {
            assertThat(run("rr:n=50,k=4", "'q': 1, 'noise': 0.1, 't_max': 100, 'runs_per_graph': 50, 'seed': " + seed)
                            .summary())
                    .doesNotContain("drifts");
        }
    }

    @Test
    void aFewSurvivorsAmongManyRunsGiveNoError() {
        String job = "'q': 1, 'runs': 1000, 'trajectories': true, 'times': ";
        List<Integer> times = IntStream.range(0, 100).boxed().toList();
        double[] surviving = run("complete:n=20", job + times).mean().doubles("surviving");
        int late = times.stream().filter(t -> surviving[t] < 0.008).findFirst().orElseThrow();
        Result result = run("complete:n=20", job + times.subList(0, late + 1));
        assertThat(result.summary()).containsPattern("their rho = .*too few for an error");
        new Surviving(result, monitor).plateaus(OptionalDouble.of(20));
        assertThat(notes).isEmpty();
        new Surviving(result, monitor).plateaus(OptionalDouble.of(late));
        assertThat(notes).singleElement().asString().contains("rough");
    }

    @Test
    void aGraphInPiecesHasNoStages() {
        Result result = run("er:n=200,k=3", "'q': 1, 'opinions': 4, 'runs': 20");
        assertThatThrownBy(() -> new Waits(result, monitor).stages()).hasMessageContaining("`largest_component`");
        assertThatThrownBy(() -> new Surviving(result, monitor).plateaus(OptionalDouble.empty()))
                .hasMessageContaining("`largest_component`");

        Result later = run("er:n=30,k=5", "'q': 0.5, 'opinions': 3, 'runs': 60, 'runs_per_graph': 1, 't_max': 1");
        assertThat(later.graphInfo().path("components").asInt()).isOne();
        assertThatThrownBy(() -> new Waits(later, monitor).stages()).hasMessageContaining("in pieces");
    }

    @Test
    void twoFunctionsGetOtherRandomNumbers() {
        double[][] rho = DoubleStream.of(1.2, 1.3)
                .mapToObj(q -> run(
                                "rr:n=100,k=4,seed=1", rule(4, n -> Math.pow(n / 4.0, q)) + ", 't_max': 3, 'runs': 400")
                        .runs()
                        .doubles("final_rho"))
                .toArray(double[][]::new);
        assertThat(new PearsonsCorrelation().correlation(rho[0], rho[1])).isCloseTo(0, within(Estimate.SIGMAS / 20));
    }

    @Test
    void theGuardsKnowARuleAsTheyKnowQAndNoise() {
        assertTooFine("ring:n=10", rule(2, n -> n / 2.0 + 5e-10) + ", 't_max': 10", "at n = 0");
        assertThatThrownBy(() -> run("ring:n=10", rule(2, n -> n) + ", 'update': 'sync'"))
                .hasMessageContaining("blink");
        assertThatThrownBy(() -> run("rr:n=1000,k=8", rule(8, n -> Math.sqrt(n / 8.0))))
                .hasMessageContainingAll("never end", "acts like q = 0.5");
        assertThatThrownBy(() -> run("rr:n=1000,k=8", rule(8, n -> n * n / 64.0) + ", 'zealots': [1, 0]"))
                .hasMessageContaining("hold out");
        assertTooFine("lattice:n=100", rule(4, n -> n > 2 ? 1 : n * 1e-10), "smallest rate");
        assertTooFine("complete:n=100", rule(99, n -> Math.pow(n / 99.0, 8)) + ", 'opinions': 10", "such small shares");
        assertTooFine("complete:n=8", "'q': 1, 'noise': 1e-9, 't_max': 1", "`noise`");
        assertTooFine("ring:n=8", "'q': 1, 'strength': '1/1e-9', 't_max': 1", "`strength`");
        assertThat(run("rr:n=100,k=8", rule(8, n -> Math.pow(n / 8.0, 2))).summary())
                .contains("reached in 100");
    }

    @Test
    void aListAsInitIsTakenForWhatItCanBe() {
        assertThat(run("complete:n=200", "'q': 1, 'init': [0, 0, 0, 1.0]")
                        .mean()
                        .doubles("x_3"))
                .containsExactly(1);
        assertThatThrownBy(() -> run("complete:n=50", "'q': 1, 'init': [30, 20]"))
                .hasMessageContaining("counts:");
        Experiment cased = ExperimentJson.builder(
                        Ask.json("'q': 1, 'init': ['Left', 'left', 'right']"), GraphSpec.parse("ring:n=3"))
                .build();
        assertThat(cased.start()).hasToString("opinions [0, 0, 1]");
        assertThat(cased.notes()).anyMatch(note -> note.contains("for one opinion"));
    }

    /** The CPU leaves such rates to an engine that works in doubles. */
    private static void assertTooFine(String graph, String settings, String cause) {
        Experiment experiment = ExperimentJson.builder(Ask.json("'seed': 1, " + settings), GraphSpec.parse(graph))
                .build();
        Graph built = experiment.graph().build(0);
        assertThatThrownBy(() -> Families.program(experiment, built)).hasMessageContaining(cause);
        assertThat(Lab.CPU.prepare(experiment, built).method()).containsAnyOf("one event after", "floating point");
    }

    /** Here |m| is still a quarter below its stationary value, and the drift alone is often within its limit. */
    @Test
    void samplesThatSpanLessThanTheRelaxationTimeAreNotSettled() {
        for (int seed = 1; seed <= 10; seed++) {
            String job = "'q': 2, 'noise': 0.3, 'seed': " + seed + ", 't_max': ";
            assertThat(run("complete:n=200", job + 4).stationary().orElseThrow().values("settled"))
                    .containsExactly(false);
            assertThat(run("complete:n=200", job + 200)
                            .stationary()
                            .orElseThrow()
                            .values("settled"))
                    .containsExactly(true);
        }
    }
}
