package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import voterlab.analysis.Surviving;
import voterlab.analysis.Waits;
import voterlab.graph.GraphSpec;
import voterlab.input.Json;
import voterlab.model.Experiment;
import voterlab.model.InitialState;
import voterlab.model.Update;
import voterlab.observables.Frame;
import voterlab.progress.Monitor;
import voterlab.results.Result;

/** What is measured from a result, against the exact values. */
class MeasurementsTest {
    @TempDir
    Path folder;

    private static Experiment.Builder complete(int nodes, double q, int opinions) {
        return Experiment.builder(GraphSpec.parse("complete:n=" + nodes), q)
                .opinions(opinions)
                .seed(1);
    }

    private static Estimate cell(Frame frame, String column, int row) {
        return new Estimate(frame.doubles(column)[row], frame.doubles(column + "_sem")[row]);
    }

    @Test
    void theQuasiStationaryDistributionAndItsPlateauAreTheExactOnes() {
        Result result = new Lab(folder)
                .run(complete(20, 0.7, 2).times("0:60:31").trajectories(true).runs(20_000), Lab.CPU);
        double[] exact = Ask.column("quasi-stationary", "'graph': 'complete:n=20', 'q': 0.7", "probability");
        Frame measured = new Surviving(result, Monitor.SILENT).quasiStationary(0, OptionalDouble.empty());
        double rho = 0;
        for (int n = 1; n < 20; n++) {
            cell(measured, "probability", n - 1).assertIs(exact[n - 1], 0.002, "n = " + n);
            rho += exact[n - 1] * n * (20 - n) / 190;
        }
        cell(new Surviving(result, Monitor.SILENT).plateaus(OptionalDouble.of(20)), "rho", 0)
                .assertIs(rho, 0.002, "plateau");
    }

    /** On the plateau of ℓ opinions, the counts' fluctuations lower ρ by about q/((1 - q) N) of itself: 3% here. */
    @Test
    void thereIsAPlateauForEachNumberOfOpinionsAlsoWithoutTrajectories() {
        Frame plateaus = new Surviving(
                        new Lab(folder).run(complete(36, 0.5, 4).tMax(50).runs(2000), Lab.CPU), Monitor.SILENT)
                .plateaus(OptionalDouble.empty());
        assertThat(plateaus.doubles("alive")).containsExactly(4, 3, 2);
        assertThat(Arrays.stream(plateaus.doubles("samples"))).allMatch(runs -> runs > 50);
        assertThat(plateaus.doubles("rho"))
                .containsExactly(new double[] {0.75 * 0.97, 2 / 3.0 * 0.97, 0.5 * 0.97}, within(0.02));
    }

    @Test
    void theStagesAreTheExactOnes() {
        String model = "'graph': 'complete:n=24', 'q': 0.7, 'opinions': 3";
        Frame stages =
                new Waits(new Lab(folder).run(complete(24, 0.7, 3).runs(20_000), Lab.CPU), Monitor.SILENT).stages();
        double first = Ask.value("extinction-time", model, "mean");
        cell(stages, "tau", 0).assertIs(first, 0.02 * first, "tau_3");
        cell(stages, "tau", 1).assertIs(Ask.value("consensus-time", model, "mean") - first, 0.1 * first, "tau_2");
        Estimate t = cell(stages, "t", 1);
        double reach = Estimate.SIGMAS * t.error();
        assertThat(reach).isLessThan(0.1 * t.value());
        double[] alive = Ask.column(
                "dynamics",
                model + ", 'method': 'exact', 'times': [" + (t.value() - reach) + ", " + (t.value() + reach) + "]",
                "alive");
        assertThat(2.0).isBetween(alive[1], alive[0]);
    }

    /** Two thirds of the runs are censored. Over 40 seeds the errors must be the scatter, to a false-alarm rate of 1e-4. */
    @Test
    void theMeanTimeUnderCensoringIsUnbiasedWithHonestErrors() {
        double exact = Ask.value("consensus-time", "'graph': 'complete:n=20', 'q': 0.6", "mean");
        double[] means = new double[40];
        double chiSquared = 0;
        for (int seed = 0; seed < means.length; seed++) {
            Map<String, Object> measured = new Waits(
                            new Lab(folder)
                                    .run(
                                            complete(20, 0.6, 2)
                                                    .tMax(0.4 * exact)
                                                    .runs(2000)
                                                    .seed(seed),
                                            Lab.CPU),
                            Monitor.SILENT)
                    .consensusTime();
            JsonNode values = Json.tree(measured);
            assertThat(values.path("lower_bound").asDouble()).isLessThan(0.4 * exact);
            means[seed] = values.path("mean").asDouble();
            chiSquared += Math.pow((means[seed] - exact) / values.path("error").asDouble(), 2);
        }
        Estimate.mean(means).assertIs(exact, 0.02 * exact, "mean time");
        assertThat(chiSquared).isBetween(14.0, 85.0);
    }

    @Test
    void theSummaryPutsTheTheoryBesideWhatWasMeasured() {
        Lab lab = new Lab(folder);
        assertThat(lab.run(complete(100, 1, 2).init(InitialState.parse("counts:30,70")), Lab.CPU)
                        .summary())
                .contains("mean time 59.9837 (exact)", "opinion 0: 0.3, opinion 1: 0.7 (exact)");
        Experiment.Builder network = Experiment.builder(GraphSpec.parse("rr:n=500,k=8"), 0.9)
                .tMax(10)
                .runs(4);
        assertThat(lab.run(network, Lab.CPU).summary())
                .contains("rho = 0.435359 (the plateau while 2 opinions live, by the pair approximation)");
        assertThat(lab.run(network.update(Update.SYNC), Lab.CPU).summary()).doesNotContain("theory");
    }
}
