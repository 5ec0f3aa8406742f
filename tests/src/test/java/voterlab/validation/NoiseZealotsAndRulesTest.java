package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import voterlab.engine.Engine;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.observables.Frame;
import voterlab.results.Result;
import voterlab.results.Table;

/** Noise, zealots and other rules against the master equation, on both engines and in both schemes. */
class NoiseZealotsAndRulesTest {
    private static final int NODES = PlainMasterEquation.NODES;
    private static final Map<String, String> GRAPHS = Map.of(
            "kite", "0 1/0 2/1 2/0 3/2 3/3 4/0 4",
            "isolated", "0 1/1 2/2 0/2 3/4 4",
            "complete", "0 1/0 2/0 3/0 4/1 2/1 3/1 4/2 3/2 4/3 4");

    @TempDir
    Path folder;

    /** @param settings the experiment's keys for it */
    private record Model(String settings, ToDoubleBiFunction<Integer, Integer> rate, List<Integer> zealots) {
        @Override
        public String toString() {
            return settings;
        }
    }

    private static double power(int n, int k, double q) {
        return n == 0 ? 0 : Math.pow((double) n / k, q);
    }

    private static Model custom(ToDoubleBiFunction<Integer, Integer> rate) {
        Map<Integer, double[]> table = new TreeMap<>();
        IntStream.range(1, NODES)
                .forEach(k -> table.put(
                        k,
                        IntStream.rangeClosed(0, k)
                                .mapToDouble(n -> rate.applyAsDouble(n, k))
                                .toArray()));
        return new Model("'rule': " + Json.tree(table), (n, k) -> k == 0 ? 0 : rate.applyAsDouble(n, k), List.of());
    }

    static Stream<Arguments> cases() {
        return Stream.of(
                        new Model("'q': 0.5, 'noise': 0.2", (n, k) -> power(n, k, 0.5) + 0.2, List.of()),
                        new Model("'q': 2, 'zealots': {'0': 0, '3': 1}", (n, k) -> power(n, k, 2), List.of(0, 3)),
                        new Model("'q': 1, 'zealots': {'3': 1}", (n, k) -> power(n, k, 1), List.of(3)),
                        new Model(
                                "'q': 2, 'rule': 'no-repetition'",
                                (n, k) -> n < 2 ? 0 : n * (n - 1.0) / (k * (k - 1)),
                                List.of()),
                        new Model(
                                "'rule': 'threshold:0.5', 'noise': 0.1, 'zealots': {'0': 0}",
                                (n, k) -> (k > 0 && 2 * n >= k ? 1 : 0) + 0.1,
                                List.of(0)),
                        custom((n, k) -> 1.5 * n * (k - n + 0.5) / k),
                        custom((n, k) -> 0.8 * (k - n) / k))
                .flatMap(model -> GRAPHS.keySet().stream()
                        .sorted()
                        .flatMap(graph -> Stream.of(2, 3).map(opinions -> Arguments.of(model, graph, opinions))));
    }

    private Result run(GraphSpec graph, String settings, Engine engine) {
        return new Lab(folder).run(graph, "'runs': " + 20_000 * Lab.EFFORT + ", " + settings, engine);
    }

    private GraphSpec graph(String name) {
        return new Lab(folder)
                .graph(name.equals("complete") ? "complete:n=5" : Objects.requireNonNull(GRAPHS.get(name)));
    }

    @ParameterizedTest
    @Tag("long")
    @MethodSource("cases")
    void enginesAndTheExactTheoryFollowTheMasterEquation(Model model, String name, int opinions) {
        int[] start = {0, 1, opinions - 1, 1, 1};
        List<List<Integer>> edges = Stream.of(
                        Objects.requireNonNull(GRAPHS.get(name)).split("/", -1))
                .map(edge ->
                        Stream.of(edge.split(" ", -1)).map(Integer::valueOf).toList())
                .filter(edge -> !edge.get(0).equals(edge.get(1)))
                .toList();
        PlainMasterEquation equation = new PlainMasterEquation(edges, opinions, model.rate, model.zealots::contains);
        double[] times = {0.5, 3};
        for (double dt : new double[] {0, 0.125}) {
            String settings = model + ", 'opinions': " + opinions + ", 'init': " + Arrays.toString(start)
                    + ", 'times': " + Arrays.toString(times) + (dt > 0 ? ", 'update': 'sync', 'dt': " + dt : "");
            double[] theory = Ask.curve("dynamics", graph(name), settings + ", 'method': 'exact'")
                    .doubles("rho");
            List<Result> results = new ArrayList<>();
            Lab.ENGINES.forEach(engine -> results.add(run(graph(name), settings, engine)));
            if (!name.equals("complete")) {
                results.add(run(graph(name), settings + ", " + Lab.GROUPED, Lab.CPU));
            }
            for (int row = 0; row < times.length; row++) {
                Map<String, Double> exact = equation.at(times[row], dt, start);
                assertThat(theory[row]).isCloseTo(exact.get("rho"), within(1e-8));
                for (Result result : results) {
                    for (String column : exact.keySet()) {
                        Estimate.at(result.mean(), column, row)
                                .assertIs(exact.get(column), 0.01, result.engine() + " " + column + " at dt = " + dt);
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "kite,async,random,false",
        "kite,async,random,true",
        "kite,sync,balanced,false",
        "kite,sync,random,false",
        "kite,sync,balanced,true",
        "isolated,async,balanced,false",
        "isolated,async,balanced,true",
        "complete,async,balanced,false",
        "complete,sync,random,false"
    })
    void zealotsByCountArePlacedAtRandomAndOneSidedOnesWin(String name, String update, String init, boolean grouped) {
        String settings =
                "'q': 0.7, 'opinions': 3, 'zealots': [0, 2], 'update': '" + update + "', 'init': '" + init + "'";
        double[] rho = Ask.curve("dynamics", graph(name), settings + ", 'times': [0, 2], 'method': 'exact'")
                .doubles("rho");
        double time =
                Ask.values("consensus-time", graph(name), settings).path("mean").asDouble();
        for (Engine engine : Lab.ENGINES) {
            Result result = run(
                    graph(name),
                    settings + ", 'times': [0, 2], 't_max': 'inf'"
                            + (grouped && engine.equals(Lab.CPU) ? ", " + Lab.GROUPED : ""),
                    engine);
            IntStream.range(0, 2)
                    .forEach(row -> Estimate.at(result.mean(), "rho", row).assertIs(rho[row], 0.005, "rho"));
            double[] times = result.runs().doubles("consensus_time");
            (grouped ? Estimate.ofGroups(times) : Estimate.mean(times)).assertIs(time, 0.02 * time, "consensus time");
            assertThat(result.runs().doubles("winner")).containsOnly(1);
        }
    }

    @Test
    @Tag("long")
    void theMeanFieldAndThePairApproximationFollowLargeSystemsWithNoise() {
        String model = "'q': 2, 'noise': 0.1, 'init': 'fractions:0.6,0.4', 'times': [4]";
        for (String graph : List.of("complete:n=20000", "rr:n=20000,k=30")) {
            String settings = model + (graph.startsWith("complete") ? ", 'zealots': 'fractions:0.05,0.1'" : "");
            Frame theory = Ask.curve("dynamics", GraphSpec.parse(graph), settings);
            Table mean = run(GraphSpec.parse(graph), settings + ", 'runs': 50", Lab.CPU)
                    .mean();
            for (String column : List.of("rho", "m")) {
                assertThat(mean.doubles(column)[0])
                        .as(graph + " " + column)
                        .isCloseTo(theory.doubles(column)[0], within(0.01));
            }
        }
    }

    @Test
    void zealotsWhomTheRestCanResistNeedAnEnd() {
        assertThatThrownBy(() -> run(GraphSpec.parse("complete:n=500"), "'q': 2, 'zealots': [1, 0]", Lab.CPU))
                .hasMessageContaining("hold out against the zealots");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        dynamics       | 'graph': 'rr:n=99,k=4', 'q': 2, 'zealots': [1, 1], 'times': [1]             | not cover a model with `zealots`
        dynamics       | 'graph': 'rr:n=99,k=4', 'q': 2, 'noise': 0.1, 'times': [1], 'method': 'ame' | not cover a model with `noise`
        dynamics       | 'graph': 'complete:n=99', 'rule': 'threshold:0.5', 'times': [1]             | not cover a model with a threshold
        plateau        | 'graph': 'rr:n=99,k=4', 'q': 2, 'noise': 0.1, 'method': 'ldpa'              | not cover a model with `noise`
        consensus-time | 'graph': 'complete:n=9', 'q': 2, 'noise': 0.1                               | no such time
        """)
    void aTheoryThatCannotTakeAModelSaysSo(String topic, String parameters, String message) {
        assertThatThrownBy(() -> Ask.values(topic, null, parameters))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        'q': 1, 'noise': -1, 't_max': 1                        | `noise` must be a finite number
        'q': 1, 'noise': 0.1                                   | no run ever ends
        'q': 1, 'zealots': [1, 1]                              | no run ever ends
        'q': 1, 'zealots': [3, 2], 't_max': 1                  | leave some of the 5 nodes free
        'q': 1, 'zealots': {'9': 0}                            | 9
        'q': 1, 'zealots': [0, 0, 1], 'opinions': 2            | `zealots` has 3 opinions
        'q': 1, 'burn_in': 1, 't_max': 2                       | applies only where nothing absorbs
        'q': 1, 'noise': 1, 'burn_in': 3, 't_max': 2           | `burn_in` must be from 0
        'q': 1.5, 'rule': 'no-repetition', 't_max': 1          | needs a whole `q`
        'rule': 'threshold:0.6'                                | can freeze
        'rule': {'4': [0, -1, 1, 1, 1]}, 't_max': 1            | -1 at n = 1, k = 4
        'rule': {'4': [0, 1, 'inf', 1, 1]}, 't_max': 1         | inf at n = 2, k = 4
        'rule': {'3': [0, 1, 1, 1]}, 't_max': 1                | not tabulated for the degree 4
        """)
    void whatCannotBeSimulatedIsRefusedWithTheCause(String settings, String message) {
        assertThatThrownBy(() -> run(graph("complete"), settings, Lab.CPU))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
