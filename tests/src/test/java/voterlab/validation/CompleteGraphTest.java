package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import voterlab.engine.Engine;
import voterlab.graph.GraphSpec;
import voterlab.model.Experiment;
import voterlab.model.InitialState;

/** The engines against exact times on the complete graph. */
class CompleteGraphTest {
    @TempDir
    Path folder;

    /** The reference engine would get too few runs of the long times to tell anything that the short ones do not. */
    private static Stream<Arguments> reachable(String section) {
        return Lab.exactValues(section).stream()
                .filter(exact -> exact.path("log10_mean").asDouble() < 10)
                .flatMap(exact -> Lab.ENGINES.stream()
                        .filter(engine -> engine.equals(Lab.CPU) || time(exact) < 1000)
                        .map(engine -> Arguments.of(exact, engine)));
    }

    static Stream<Arguments> consensusTimes() {
        return reachable("complete_consensus_time");
    }

    static Stream<Arguments> extinctionTimes() {
        return reachable("complete_first_extinction_time");
    }

    private static double time(JsonNode exact) {
        return Math.pow(10, exact.path("log10_mean").asDouble());
    }

    /** The relative error to allow. A wait that is exponential has 1 over the root of the runs, and the slowest cases get about 60. */
    private static double ceiling(int runs) {
        return Math.clamp(1.5 / Math.sqrt(runs), 0.03, 0.2);
    }

    /** As many runs as a fixed amount of work allows. */
    private static Experiment.Builder experiment(JsonNode exact, Engine engine) {
        int nodes = exact.path("counts").valueStream().mapToInt(JsonNode::asInt).sum();
        double work = engine.equals(Lab.REFERENCE) ? 1e8 : 3e8;
        return Experiment.builder(
                        GraphSpec.parse("complete:n=" + nodes), exact.path("q").asDouble())
                .init(InitialState.parse(Lab.counts(exact)))
                .runs(Lab.EFFORT * (int) Math.min(50_000, work / nodes / time(exact)))
                .seed(1);
    }

    @ParameterizedTest
    @MethodSource("consensusTimes")
    @Tag("long")
    void theMeanConsensusTimeIsExact(JsonNode exact, Engine engine) {
        double[] times =
                new Lab(folder).run(experiment(exact, engine), engine).runs().doubles("consensus_time");
        Estimate.mean(times).assertIs(time(exact), ceiling(times.length) * time(exact), "consensus time");
    }

    /**
     * Consensus is far beyond reach, so runs are cut off at the exact mean. The wait is exponential but for the short
     * settling at the start, so its mean is the time watched for each extinction seen.
     */
    @ParameterizedTest
    @MethodSource("extinctionTimes")
    @Tag("long")
    void theMeanTimeToTheFirstExtinctionIsExact(JsonNode exact, Engine engine) {
        double mean = time(exact);
        // Where the settling is not negligible, the cut-off is late enough to censor next to nothing.
        double cutOff = mean < 1000 ? 8 * mean : mean;
        Experiment.Builder experiment = experiment(exact, engine).tMax(cutOff);
        if (cutOff > mean) {
            experiment.runs(experiment.build().runs() / 8);
        }
        double[] times = new Lab(folder).run(experiment, engine).runs().doubles("first_extinction_time");
        double seen =
                (double) Arrays.stream(times).filter(t -> !Double.isNaN(t)).count();
        double watched =
                Arrays.stream(times).map(t -> Double.isNaN(t) ? cutOff : t).sum();
        new Estimate(Math.log(watched / seen), 1 / Math.sqrt(seen))
                .assertIs(Math.log(mean), ceiling(times.length), "log of the mean time");
    }

    /** Pickering and Lim, arXiv:1507.02757. */
    @Test
    @Tag("long")
    void aThousandOpinionsTakeTheirExactTime() {
        int n = 1024;
        var runs = new Lab(folder)
                .run(
                        Experiment.builder(GraphSpec.parse("complete:n=" + n), 1)
                                .opinions(n)
                                .runs(100 * Lab.EFFORT)
                                .seed(1),
                        Lab.CPU)
                .runs();
        Estimate.mean(runs.doubles("consensus_time")).assertIs((n - 1.0) * (n - 1) / n, 0.1 * n, "consensus time");
        // At the start every node changes at rate 1, and each change is an extinction.
        Estimate.mean(runs.doubles("first_extinction_time")).assertIs(1.0 / n, 0.15 / n, "first extinction");
    }

    @Test
    void ratesTooSmallForTheThresholdsAreLeftToTheReferenceEngine() {
        Lab lab = new Lab(folder);
        Experiment.Builder slow = Experiment.builder(GraphSpec.parse("complete:n=100"), 5)
                .opinions(100)
                .runs(2)
                .seed(1);
        assertThat(lab.run(slow, Lab.CPU).runs().doubles("consensus_time"))
                .doesNotContain(Double.NaN)
                .isEqualTo(lab.run(slow, Lab.REFERENCE).runs().doubles("consensus_time"));
    }
}
