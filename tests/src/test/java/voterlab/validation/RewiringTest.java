package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.Simulation;
import voterlab.engine.Engine;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.GraphInfo;
import voterlab.input.InputException;
import voterlab.model.Experiment;
import voterlab.results.Result;
import voterlab.results.RunStates;
import voterlab.results.Table;

/** Networks whose links move, against exact values and against a master equation of the test's own. */
class RewiringTest {
    private static final List<Engine> ENGINES = List.of(Lab.EVENTS, Lab.REFERENCE);
    private static final int NODES = 4;
    private static final List<int[]> PAIRS = List.of(
            new int[] {0, 1}, new int[] {1, 2}, new int[] {2, 3}, new int[] {0, 2}, new int[] {0, 3}, new int[] {1, 3});

    @TempDir
    Path folder;

    static List<JsonNode> knownCases() {
        return Lab.thinned(Lab.exactValues("rewiring").stream());
    }

    @ParameterizedTest
    @MethodSource("knownCases")
    @Tag("long")
    void theKnownValuesHold(JsonNode exact) {
        Lab lab = new Lab(folder);
        GraphSpec graph = lab.graph(exact);
        String model = ((ObjectNode) exact)
                .deepCopy()
                .retain("init", "q", "rewire", "rewire_to", "activity")
                .toString()
                .replaceAll("^.|.$", "");
        double time = exact.path("consensus_time_mean").asDouble();
        double[] rho = {
            exact.path("rho").path("0.5").asDouble(),
            exact.path("rho").path("2").asDouble()
        };

        for (Engine engine : ENGINES) {
            Result result = lab.run(
                    graph,
                    model + ", 'times': [0.5, 2], 't_max': 'inf', 'runs': " + (engine == Lab.EVENTS ? 40_000 : 8000),
                    engine);
            IntStream.of(0, 1)
                    .forEach(row -> Estimate.at(result.mean(), "rho", row).assertIs(rho[row], 0.004, "rho"));
            Estimate.mean(result.runs().doubles("consensus_time")).assertIs(time, 0.02 * time, "the time");
            Estimate.mean(result.runs().doubles("components"))
                    .assertIs(exact.path("components_mean").asDouble(), 0.01, "the components");
        }
        assertThat(Ask.curve("dynamics", graph, model + ", 'times': [0.5, 2], 'method': 'exact'")
                        .doubles("rho"))
                .containsExactly(rho, within(1e-8));
        JsonNode solved = Ask.values("consensus-time", graph, model);
        assertThat(solved.path("mean").asDouble()).isCloseTo(time, within(1e-8));
        assertThat(solved.path("components").asDouble())
                .isCloseTo(exact.path("components_mean").asDouble(), within(1e-8));
    }

    /** A state is each node's, and then 1 for each pair that is linked. */
    private static int linkOf(int one, int other) {
        return NODES
                + IntStream.range(0, PAIRS.size())
                        .filter(i -> PAIRS.get(i)[0] == Math.min(one, other) && PAIRS.get(i)[1] == Math.max(one, other))
                        .findAny()
                        .orElseThrow();
    }

    private static List<Integer> around(List<Integer> state, int node) {
        return IntStream.range(0, NODES)
                .filter(other -> other != node && state.get(linkOf(node, other)) == 1)
                .boxed()
                .toList();
    }

    /** The imitation term, from the neighbours who show each opinion. */
    private interface Pull {
        double of(int node, int to, double[] holders, int k);
    }

    private record Case(String settings, String target, List<Integer> shows, double noise, Pull pull) {
        int opinion(List<Integer> state, int node) {
            return shows.get(state.get(node));
        }

        Map<List<Integer>, Double> moves(List<Integer> state) {
            Map<List<Integer>, Double> moves = new HashMap<>();
            for (int i = 0; i < NODES; i++) {
                int node = i;
                List<Integer> near = around(state, node);
                double[] holders = new double[3];
                near.forEach(other -> holders[opinion(state, other)]++);
                List<Integer> partners = IntStream.range(0, NODES)
                        .boxed()
                        .filter(other -> other != node && !near.contains(other))
                        .filter(other -> target.equals("random")
                                || (target.equals("same") && opinion(state, other) == opinion(state, node))
                                || (target.equals("friends") && !Collections.disjoint(near, around(state, other))))
                        .toList();
                for (int to = 0; to < shows.size(); to++) {
                    int shown = shows.get(to);
                    double rate = near.isEmpty() || to == state.get(node) ? 0 : pull.of(node, to, holders, near.size());
                    double cutting = shown == opinion(state, node) ? 0 : 0.4 * rate;
                    moves.merge(PlainChain.with(state, node, to), rate - cutting + noise, Double::sum);
                    for (int former : near.stream()
                            .filter(other -> opinion(state, other) == shown)
                            .toList()) {
                        List<Integer> cut = PlainChain.with(state, linkOf(node, former), 0);
                        List<List<Integer>> ends = target.equals("none")
                                ? List.of(cut)
                                : partners.stream()
                                        .map(other -> PlainChain.with(cut, linkOf(node, other), 1))
                                        .toList();
                        ends.forEach(end -> moves.merge(end, cutting / holders[shown] / ends.size(), Double::sum));
                    }
                }
            }
            moves.values().removeIf(rate -> rate == 0);
            return moves;
        }

        double rho(List<Integer> state) {
            return PAIRS.stream()
                    .filter(pair -> state.get(linkOf(pair[0], pair[1])) == 1)
                    .mapToDouble(pair -> opinion(state, pair[0]) == opinion(state, pair[1]) ? 0 : 1)
                    .average()
                    .orElse(0);
        }
    }

    static Stream<Case> cases() {
        List<Integer> three = List.of(0, 1, 2);
        return Stream.of(
                new Case("'q': 0.6, 'noise': 0.1", "same", three, 0.1, (_, to, n, k) -> Math.pow(n[to] / k, 0.6)),
                new Case(
                        "'q': 2, 'noise': 0.05, 'strength': '1/0.5/2'",
                        "none",
                        three,
                        0.05,
                        (_, to, n, k) -> new double[] {1, 0.5, 2}[to] * Math.pow(n[to] / k, 2)),
                new Case(
                        "'q': 1, 'zealots': {'2': 2}, 'activity': 'degree:2'",
                        "random",
                        three,
                        0,
                        (node, to, n, k) -> node == 2 ? 0 : n[to] * k),
                new Case(
                        "'rule': 'potts:0.8'",
                        "friends",
                        three,
                        0,
                        (_, to, n, _) -> Math.exp(0.8 * n[to])
                                / Arrays.stream(n)
                                        .map(count -> Math.exp(0.8 * count))
                                        .sum()),
                new Case(
                        "'q': 1.5, 'shows': '0/1/0', 'noise': 0.1",
                        "same",
                        List.of(0, 1, 0),
                        0.1,
                        (_, to, n, k) -> Math.pow(n[to % 2] / k, 1.5)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    @Tag("long")
    void threeStatesFollowAMasterEquationOverGraphsAndOpinions(Case model) {
        Lab lab = new Lab(folder);
        GraphSpec graph = lab.graph("0 1/1 2/2 3/0 2");
        String settings = model.settings + ", 'init': [0, 1, 2, 1], 'rewire': 0.4, 'times': [0.5, 3], 'rewire_to': '"
                + model.target + "'";
        PlainChain chain = new PlainChain(model::moves, 0);
        Map<List<Integer>, Double> start = Map.of(List.of(0, 1, 2, 1, 1, 1, 1, 1, 0, 0), 1.0);
        List<Map<List<Integer>, Double>> chances = List.of(chain.after(start, 0.5), chain.after(start, 3));
        double[] rho = chances.stream()
                .mapToDouble(now -> PlainChain.mean(now, model::rho))
                .toArray();

        for (Engine engine : ENGINES) {
            Result result =
                    lab.run(graph, settings + ", 'runs': 12000, 'final_states': true, 'trajectories': true", engine);
            IntStream.of(0, 1)
                    .forEach(row -> Estimate.at(result.mean(), "rho", row).assertIs(rho[row], 0.004, "rho"));
            Estimate.at(result.mean(), "m", 1)
                    .assertIs(
                            PlainChain.mean(
                                    chances.getLast(),
                                    state -> IntStream.range(0, NODES)
                                            .mapToDouble(
                                                    node -> new double[] {1, -1, 0}[model.opinion(state, node)] / NODES)
                                            .sum()),
                            0.01,
                            "m");
            Estimate.mean(result.finalEdges().orElseThrow().values("ends").stream()
                            .mapToDouble(ends -> Collections.frequency((List<?>) Objects.requireNonNull(ends), 3))
                            .toArray())
                    .assertIs(
                            PlainChain.mean(
                                    chances.getLast(), state -> around(state, 3).size()),
                            0.01,
                            "the degree of a node");
            assertThat(Estimate.mean(result.trajectories().orElseThrow().doubles("rho"))
                            .value())
                    .isCloseTo(Estimate.mean(result.mean().doubles("rho")).value(), within(1e-12));
        }
        assertThat(Ask.curve("dynamics", graph, settings + ", 'method': 'exact'")
                        .doubles("rho"))
                .containsExactly(rho, within(1e-8));
    }

    /** So many events take the engine back and forth between its two ways to pick a node. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "'q': 2, 'rewire': 0.5, 'noise': 0.002, 'opinions': 3, 'times': [3, 80]",
                "'q': 1, 'rewire': 0.7, 'rewire_to': 'friends', 'activity': 'degree:1.5', 'times': [0.5, 6]",
                "'q': 0.7, 'rewire': 0.3, 'rewire_to': 'random', 'ageing': 'inverse:b=1,c=1', 'types': 'counts:10,20', 'zealots': [2, 1], 'times': [3, 100]"
            })
    @Tag("long")
    void longerRunsAgreeWithTheReferenceEngine(String settings) {
        GraphSpec graph = GraphSpec.parse("ba:n=30,k=4,seed=1");
        Table ours = new Lab(folder)
                .run(graph, settings + ", 'runs': 8000", Lab.EVENTS)
                .mean();
        Table plain = new Lab(folder)
                .run(graph, settings + ", 'runs': 1500", Lab.REFERENCE)
                .mean();

        for (int row = 0; row < 2; row++) {
            Estimate.at(ours, "rho", row).assertIs(Estimate.at(plain, "rho", row), 0.005, "rho");
            Estimate.at(ours, "order", row).assertIs(Estimate.at(plain, "order", row), 0.012, "order");
        }
    }

    @Test
    void theGraphStaysSimpleWhenNearlyAllPartnersAreTaken() {
        for (String target : List.of("same", "random", "friends")) {
            Result result = new Lab(folder)
                    .run(
                            GraphSpec.parse("er:n=60,k=57,seed=1"),
                            "'q': 1, 'rewire': 0.9, 'runs': 3, 't_max': 30, 'final_states': true, 'rewire_to': '"
                                    + target + "'",
                            Lab.EVENTS);
            GraphInfo last = new RunStates(result, 2).finalGraph().build(0).info();

            assertThat(last.edges()).isEqualTo(result.graphInfo().path("edges").asLong());
            assertThat(last.selfLoopsDropped() + last.repeatedEdgesDropped()).isZero();
            assertThat(last.components())
                    .isEqualTo(result.runs().values("components").get(2));
        }
    }

    @Test
    void thePairApproximationHasItsClosedFormsAtQOne() {
        String regular = "'degrees': 'regular:k=4', 'q': 1";

        assertThat(Ask.plateau(regular + ", 'rewire': 0.2")).isCloseTo((0.8 * 3 - 1) / (2 * 0.8 * 3), within(1e-12));
        assertThat(Ask.column("dynamics", regular + ", 'rewire': 0.2, 'times': [200]", "rho")[0])
                .isCloseTo((0.8 * 3 - 1) / (2 * 0.8 * 3), within(1e-9));
        assertThat(Ask.value("fragmentation", regular, "rewire")).isCloseTo(2 / 3.0, within(1e-7));
        assertThat(Ask.value("fragmentation", regular + ", 'method': 'ldpa'", "rewire"))
                .isCloseTo(2 / 3.0, within(1e-12));
        assertThat(Ask.value("fragmentation", regular + ", 'rewire_to': 'random'", "rewire"))
                .isCloseTo(0.8, within(1e-7));
        String random = "'degrees': 'poisson:k=8', 'q': 0.5, 'opinions': 3, 'rewire': 0.5, 'rewire_to': 'random'";
        assertThat(Ask.column("dynamics", random + ", 'times': [300]", "rho")[0])
                .isCloseTo(Ask.plateau(random), within(1e-8));
    }

    @Test
    void theSummaryTellsOfTheNetworkAndOfTheGroupsThatWereNotMade() {
        Result result =
                new Lab(folder).run(GraphSpec.parse("rr:n=200,k=4"), "'q': 1, 'rewire': 0.8, 'grouped': true", Lab.CPU);

        assertThat(result.engine()).isEqualTo("events");
        assertThat(result.runs().columns()).doesNotContain("group");
        assertThat(result.summary())
                .contains("grouped changes nothing", "split by opinion = 1\n", "fragments above rewire = 0.667");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'q': 1, 'rewire': 1.5                        | a chance from 0 to 1
            'q': 1, 'rewire': 1                          | can freeze
            'q': 1, 'rewire_to': 'same'                  | needs `rewire`
            'q': 1, 'rewire': 0.1, 'rewire_to': 'foes'   | same, random, friends or none
            'q': 1, 'rewire': 0.1, 'update': 'sync'      | needs async
            'q': 1, 'rewire': 0.1, 'zealots': [1, 1]     | Give `t_max`
            'q': 0.5, 'rewire': 0.1                      | in effect never end
            'q': 1, 'ageing': 'inverse:b=1,c=1'          | falls to 0
            'q': 1, 'ageing': [0, 0, 0.5, 1]             | favour the rarer opinion
            'q': 1, 'noise': 0.1, 'until': 'm>=0.5'      | when `until` will hold
            'q': 1, 'ageing': 'inverse:b=1,c=0'          | above 0
            'q': 1, 'ageing': 'linear'                   | a factor for each whole age
            'q': 1, 'ageing': [1, -1]                    | from 0 up
            'q': 1, 'ageing': [0, 0], 't_max': 1         | Every rate is 0
            'q': 1, 'age': 'attempts'                    | needs `ageing`
            'q': 1, 'ageing': [1], 'age': 'attempts', 'noise': 0.1, 't_max': 1 | can add up to 1.1
            'rule': 'plurality', 'opinions': 3, 'update': 'sync', 't_max': 1 | set `engine` to reference
            'rule': 'plurality', 't_max': 1, 'transitions': [{'from': 0, 'to': 1, 'counts': 0}] | no counts of their own
            """)
    void whatMakesNoSenseIsRefusedWithTheCause(String settings, String message) {
        assertThatThrownBy(() -> new Lab(folder).run(GraphSpec.parse("rr:n=1000,k=8"), settings, Lab.CPU))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void directionsWeightsAndDevicesAreRefused() {
        Lab lab = new Lab(folder);
        String settings = "'q': 1, 'rewire': 0.5";

        assertThatThrownBy(() -> lab.run(lab.graph("0 1 1/1 0 2", true, false), settings, Lab.CPU))
                .hasMessageContaining("`directed`");
        assertThatThrownBy(() -> lab.run(lab.graph("0 1 1/1 2 2", false, true), settings, Lab.CPU))
                .hasMessageContaining("`weights`");
        assertThatThrownBy(() -> Simulation.of(Experiment.builder(GraphSpec.parse("ring:n=9"), 1)
                                .rewire(0.5)
                                .build())
                        .engine("tornado")
                        .writeTo(folder))
                .hasMessageContainingAll("`rewire`", "lockstep");
    }
}
