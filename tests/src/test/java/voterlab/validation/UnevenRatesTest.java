package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.engine.Engine;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.model.ExperimentJson;
import voterlab.observables.Frame;
import voterlab.results.Result;
import voterlab.results.Table;

/** Combinations of strengths, transitions, activity, directions and weights against the master equation, on every family. */
class UnevenRatesTest {
    private static final int NODES = PlainMasterEquation.NODES;
    private static final int[] START = {0, 1, 2, 1, 0};
    private static final double[] TIMES = {0.5, 2};

    /** From, to and weight. In the second, node 0 listens to nobody, and in the third, node 4 has no edge. */
    private static final String CYCLES = "0 1 1/1 2 2/2 3 0.5/3 4 3/4 0 1/0 2 0.1/3 1 4/4 2 2.1/2 0 1";

    private static final String LED = "0 1 0.1/2 1 0.2/3 1 0.3/1 2 1/2 3 1e-3/4 3 1/1 4 1";
    private static final String APART = "0 1 1/1 2 3/2 0 0.5/2 3 2/4 4 1";
    private static final String ALL = "0 1 1/0 2 1/0 3 1/0 4 1/1 2 1/1 3 1/1 4 1/2 3 1/2 4 1/3 4 1";

    @TempDir
    Path folder;

    /** The rate of a change, from the shares of the opinions around a node and its degree. */
    private interface Formula {
        double of(int node, int from, int to, double[] x, double k);
    }

    /** @param settings the experiment's keys for it */
    private record Case(String settings, boolean wholeCounts, Formula formula) {
        @Override
        public String toString() {
            return settings;
        }
    }

    private record Shape(String edges, boolean directed, boolean weighted) {}

    static final String BILINGUALS =
            "'transitions': [{'from': 0, 'to': 2, 'counts': [1], 'strength': 0.5}, {'from': 1, 'to': 2, 'counts': 0, 'strength': 0.5},"
                    + " {'from': 2, 'to': 0, 'counts': '0/2', 'strength': 0.5}, {'from': 2, 'to': 1, 'counts': [1, 2], 'strength': 0.5}]";

    private static double bilinguals(int from, int to, double[] x, double q) {
        return 0.5 * Math.pow(from == 2 ? x[to] + x[2] : to == 2 ? x[1 - from] : 0, q);
    }

    static Stream<Arguments> cases() {
        double[][] matrix = {{0, 1, 0.25}, {0, 0, 2}, {1.5, 0.5, 0}};
        double[] listed = {0.5, 2, 1, 0, 1.5};
        return Stream.of(
                        new Case("'q': 0.7", false, (_, _, to, x, _) -> Math.pow(x[to], 0.7)),
                        new Case(
                                "'q': 0.5, 'strength': '1/0.25/2', 'activity': 'degree:0.5'",
                                false,
                                (_, _, to, x, k) -> Math.sqrt(k) * new double[] {1, 0.25, 2}[to] * Math.sqrt(x[to])),
                        new Case(
                                "'q': 2.5, 'strength': " + Arrays.deepToString(matrix)
                                        + ", 'noise': [0, 0.2, 0.1], 'zealots': {'1': 1}",
                                false,
                                (node, from, to, x, _) -> node == 1
                                        ? 0
                                        : matrix[from][to] * Math.pow(x[to], 2.5) + new double[] {0, 0.2, 0.1}[to]),
                        new Case("'q': 1, " + BILINGUALS, false, (_, from, to, x, _) -> bilinguals(from, to, x, 1)),
                        new Case(
                                "'q': 0.6, 'activity': " + Arrays.toString(listed) + ", " + BILINGUALS,
                                false,
                                (node, from, to, x, _) -> listed[node] * bilinguals(from, to, x, 0.6)),
                        new Case(
                                "'q': 1.5, 'activity': 'degree:-0.3', " + BILINGUALS,
                                false,
                                (_, from, to, x, k) -> k == 0 ? 0 : Math.pow(k, -0.3) * bilinguals(from, to, x, 1.5)),
                        new Case(
                                "'rule': 'threshold:0.5', 'noise': 0.1, 'activity': " + Arrays.toString(listed),
                                false,
                                (node, _, to, x, _) -> (x[to] > 0.5 - 1e-9 ? listed[node] : 0) + 0.1),
                        new Case(
                                "'rule': 'no-repetition', 'q': 2, 'strength': [2, 1, 3]",
                                true,
                                (_, _, to, x, k) -> k < 2
                                        ? 0
                                        : new double[] {2, 1, 3}[to] * x[to] * Math.max(0, x[to] * k - 1) / (k - 1)))
                .flatMap(model -> Stream.of(
                                new Shape(CYCLES, true, false),
                                new Shape(LED, true, true),
                                new Shape(APART, false, true),
                                new Shape(APART, false, false),
                                new Shape(ALL, false, false))
                        .filter(shape -> !(shape.weighted && model.wholeCounts))
                        .map(shape -> Arguments.of(model, shape)));
    }

    private GraphSpec graph(Shape shape) {
        return shape.edges.equals(ALL)
                ? GraphSpec.parse("complete:n=5")
                : new Lab(folder).graph(shape.edges, shape.directed, shape.weighted);
    }

    private Result run(GraphSpec graph, String settings, Engine engine) {
        return new Lab(folder).run(graph, "'runs': " + 16_000 * Lab.EFFORT + ", " + settings, engine);
    }

    private static PlainMasterEquation equation(Case model, Shape shape) {
        double[][] heard = new double[NODES][NODES];
        List<List<Integer>> edges = new ArrayList<>();
        for (String edge : shape.edges.split("/", -1)) {
            double[] row = Stream.of(edge.split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            int from = (int) row[0];
            int to = (int) row[1];
            if (from != to) {
                edges.add(List.of(from, to));
                heard[to][from] = shape.weighted ? row[2] : 1;
                heard[from][to] = shape.directed ? heard[from][to] : heard[to][from];
            }
        }
        return new PlainMasterEquation(edges, 3, (state, node, to) -> {
            double k = Arrays.stream(heard[node]).sum();
            double[] shares = new double[3];
            for (int other = 0; other < NODES && k > 0; other++) {
                shares[state[other]] += heard[node][other] / k;
            }
            return model.formula.of(node, state[node], to, shares, k);
        });
    }

    @ParameterizedTest
    @Tag("long")
    @MethodSource("cases")
    void enginesAndTheExactTheoryFollowTheMasterEquation(Case model, Shape shape) {
        PlainMasterEquation equation = equation(model, shape);
        GraphSpec graph = graph(shape);
        for (double dt : new double[] {0, 0.0625}) {
            String settings = model + ", 'init': " + Arrays.toString(START) + ", 'times': " + Arrays.toString(TIMES)
                    + (dt > 0 ? ", 'update': 'sync', 'dt': " + dt : "");
            double[] theory = Ask.curve("dynamics", graph, settings + ", 'method': 'exact'")
                    .doubles("rho");
            Map<String, Result> results = new TreeMap<>(
                    Map.of("cpu", run(graph, settings, Lab.CPU), "reference", run(graph, settings, Lab.REFERENCE)));
            if (!shape.edges.equals(ALL)) {
                results.put(
                        "grouped", run(graph, settings + ", 'grouped': true, 'runs': " + 64_000 * Lab.EFFORT, Lab.CPU));
            }
            // A ninth opinion, which nobody can take up, puts sync into a lane for each run.
            if (dt > 0 && model.settings.contains(BILINGUALS)) {
                results.put("lanes", run(graph, settings + ", 'opinions': 9", Lab.CPU));
            }
            for (int row = 0; row < TIMES.length; row++) {
                Map<String, Double> exact = equation.at(TIMES[row], dt, START);
                assertThat(theory[row]).isCloseTo(exact.get("rho"), within(1e-8));
                int sample = row;
                results.forEach(
                        (name, result) -> exact.forEach((column, value) -> Estimate.at(result.mean(), column, sample)
                                .assertIs(value, 0.015, name + " " + column + " at dt = " + dt)));
            }
        }
    }

    static Stream<Arguments> networkCases() {
        return cases().filter(pair -> !((Shape) pair.get()[1]).edges.equals(ALL));
    }

    /**
     * From 64 nodes on a run's streams take turns, and from 512 on the vectors plan longer blocks. Copies of a graph that are
     * not linked have the means of one, so the master equation holds those too.
     */
    @ParameterizedTest
    @Tag("long")
    @MethodSource("networkCases")
    void independentRunsOnManyCopiesOfAGraphFollowItsMasterEquation(Case model, Shape shape) {
        PlainMasterEquation equation = equation(model, shape);
        for (int copies : new int[] {13, 110}) {
            String edges = IntStream.range(0, copies)
                    .mapToObj(copy -> Pattern.compile("(\\d) (\\d) ")
                            .matcher(shape.edges)
                            .replaceAll(ends -> (NODES * copy + Integer.parseInt(ends.group(1))) + " "
                                    + (NODES * copy + Integer.parseInt(ends.group(2))) + " "))
                    .collect(Collectors.joining("/"));
            ObjectNode settings = Ask.json(model + ", 'seed': 1, 'times': " + Arrays.toString(TIMES) + ", 'init': "
                            + Arrays.toString(START))
                    .put("runs", 100_000 / copies * Lab.EFFORT);
            for (String byNode : List.of("init", "activity")) {
                if (settings.get(byNode) instanceof ArrayNode values) {
                    ArrayNode one = values.deepCopy();
                    IntStream.range(1, copies).forEach(_ -> values.addAll(one));
                }
            }
            if (settings.get("zealots") instanceof ObjectNode zealots) {
                IntStream.range(1, copies).forEach(copy -> zealots.put(Integer.toString(NODES * copy + 1), 1));
            }
            GraphSpec graph = graph(new Shape(edges, shape.directed, shape.weighted));
            Table mean = new Lab(folder)
                    .run(ExperimentJson.builder(settings, graph), Lab.CPU)
                    .mean();

            assertThat(graph.nodes()).isEqualTo(NODES * copies);
            for (int row = 0; row < TIMES.length; row++) {
                int sample = row;
                equation.at(TIMES[row], 0, START)
                        .forEach((column, value) -> Estimate.at(mean, column, sample)
                                .assertIs(value, 0.003, column + " on " + copies + " copies"));
            }
        }
    }

    static Stream<Arguments> endings() {
        return Stream.of(
                        "'q': 0.8, 'strength': '1/0.5/2', 'activity': 'degree:1'",
                        "'q': 1, " + BILINGUALS,
                        "'q': 1.5, 'noise': '0/0/0/0.3/0/0/0/0/0'",
                        "'q': 1, 'zealots': [1], " + BILINGUALS)
                .flatMap(model -> Stream.of(
                                new Shape(CYCLES, true, true),
                                new Shape(APART, false, false),
                                new Shape(ALL, false, false))
                        .flatMap(shape -> Stream.of(
                                        "'grouped': false",
                                        "'grouped': true, 'runs': 48000",
                                        "'update': 'sync', 'dt': 0.05")
                                .filter(way -> !way.contains("sync") || !model.contains("zealots"))
                                .map(way -> Arguments.of(model, shape, way))));
    }

    /** On the graph with an isolated node, a run ends although that node may hold an opinion whose consensus would not last. */
    @ParameterizedTest
    @Tag("long")
    @MethodSource("endings")
    void consensusComesWhenAndToWhomTheMasterEquationSays(String model, Shape shape, String way) {
        GraphSpec graph = graph(shape);
        String settings = model + ", 'init': 'random'";
        JsonNode exact = Ask.values("consensus-time", graph, settings + (way.contains("sync") ? ", " + way : ""));
        for (Engine engine : Lab.ENGINES) {
            Table runs = run(graph, settings + ", " + way + (engine.equals(Lab.CPU) ? "" : ", 'runs': 12288"), engine)
                    .runs();
            Estimate.ofGroups(runs.doubles("consensus_time"))
                    .assertIs(
                            exact.path("mean").asDouble(),
                            0.04 * exact.path("mean").asDouble(),
                            "the consensus time");
            Estimate.ofGroups(Arrays.stream(runs.doubles("winner"))
                            .map(winner -> winner == 0 ? 1 : 0)
                            .toArray())
                    .assertIs(exact.path("wins").path(0).asDouble(), 0.012, "the wins");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"'grouped': false", "'grouped': true, 'runs': 32000", "'update': 'sync'"})
    @Tag("long")
    void onlyAnOpinionThatCannotComeBackHasAnExtinctionTime(String way) {
        String settings = "'q': 1, 'noise': '0.2/0.3/0', 'init': " + Arrays.toString(START);
        for (Shape shape : List.of(new Shape(CYCLES, true, true), new Shape(ALL, false, false))) {
            double exact = Ask.values(
                            "extinction-time", graph(shape), settings + (way.contains("sync") ? ", " + way : ""))
                    .path("mean")
                    .asDouble();
            for (Engine engine : Lab.ENGINES) {
                Table runs = run(graph(shape), settings + ", 'runs': 2048, 'times': [150], " + way, engine)
                        .runs();
                assertThat(runs.values("extinct_opinions")).containsOnly(List.of(2));
                assertThat(runs.values("consensus_time")).containsOnlyNulls();
                Estimate.ofGroups(runs.doubles("first_extinction_time"))
                        .assertIs(exact, 0.05 * exact, "the extinction time");
            }
        }
    }

    @Test
    void theRateEquationsFollowALargeCompleteGraph() {
        String activities = IntStream.range(0, 1500)
                .mapToObj(node -> node % 3 == 0 ? "3" : "0.5")
                .toList()
                .toString();
        for (String model : List.of(
                BILINGUALS + ", 'zealots': 'fractions:0.1,0'",
                "'strength': '1/2/0.5', 'noise': '0.1/0/0.2', 'activity': " + activities)) {
            GraphSpec graph = GraphSpec.parse("complete:n=1500");
            String settings = "'q': 1.3, 'init': 'fractions:0.5,0.3,0.2', 'times': [1], " + model;
            Frame theory = Ask.curve("dynamics", graph, settings);
            Table mean = run(graph, settings + ", 'runs': 128, 'grouped': true", Lab.CPU)
                    .mean();
            for (String column : List.of("x_0", "x_1", "x_2")) {
                // The error of the mean is 0.002, and the correction for finite N is smaller.
                assertThat(mean.doubles(column)[0]).as(column).isCloseTo(theory.doubles(column)[0], within(0.01));
            }
        }
    }

    @Test
    void everyRuleHasChancesToWin() {
        GraphSpec complete = GraphSpec.parse("complete:n=5");
        String settings = "'rule': 'no-repetition', 'q': 2, 'init': 'counts:3,2'";
        for (GraphSpec graph : List.of(complete, graph(new Shape(CYCLES, false, false)))) {
            double wins =
                    Ask.values("wins", graph, settings).path("wins").path(0).asDouble();
            assertThat(Ask.values("consensus-time", graph, settings)
                            .path("wins")
                            .path(0)
                            .asDouble())
                    .isEqualTo(wins);
            Estimate.share(
                            run(graph, settings + ", 't_max': 500", Lab.CPU)
                                    .runs()
                                    .doubles("winner"),
                            winner -> winner == 0)
                    .assertIs(wins, 0.005, "the wins");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        'q': 1, 'strength': '1/2/3', 'opinions': 2                          | `strength` has 3 numbers, but with 2 opinions
        'q': 1, 'strength': 0.5                                             | a number for each opinion
        'q': 1, 'strength': [[0, 1], [1]]                                   | row 1 has 1 number
        'q': 1, 'strength': [[0, -1], [1, 0]]                               | `strength` from opinion 0 to 1 must be
        'q': 1, 'noise': '0.1/nan', 't_max': 1                              | must be a number, not 'nan'
        'q': 1, 'strength': '0/0'                                           | Every rate is 0
        'q': 1, 'strength': '1/1', 'transitions': [{'from': 0, 'to': 1}]    | takes the place of
        'q': 1, 'transitions': [{'from': 0, 'to': 1, 'rate': 1}]            | Number 0 of `transitions`: 'rate' is none of
        'q': 1, 'transitions': [{'from': 0, 'to': 0}]                       | both 0
        'q': 1, 'transitions': [{'from': 0, 'to': 1}, {'from': 0, 'to': 1}] | Number 1 of `transitions`: the change from 0 to 1 is listed twice
        'q': 1, 'transitions': [{'from': 0, 'to': 3}], 'opinions': 3        | names the opinion 3
        'q': 1, 'transitions': [{'from': 0, 'to': 1}, {'from': 2, 'to': 1}] | neither of the opinions 0 and 2
        'q': 1, 'strength': '0/1/0/0/0/1/1/0/0'                             | none beats all the others
        'q': 1, 'noise': '0.1/0.2'                                          | no run ever ends
        'q': 1, 'noise': '0/0.1/0/0.1/0/0/0/0/0'                            | can go on leaving the opinion 0
        'q': 1, 'strength': '0/1', 'zealots': [1]                           | the zealots' opinion cannot win
        'q': 1, 'activity': [1, 1, 0, 1, 1]                                 | the node '2' has the `activity` 0
        'q': 1, 'activity': [1, 2]                                          | lists 2 nodes, but the graph has 5
        'q': 1, 'activity': {'0': 1, '9': 2}                                | names the node '9'
        'q': 1, 'activity': {'0': 1}                                        | no value for the node '1'
        'q': 1, 'activity': [1, 1, -1, 1, 1]                                | of the node '2' must be
        'q': 2, 'rule': 'no-repetition', 't_max': 1                         | cannot go with `weights`
        """)
    void whatCannotBeSimulatedIsRefusedWithTheCause(String settings, String message) {
        assertThatThrownBy(() -> run(graph(new Shape(CYCLES, true, true)), settings, Lab.CPU))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        0 2 1/1 2 1       | 'q': 1                     | 2 parts of this directed graph listen to nobody
        0 1 1/1 2 1       | 'q': 1, 'zealots': [0, 1]  | can keep an opinion that never wins
        0 1 1/1 2 1/2 0 1 | 'q': 1, 'update': 'sync'   | a periodic part of the graph can blink
        0 1 1/1 2 1/2 0 1 | 'q': 1, 'update': 'sync', 'strength': '2/2' | some changes are certain
        """)
    void aDirectedGraphThatMayNeverAgreeNeedsAnEnd(String edges, String settings, String message) {
        GraphSpec graph = graph(new Shape(edges, true, false));
        assertThatThrownBy(() -> run(graph, settings, Lab.CPU)).hasMessageContainingAll(message, "`t_max`");
        assertThat(run(graph, settings + ", 't_max': 3", Lab.CPU).runs().rows()).isPositive();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        plateau        | false | 'q': 1, 'strength': '1/2'                                   | `strength`
        plateau        | true  | 'q': 1                                                      | `directed`
        pair-constants | true  | 'q': null                                                   | `directed`
        dynamics       | true  | 'q': 1, 'times': [1], 'method': 'mean-field'                | `directed`
        dynamics       | false | 'q': 1, 'times': [1], 'activity': 'degree:1'                | `activity`
        dynamics       | false | 'q': 1, 'times': [1], 'activity': 'degree:1', 'method': 'mean-field' | only for the complete graph
        consensus-time | false | 'q': 2, 'strength': '1/2', 'method': 'hpa'                  | `strength`
        wins           | false | 'q': 1, 'strength': '1/2', 'method': 'conserved'            | `strength`
        wins           | false | 'q': 2, 'method': 'conserved'                               | only for q = 1
        """)
    void aTheoryNeverAnswersForThePlainModelInstead(String topic, boolean directed, String settings, String message) {
        assertThatThrownBy(() -> Ask.values(topic, graph(new Shape(CYCLES, directed, false)), settings))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
