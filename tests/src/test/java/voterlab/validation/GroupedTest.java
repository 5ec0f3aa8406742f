package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.analysis.Waits;
import voterlab.engine.Engine;
import voterlab.engine.Runner;
import voterlab.engine.cpu.CpuDevice;
import voterlab.engine.families.Families;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Lockstep;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Shape;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Graph;
import voterlab.model.Experiment;
import voterlab.model.InitialState;
import voterlab.model.Update;
import voterlab.progress.Monitor;
import voterlab.results.MemoryTables;
import voterlab.results.Result;
import voterlab.results.Table;

/** What the runs of a group share, and that every error allows for it. Their exactness is tested with each model. */
class GroupedTest {
    private static final int GROUP = 64;

    @TempDir
    Path folder;

    private static Experiment.Builder grouped(String graph, double q) {
        return Experiment.builder(GraphSpec.parse(graph), q).grouped(true).seed(1);
    }

    private Result run(Experiment.Builder experiment) {
        return new Lab(folder).run(experiment, Lab.CPU);
    }

    @Test
    @Tag("long")
    void thePrintedErrorsMatchTheScatterOfTheMeansAndPlainOnesDoNot() {
        int seeds = 300;
        double[] means = new double[seeds];
        double printed = 0;
        double plain = 0;
        for (int seed = 0; seed < seeds; seed++) {
            // The error of fewer groups is widened on purpose, and CoverageTest checks that.
            MemoryTables result = new Lab(folder)
                    .runInMemory(grouped("ba:n=600,k=8,seed=1", 0.8)
                            .times(2)
                            .runs(64 * GROUP)
                            .seed(seed));
            Estimate rho = Estimate.at(result, "rho", 0);
            means[seed] = rho.value();
            printed += Math.pow(rho.error(), 2) / seeds;
            plain += Math.pow(
                            Estimate.mean(Estimate.numbers(result, "runs", "final_rho"))
                                    .error(),
                            2)
                    / seeds;
        }
        Estimate scatter = Estimate.variance(means);
        scatter.assertIs(printed, 0.2 * printed, "the variance of the means");
        assertThat(scatter.agreesWith(plain, 0.2 * printed))
                .as("%s against %s", scatter, plain)
                .isFalse();
    }

    /** The kernels with a table of ranks in which a group's second run always sits with its first. */
    private record SeatedTogether() implements Engine {
        @Override
        public String name() {
            return "cpu";
        }

        @Override
        public int threads() {
            return 1;
        }

        @Override
        public Runner prepare(Experiment experiment, Graph graph) {
            Program program = Families.program(experiment, graph);
            return new Runner(GROUP, _ -> GROUP, 1, 0, program.method(), batch -> {
                Shape shape = new Shape(1, 1, 1);
                Buffers own = Buffers.reusable(program, List.of(shape), (_, length) -> length);
                own.load(program, shape);
                Arrays.setAll(own.ranks, i -> (own.ranks[i] & ~2L) | ((own.ranks[i] & 1) << 1));
                new Lockstep(program, new CpuDevice(own, 1 << 30), batch).run();
            });
        }
    }

    /** Under strong noise, runs with chances of their own forget their common start, and agree at a third of the nodes. */
    private List<String> pairsThatAgreeTooWell(Engine engine) {
        int nodes = 3000;
        Experiment.Builder noisy = grouped("ring:n=" + nodes + ",k=2", 1)
                .init(InitialState.parse("counts:" + nodes + ",0,0"))
                .noise(1000)
                .times(0.01)
                .runs(GROUP)
                .finalStates(true);
        double[] opinions =
                new Lab(folder).run(noisy, engine).finalStates().orElseThrow().doubles("opinion");
        // For 2,016 pairs, 6 standard errors are as rare as 4.5 are for one.
        double limit = 6 * Math.sqrt(nodes * 2 / 9.0);
        List<String> pairs = new ArrayList<>();
        for (int one = 0; one < GROUP; one++) {
            for (int other = 0; other < one; other++) {
                int same = 0;
                for (int node = 0; node < nodes; node++) {
                    same += opinions[one * nodes + node] == opinions[other * nodes + node] ? 1 : 0;
                }
                if (Math.abs(same - nodes / 3.0) > limit) {
                    pairs.add(other + " and " + one);
                }
            }
        }
        return pairs;
    }

    @Test
    void noTwoRunsShareAChance() {
        assertThat(pairsThatAgreeTooWell(Lab.CPU)).isEmpty();
        assertThat(pairsThatAgreeTooWell(new SeatedTogether())).containsExactly("0 and 1");
    }

    /** From unanimity, noise changes just the nodes that are picked. So each run's changes contain those of a slower run. */
    @Test
    void aGroupSharesItsOrderAndEachRunHasItsOwnClock() {
        int nodes = 100_000;
        Result result = run(grouped("ring:n=" + nodes + ",k=2", 1)
                .init(InitialState.parse("counts:" + nodes + ",0"))
                .noise(1e5)
                .times(2e-9)
                .runs(GROUP + 1)
                .finalStates(true));
        double[] opinions = result.finalStates().orElseThrow().doubles("opinion");
        List<Set<Integer>> changed = IntStream.rangeClosed(0, GROUP)
                .mapToObj(run -> IntStream.range(0, nodes)
                        .filter(node -> opinions[run * nodes + node] == 1)
                        .boxed()
                        .collect(Collectors.toSet()))
                .toList();
        List<Set<Integer>> rising = changed.stream()
                .limit(GROUP)
                .sorted(Comparator.comparingInt(Set::size))
                .toList();
        for (int i = 1; i < GROUP; i++) {
            assertThat(rising.get(i)).containsAll(rising.get(i - 1));
        }
        assertThat(rising.getFirst().size()).isBetween(1, rising.getLast().size() - 10);
        assertThat(changed.getLast()).doesNotContainAnyElementsOf(rising.getFirst());
    }

    /** Among zealous leaves the hub is a chain of two states. */
    @Test
    @Tag("long")
    void aHubOfAHundredThousandHasTheRightRates() throws IOException {
        int leaves = 100_000;
        Path edges = Files.write(
                folder.resolve("star.txt"),
                IntStream.rangeClosed(1, leaves).mapToObj(leaf -> "0 " + leaf).toList());
        Path zealots = Files.write(
                folder.resolve("zealots.csv"),
                IntStream.rangeClosed(0, leaves)
                        .mapToObj(leaf -> leaf == 0 ? "node,opinion" : leaf + "," + (leaf % 10 == 0 ? 1 : 0))
                        .toList());
        Result result = run(Experiment.builder(GraphSpec.read(edges), 0.5)
                .zealots(zealots.toString())
                .init(InitialState.parse("counts:1,0"))
                .grouped(true)
                .times(3)
                .runs(64 * GROUP)
                .seed(1));
        double up = Math.sqrt(0.1);
        double both = up + Math.sqrt(0.9);
        Estimate.at(result.mean(), "rho", 0).assertIs(0.1 + 0.8 * up / both * -Math.expm1(-3 * both), 0.01, "rho");
    }

    @Test
    void timesMeasurementsAndStationaryValuesHaveTheErrorsOfTheirGroups() {
        Result result = run(grouped("ba:n=30,k=4,seed=1", 1).runs(70 * GROUP));
        Estimate time = Estimate.ofGroups(result.runs().doubles("consensus_time"));
        assertThat(new Waits(result, Monitor.SILENT).stages().doubles("tau_sem")[0])
                .isCloseTo(time.error(), within(1e-9));
        assertThat(result.summary())
                .contains(String.format(Locale.ROOT, "mean %.2f ± %.2f", time.value(), time.error()));

        Result noisy = run(
                grouped("ba:n=30,k=4,seed=1", 1).noise(0.1).times(1).burnIn(1).runs(70 * GROUP));
        double error = Estimate.ofGroups(noisy.runs().doubles("final_rho")).error();
        assertThat(noisy.stationary().orElseThrow().doubles("rho_sem")[0]).isCloseTo(error, within(1e-12));
        assertThat(noisy.mean().doubles("rho_sem")[0]).isCloseTo(error, within(1e-12));
        assertThat(noisy.summary()).containsPattern("70 groups of up to 64 runs.*worth about [\\d,]+ independent runs");
    }

    @Test
    void fewGroupsGetTheLargerErrorAndAWarning() {
        for (int groups = 2; groups < 8; groups++) {
            Result result = run(grouped("rr:n=30,k=4", 1)
                    .noise(0.1)
                    .times(5)
                    .burnIn(5)
                    .runs(groups * GROUP)
                    .seed(groups));
            double[] rho = result.runs().doubles("final_rho");
            double student = new TDistribution(groups - 1)
                            .inverseCumulativeProbability(new NormalDistribution().cumulativeProbability(2))
                    / 2;
            double larger = Math.max(
                    Estimate.mean(rho).error(), student * Estimate.ofGroups(rho).error());
            assertThat(result.mean().doubles("rho_sem")[0]).isCloseTo(larger, within(1e-12));
            assertThat(result.stationary().orElseThrow().doubles("rho_sem")[0]).isCloseTo(larger, within(1e-12));
            assertThat(result.summary()).contains("the errors are rough");
        }
    }

    @Test
    void groupsAreCountedWithinEachGraph() {
        double[] groups = run(grouped("er:n=20,k=4", 2).times(1).runs(200).runsPerGraph(70))
                .runs()
                .doubles("group");
        assertThat(IntStream.range(0, 200).filter(run -> groups[run] != 0).boxed())
                .containsExactly(64, 65, 66, 67, 68, 69, 134, 135, 136, 137, 138, 139);
    }

    @ParameterizedTest
    @ValueSource(strings = {"async", "sync"})
    void onTheCompleteGraphNothingChanges(String update) {
        Experiment.Builder experiment =
                grouped("complete:n=20", 2).update(Update.parse(update)).times(1, 2);
        Result asked = run(experiment);
        Result plain = run(experiment.grouped(false));
        assertThat(asked.runs().columns()).isEqualTo(plain.runs().columns());
        assertThat(asked.mean().columns()).isEqualTo(plain.mean().columns());
        assertThat(asked.mean().doubles("rho_sem")).containsExactly(plain.mean().doubles("rho_sem"));
        assertThat(asked.summary()).contains("runs on the complete graph are independent");
        assertThat(plain.summary()).doesNotContain("groups");
    }

    /** Runs end between samples, and under sync no tick lies between the change and the sample after it. */
    @ParameterizedTest
    @ValueSource(strings = {"'update': 'async'", "'update': 'sync', 'dt': 0.5"})
    void theLinksOfThePairsAddUpWhereverALegHasEnded(String update) {
        Table runs = new Lab(folder)
                .run(
                        GraphSpec.parse("rr:n=30,k=4"),
                        update + ", 'q': 1, 'opinions': 3, 'grouped': true, 'runs': 128, 'trajectories': true,"
                                + " 'changes': [{'t': 3.1, 'q': 1.2}], 'times': [1, 3.2, 40, 90]",
                        Lab.CPU)
                .trajectories()
                .orElseThrow();
        double[] sums = new double[(int) runs.rows()];
        for (String pair : List.of("rho_0_1", "rho_0_2", "rho_1_2")) {
            double[] own = runs.doubles(pair);
            Arrays.setAll(sums, row -> sums[row] + own[row]);
        }

        assertThat(sums).contains(0).containsExactly(runs.doubles("rho"), within(1e-12));
    }

    @Test
    @Tag("long")
    void moreOpinionsThanBitsTakeAgreeWithTheReference() {
        for (int opinions : new int[] {32, 33}) {
            Experiment.Builder experiment =
                    grouped("rr:n=70,k=6", 0.5).opinions(opinions).times(2).runs(30 * GROUP);
            Estimate.at(run(experiment).mean(), "alive", 0)
                    .assertIs(
                            Estimate.at(
                                    new Lab(folder)
                                            .run(experiment, Lab.REFERENCE)
                                            .mean(),
                                    "alive",
                                    0),
                            0.1,
                            "alive");
        }
    }
}
