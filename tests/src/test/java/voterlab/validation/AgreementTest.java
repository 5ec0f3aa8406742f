package voterlab.validation;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import voterlab.graph.GraphSpec;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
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
                        lab.graph(graph.equals("pieces") ? PIECES : graph.equals("wheel") ? wheel(300) : graph)
                                .seededWith(1),
                        q)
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
        assertAgrees(experiment);
    }

    /** The graphs have 64 nodes or more, where the streams of a run take turns. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            rr:n=70,k=4    | 'q': 0.8, 'noise': 0.05
            er:n=70,k=3    | 'q': 2, 'opinions': 3, 'noise': 0.1, 'zealots': [3, 0, 1]
            ba:n=70,k=4    | 'q': 1.5, 'zealots': [4, 0]
            ba:n=70,k=4    | 'q': 0.6, 'opinions': 4, 'noise': 0.02, 'zealots': [1, 2]
            er:n=70,k=3    | 'rule': 'threshold:0.4', 'opinions': 3, 'noise': 0.1, 'zealots': [0, 2]
            rr:n=70,k=4    | 'q': 0.7, 'strength': '1/0.5'
            er:n=70,k=3    | 'q': 2.5, 'strength': '1/2/0.5', 'noise': '0/0.05/0', 'zealots': [0, 3]
            ba:n=70,k=4    | 'q': 0.5, 'opinions': 9, 'activity': 'degree:0.5', 'noise': 0.01
            ba:n=70,k=4    | 'q': 2, 'rule': 'no-repetition', 'strength': '2/1/3'
            er:n=70,k=3    | 'q': 1, 'transitions': [{'from': 0, 'to': 2, 'counts': 1}, {'from': 1, 'to': 2, 'counts': 0}, {'from': 2, 'to': 0, 'counts': '0/2'}, {'from': 2, 'to': 1, 'counts': '1/2'}]
            complete:n=70  | 'q': 1.3, 'strength': '1/0.8/0.9', 'noise': 0.02, 'zealots': [2]
            """)
    void cpuAgreesWithTheReferenceBeyondThePaper(String graph, String model) {
        for (String update : List.of("async", "sync")) {
            assertAgrees(ExperimentJson.builder(
                            Ask.json(model), GraphSpec.parse(graph).seededWith(1))
                    .update(Update.parse(update))
                    .times(0, 1, 3)
                    .tMax(END)
                    .trajectories(true)
                    .runs(2000 * Lab.EFFORT)
                    .seed(1));
        }
    }

    private void assertAgrees(Experiment.Builder builder) {
        Experiment experiment = builder.build();
        Result cpu = new Lab(folder).run(builder, Lab.CPU);
        Result reference = new Lab(folder).run(builder, Lab.REFERENCE);
        int last = experiment.opinions() - 1;
        // No standard deviation is above half of a quantity's range, and a difference has √2 times the error.
        double ceiling = 0.71 / Math.sqrt(experiment.runs() - 1);
        Map<String, Double> means = Map.of(
                "rho",
                1.0,
                "alive",
                (double) last,
                "entropy",
                Math.log(last + 1),
                "m",
                2.0,
                "abs_m",
                1.0,
                "surviving",
                1.0);
        for (int row = 0; row < 3; row++) {
            int sample = row;
            means.forEach((column, range) -> mean(cpu, column, sample)
                    .assertIs(mean(reference, column, sample), range * ceiling, column + " " + sample));
            for (String column : List.of("rho_0_1", "rho_0_" + last, "n_" + last)) {
                double range = column.startsWith("n_") ? experiment.graph().nodes() : 1;
                sampled(cpu, column, row)
                        .assertIs(sampled(reference, column, row), range * ceiling, column + " " + row);
            }
        }
        for (String column : List.of("consensus_time", "first_extinction_time", "winner", "final_rho")) {
            double range = column.equals("final_rho") ? 1 : END;
            perRun(cpu, column).assertIs(perRun(reference, column), range * ceiling, column);
        }
        lastExtinction(cpu).assertIs(lastExtinction(reference), END * ceiling, "last extinction");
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
                .assertIs(continuous, 0.002, "rho");
    }

    /** A mean without an error is a whole number but for a few runs, and gets the error of a count of those. */
    private static Estimate mean(Result result, String column, int row) {
        Estimate mean = Estimate.at(result.mean(), column, row);
        double share = Math.abs(mean.value() - Math.rint(mean.value()));
        return Double.isNaN(mean.error())
                ? new Estimate(
                        mean.value(), Math.sqrt(share / (double) result.runs().rows()))
                : mean;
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
