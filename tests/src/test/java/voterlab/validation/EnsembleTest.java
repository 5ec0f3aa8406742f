package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import voterlab.graph.GraphSpec;
import voterlab.model.Experiment;
import voterlab.model.InitialState;
import voterlab.model.Update;
import voterlab.results.Result;
import voterlab.results.Table;

/** What makes an ensemble trustworthy: independent runs, fair starts, honest error bars, and the paper's plateau. */
class EnsembleTest {
    @TempDir
    Path folder;

    private static Experiment.Builder experiment(String graph, double q, int opinions, String update) {
        return Experiment.builder(GraphSpec.parse(graph), q)
                .opinions(opinions)
                .update(Update.parse(update))
                .seed(1);
    }

    /** All runs start alike, so that any shared pick of nodes or shared draw would show. Detects a correlation of 0.02. */
    @ParameterizedTest
    @CsvSource({
        "'rr:n=12,k=3',2,async",
        "'rr:n=12,k=3',2,sync",
        "'rr:n=12,k=3',3,sync",
        "complete:n=12,2,async",
        "complete:n=12,2,sync"
    })
    @Tag("long")
    void neighbouringRunsAreUncorrelated(String graph, int opinions, String update) {
        int runs = 65_536;
        InitialState same = InitialState.byNode(
                IntStream.range(0, 12).map(node -> node % opinions).toArray());
        Table table = new Lab(folder)
                .run(
                        experiment(graph, 0.8, opinions, update)
                                .init(same)
                                .times(2)
                                .trajectories(true)
                                .runs(runs),
                        Lab.CPU)
                .trajectories()
                .orElseThrow();
        for (String column : new String[] {"rho", "n_0"}) {
            double[] values = table.doubles(column);
            for (int lag : new int[] {1, 2, 3, 8, 16, 32, 63, 64, 256, 512}) {
                double correlation = new PearsonsCorrelation()
                        .correlation(Arrays.copyOf(values, runs - lag), Arrays.copyOfRange(values, lag, runs));
                new Estimate(correlation, 1 / Math.sqrt(runs - lag)).assertIs(0, 0.005, column + " at lag " + lag);
            }
        }
    }

    /** A false-alarm rate of 1e-5 each. */
    @ParameterizedTest
    @CsvSource({"'rr:n=7,k=2',async,2", "'rr:n=7,k=2',sync,2", "'rr:n=7,k=2',sync,5", "complete:n=7,async,2"})
    void everyArrangementOfFixedCountsIsEquallyLikely(String graph, String update, int ones) {
        InitialState counts = InitialState.parse("counts:" + (7 - ones) + "," + ones);
        double[] opinions = new Lab(folder)
                .run(
                        experiment(graph, 1, 2, update)
                                .init(counts)
                                .tMax(0)
                                .finalStates(true)
                                .runs(42_000),
                        Lab.CPU)
                .finalStates()
                .orElseThrow()
                .doubles("opinion");
        long[] seen = new long[1 << 7];
        for (int first = 0; first < opinions.length; first += 7) {
            int pattern = 0;
            for (int node = 0; node < 7; node++) {
                pattern |= (int) opinions[first + node] << node;
            }
            seen[pattern]++;
        }
        long[] allowed = IntStream.range(0, seen.length)
                .filter(p -> Integer.bitCount(p) == ones)
                .mapToLong(p -> seen[p])
                .toArray();
        assertThat(Arrays.stream(allowed).sum()).isEqualTo(42_000);
        double[] expected = new double[21];
        Arrays.fill(expected, 2000);
        assertThat(new ChiSquareTest().chiSquareTest(expected, allowed)).isGreaterThan(1e-5);
    }

    @ParameterizedTest
    @CsvSource({"async,1", "async,50", "sync,50", "sync,3"})
    void errorBarsAllowForRunsThatShareAGraph(String update, int runsPerGraph) {
        // The error of fewer is widened, which GroupedTest checks.
        int graphs = 70;
        Result result = new Lab(folder)
                .run(
                        experiment("er:n=40,k=3", 0.3, 2, update)
                                .runs(graphs * runsPerGraph)
                                .runsPerGraph(runsPerGraph)
                                .times(5),
                        Lab.CPU);
        double[] rho = result.runs().doubles("final_rho");
        double[] graph = result.runs().doubles("graph");
        double[] means = new double[graphs];
        for (int run = 0; run < rho.length; run++) {
            means[(int) graph[run]] += rho[run] / runsPerGraph;
        }
        Estimate reported = Estimate.at(result.mean(), "rho", 0);
        assertThat(reported.value()).isCloseTo(Estimate.mean(means).value(), within(1e-12));
        assertThat(reported.error()).isCloseTo(Estimate.mean(means).error(), within(1e-12));
    }

    @Test
    void meansCountAbsorbedRunsAndFollowFromTheTrajectories() {
        int runs = 500;
        Result result = new Lab(folder)
                .run(
                        experiment("ba:n=9,k=4,seed=1", 1, 3, "async")
                                .times(0, 5)
                                .trajectories(true)
                                .runs(runs),
                        Lab.CPU);
        double[] rho = last(result, "rho");
        double[] surviving = Arrays.stream(rho).filter(x -> x > 0).toArray();
        assertThat(surviving.length).isBetween(50, 450);
        double[][] counts = {last(result, "n_0"), last(result, "n_1"), last(result, "n_2")};
        assertSame(result, "rho", rho);
        assertSame(result, "rho_surviving", surviving);
        assertSame(result, "surviving", Arrays.stream(rho).map(Math::signum).toArray());
        assertSame(
                result,
                "m",
                IntStream.range(0, runs)
                        .mapToDouble(r -> (counts[0][r] - counts[1][r]) / 9)
                        .toArray());
        assertSame(
                result,
                "alive",
                IntStream.range(0, runs)
                        .mapToDouble(r -> Arrays.stream(counts)
                                .mapToDouble(n -> Math.signum(n[r]))
                                .sum())
                        .toArray());
        assertSame(
                result,
                "entropy",
                IntStream.range(0, runs)
                        .mapToDouble(r -> Arrays.stream(counts)
                                .mapToDouble(n -> n[r] == 0 ? 0 : -n[r] / 9 * Math.log(n[r] / 9))
                                .sum())
                        .toArray());
        Table mean = result.mean();
        assertThat(mean.doubles("x_2")[1]).isCloseTo(Estimate.mean(counts[2]).value() / 9, within(1e-12));
        assertThat(mean.doubles("rho_0_1")[1] + mean.doubles("rho_0_2")[1] + mean.doubles("rho_1_2")[1])
                .isCloseTo(mean.doubles("rho")[1], within(1e-12));
        assertThat(mean.doubles("entropy_sem")[0]).isZero();
    }

    private static double[] last(Result result, String column) {
        double[] values = result.trajectories().orElseThrow().doubles(column);
        return IntStream.range(0, values.length / 2)
                .mapToDouble(run -> values[2 * run + 1])
                .toArray();
    }

    private static void assertSame(Result result, String column, double[] values) {
        Estimate reported = Estimate.at(result.mean(), column, 1);
        assertThat(reported.value()).as(column).isCloseTo(Estimate.mean(values).value(), within(1e-12));
        assertThat(reported.error()).as(column).isCloseTo(Estimate.mean(values).error(), within(1e-12));
    }

    /** 0.435 is the pair approximation, which the paper finds good to the width of a line: about 0.005. */
    @Test
    void erdosRenyiShowsThePapersPlateau() {
        Table mean = new Lab(folder)
                .run(experiment("er:n=10000,k=8", 0.9, 2, "async").times(20, 40).runs(64), Lab.CPU)
                .mean();
        assertThat(mean.doubles("rho")).containsExactly(new double[] {0.435, 0.435}, within(0.005));
    }
}
