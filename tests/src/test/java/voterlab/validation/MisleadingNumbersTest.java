package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.analysis.Surviving;
import voterlab.analysis.Waits;
import voterlab.campaign.Campaign;
import voterlab.graph.GraphSpec;
import voterlab.input.Json;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
import voterlab.model.Sweep;
import voterlab.model.SweepJson;
import voterlab.progress.Monitor;
import voterlab.requests.Requests;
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
    void twoGraphsRaiseNoFalseAlarmOfDrift() {
        for (int seed = 1; seed <= 40; seed++) {
            assertThat(run("rr:n=50,k=4", "'q': 1, 'noise': 0.1, 't_max': 100, 'runs_per_graph': 50, 'seed': " + seed)
                            .summary())
                    .doesNotContain("drifts");
        }
    }

    @Test
    void aFewSurvivorsAmongManyRunsGiveARoughError() {
        String job = "'q': 1, 'runs': 1000, 'trajectories': true, 'times': ";
        List<Integer> times = IntStream.range(0, 100).boxed().toList();
        double[] surviving = run("complete:n=20", job + times).mean().doubles("surviving");
        int late = times.stream().filter(t -> surviving[t] < 0.008).findFirst().orElseThrow();
        Result result = run("complete:n=20", job + times.subList(0, late + 1));
        assertThat(result.summary()).containsPattern("their rho = .*rough");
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
        assertThatThrownBy(() -> run("ring:n=10", rule(2, n -> n / 2.0 + 5e-10) + ", 't_max': 10"))
                .hasMessageContaining("at n = 0");
        assertThatThrownBy(() -> run("ring:n=10", rule(2, n -> n) + ", 'update': 'sync'"))
                .hasMessageContaining("blink");
        assertThatThrownBy(() -> run("rr:n=1000,k=8", rule(8, n -> Math.sqrt(n / 8.0))))
                .hasMessageContainingAll("never end", "acts like q = 0.5");
        assertThatThrownBy(() -> run("rr:n=1000,k=8", rule(8, n -> n * n / 64.0) + ", 'zealots': [1, 0]"))
                .hasMessageContaining("hold out");
        assertThatThrownBy(() -> run("lattice:n=100", rule(4, n -> n > 2 ? 1 : n * 1e-10)))
                .hasMessageContaining("smallest rate");
        assertThatThrownBy(() -> run("complete:n=100", rule(99, n -> Math.pow(n / 99.0, 8)) + ", 'opinions': 10"))
                .hasMessageContaining("such small shares");
        assertThat(run("rr:n=100,k=8", rule(8, n -> Math.pow(n / 8.0, 2))).summary())
                .contains("reached in 100");
    }

    @Test
    void aListOfFourIsAMatrixUnlessItStandsBesideOtherLists() {
        assertThat(run("complete:n=20", "'q': 1, 'strength': [4, 1, 1, 1]").summary())
                .contains("2 opinions", "ignored its diagonal");
        Campaign campaign = new Campaign(folder, Requests.settings(Json.object()), monitor);
        Sweep sweep = Requests.sweep(
                Ask.json(
                        "'graph': 'complete:n=20', 'q': 1, 'swept': {'strength': [[3, 1, 1], [4, 1, 1, 1], [5, 1, 1, 1, 1]]}"),
                GraphSpec::parse,
                campaign);
        for (Sweep one : List.of(sweep, SweepJson.read(sweep.json(), GraphSpec::parse, OptionalLong::empty, _ -> {}))) {
            assertThat(one.points())
                    .extracting(point -> point.experiment().opinions())
                    .containsExactly(3, 4, 5);
        }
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

    /** From one start, the runs of a group can all but repeat each other. */
    @ParameterizedTest
    @Tag("long")
    @CsvSource({"true,true", "false,true", "false,false"})
    void anErrorIsAbsentOrRoughOrCoversAsItClaims(boolean star, boolean grouped) {
        int seeds = 200;
        GraphSpec graph = star
                ? new Lab(folder)
                        .graph(IntStream.range(1, 12)
                                .mapToObj(leaf -> "0 " + leaf)
                                .collect(Collectors.joining("/")))
                : GraphSpec.parse("ba:n=12,k=2" + (grouped ? ",seed=1" : ""));
        String model = "'q': 1, 'init': [1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0], 'times': [0.5]";
        double exact = IntStream.range(0, grouped ? 1 : 2000)
                .mapToDouble(draw -> Ask.curve("dynamics", graph.seededWith(draw), model + ", 'method': 'exact'")
                        .doubles("rho")[0])
                .average()
                .orElseThrow();
        for (int clusters : new int[] {1, 2, 4, 8}) {
            int[] covered = new int[2];
            for (int seed = 0; seed < seeds; seed++) {
                Result result = new Lab(folder)
                        .run(
                                graph,
                                model + (grouped ? ", 'grouped': true" : ", 'runs_per_graph': 64") + ", 'runs': "
                                        + 64 * clusters + ", 'seed': " + seed,
                                Lab.CPU);
                Estimate rho = Estimate.at(result.mean(), "rho", 0);
                assertThat(Double.isNaN(rho.error())).isEqualTo(clusters == 1);
                assertThat(result.summary().contains("would mend that")).isEqualTo(clusters < 8);
                covered[0] += Math.abs(rho.value() - exact) <= rho.error() ? 1 : 0;
                covered[1] += Math.abs(rho.value() - exact) <= 2 * rho.error() ? 1 : 0;
            }
            for (int errors = 1; errors <= 2 && clusters == 8; errors++) {
                double claimed = new TDistribution(7).probability(-errors, errors);

                assertThat((double) covered[errors - 1] / seeds)
                        .isGreaterThan(claimed - 3 * Math.sqrt(claimed * (1 - claimed) / seeds));
            }
        }
    }
}
