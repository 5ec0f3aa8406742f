package voterlab.validation;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import voterlab.model.Experiment;
import voterlab.model.InitialState;
import voterlab.model.Update;
import voterlab.results.Result;

/** Every path through the kernels against the reference engine, in every observable. */
@Tag("long")
class AgreementTest {
    private static final double END = 12;

    @TempDir
    Path folder;

    /** Three components and an isolated node; the largest does not come first. */
    private static final String PIECES = "0 1/2 2/3 4/4 5/5 3/5 6/6 7/7 8/9 10/10 11/11 9";

    private static String wheel(int spokes) {
        return IntStream.rangeClosed(1, spokes)
                .mapToObj(node -> "0 " + node + "/" + node + " " + (node % spokes + 1))
                .collect(Collectors.joining("/"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pieces         | 0.7 | 2  | async | 0   | balanced            | 20000
            pieces         | 1   | 4  | async | 0   | random              | 20000
            pieces         | 0.4 | 10 | async | 0   | balanced            | 20000
            pieces         | 1.5 | 2  | sync  | 0.7 | counts:9,3          | 20000
            pieces         | 1   | 2  | sync  | 0.3 | random              | 20000
            pieces         | 1   | 3  | sync  | 0.6 | balanced            | 20000
            pieces         | 0.5 | 3  | sync  | 0   | random              | 20000
            pieces         | 0.6 | 10 | sync  | 0   | balanced            | 10000
            wheel          | 2   | 2  | sync  | 0   | fractions:0.3,0.7   | 2000
            wheel          | 0.8 | 3  | async | 0   | balanced            | 1000
            ba:n=70,k=12   | 0.8 | 2  | async | 0   | counts:20,50        | 5000
            er:n=70,k=3    | 1.6 | 4  | async | 0   | balanced            | 5000
            ba:n=1100,k=2  | 1.1 | 3  | async | 0   | counts:1,1098,1     | 20000
            rr:n=1100,k=2  | 2   | 2  | async | 0   | counts:1090,10      | 5000
            ba:n=70,k=12   | 2.5 | 2  | sync  | 0   | balanced            | 5000
            complete:n=12  | 0.5 | 5  | async | 0   | random              | 20000
            complete:n=12  | 0.5 | 5  | sync  | 0   | balanced            | 20000
            complete:n=150 | 2   | 3  | sync  | 0.5 | counts:70,80,0      | 10000
            """)
    void cpuAgreesWithTheReference(
            String graph, double q, int opinions, String update, double dt, String init, int runs) {
        Lab lab = new Lab(folder);
        Experiment.Builder experiment = Experiment.builder(
                        lab.graph(graph.equals("pieces") ? PIECES : graph.equals("wheel") ? wheel(300) : graph), q)
                .opinions(opinions)
                .update(Update.parse(update))
                .init(InitialState.parse(init))
                .times(0, 1, 3)
                .tMax(END)
                .trajectories(true)
                .runs(runs * Lab.EFFORT)
                .seed(1);
        if (dt > 0) {
            experiment.dt(dt);
        }
        Result cpu = lab.run(experiment, Lab.CPU);
        Result reference = lab.run(experiment, Lab.REFERENCE);
        for (int row = 0; row < 3; row++) {
            for (String column : List.of("rho", "alive", "entropy", "m", "abs_m", "surviving")) {
                Estimate.at(cpu.mean(), column, row)
                        .assertIs(Estimate.at(reference.mean(), column, row), column + " " + row);
            }
            for (String column : List.of("rho_0_1", "rho_0_" + (opinions - 1), "n_" + (opinions - 1))) {
                sampled(cpu, column, row).assertIs(sampled(reference, column, row), column + " " + row);
            }
        }
        for (String column : List.of("consensus_time", "first_extinction_time", "winner", "final_rho")) {
            perRun(cpu, column).assertIs(perRun(reference, column), column);
        }
        lastExtinction(cpu).assertIs(lastExtinction(reference), "last extinction");
    }

    /** At dt = 10^-4 every threshold is below 2^-12, so only the bit-sliced kernel's tie-break can flip a node. */
    @Test
    void tinyTicksApproachContinuousTime() {
        Lab lab = new Lab(folder);
        Experiment.Builder experiment = Experiment.builder(lab.graph("0 1/1 2"), 0.5)
                .init(InitialState.byNode(0, 1, 1))
                .times(0.5)
                .runs(100_000)
                .seed(1);
        Estimate continuous = Estimate.at(lab.run(experiment, Lab.REFERENCE).mean(), "rho", 0);
        Estimate.at(lab.run(experiment.update(Update.SYNC).dt(1e-4), Lab.CPU).mean(), "rho", 0)
                .assertIs(continuous, "rho");
    }

    private static Estimate sampled(Result result, String column, int row) {
        double[] values = result.trajectories().orElseThrow().doubles(column);
        return Estimate.mean(IntStream.range(0, values.length / 3)
                .mapToDouble(run -> values[3 * run + row])
                .toArray());
    }

    private static Estimate perRun(Result result, String column) {
        return Estimate.mean(Arrays.stream(result.runs().doubles(column))
                .map(x -> Double.isNaN(x) ? END : x)
                .toArray());
    }

    private static Estimate lastExtinction(Result result) {
        return Estimate.mean(result.runs().values("extinction_times").stream()
                .mapToDouble(times -> times instanceof List<?> list && !list.isEmpty() ? (Double) list.getLast() : 0)
                .toArray());
    }
}
