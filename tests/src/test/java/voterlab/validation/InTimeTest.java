package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import voterlab.campaign.Replay;
import voterlab.engine.Engine;
import voterlab.engine.choice.EngineChoice;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.progress.Monitor;
import voterlab.results.Result;

/** Rates that change, runs that go on or stop, and the measurements on request, against a master equation of the test's own. */
@Tag("long")
class InTimeTest {
    private static final int NODES = 4;
    private static final double DT = 0.25;

    /** In the second, node 3 has no edge. */
    private static final Map<String, List<List<Integer>>> GRAPHS = Map.of(
            "0 1/1 2/2 3/0 2", List.of(List.of(1, 2), List.of(0, 2), List.of(0, 1, 3), List.of(2)),
            "0 1/1 2/3 3", List.of(List.of(1), List.of(0, 2), List.of(1), List.of()),
            "complete:n=4", List.of(List.of(1, 2, 3), List.of(0, 2, 3), List.of(0, 1, 3), List.of(0, 1, 2)));

    @TempDir
    Path folder;

    /** A state is each node's own, and then 1 for each node that has changed its opinion. */
    private record Case(String graph, List<Integer> shows, double dt) {
        List<Integer> init() {
            return List.of(0, 1, shows.size() - 1, 0);
        }

        Map<List<Integer>, Double> start() {
            return Map.of(
                    Stream.concat(init().stream(), Collections.nCopies(NODES, 0).stream())
                            .toList(),
                    1.0);
        }

        List<Integer> near(int node) {
            return Objects.requireNonNull(GRAPHS.get(graph)).get(node);
        }

        int opinion(List<Integer> state, int node) {
            return shows.get(state.get(node));
        }

        /** {@code strength} is that of taking up state 1. It stays where it stops. */
        PlainChain chain(double q, double noise, double strength, Predicate<List<Integer>> stops) {
            PlainChain.Rate rate = (state, node, to) -> noise
                    + (near(node).isEmpty()
                            ? 0
                            : (to == 1 ? strength : 1)
                                    * Math.pow(
                                            (double) near(node).stream()
                                                            .filter(other -> opinion(state, other) == shows.get(to))
                                                            .count()
                                                    / near(node).size(),
                                            q));
            return new PlainChain(
                    state -> {
                        Map<List<Integer>, Double> moves = new HashMap<>();
                        PlainChain.movesOfNodes(state, stops.test(state) ? 0 : NODES, shows.size(), rate, dt)
                                .forEach((next, value) -> {
                                    List<Integer> marked = new ArrayList<>(next);
                                    IntStream.range(0, NODES)
                                            .filter(node -> opinion(next, node) != opinion(state, node))
                                            .forEach(node -> marked.set(NODES + node, 1));
                                    moves.put(marked, value);
                                });
                        return moves;
                    },
                    dt);
        }

        double share(IntPredicate which) {
            return (double) IntStream.range(0, NODES).filter(which).count() / NODES;
        }

        double rho(List<Integer> state) {
            return IntStream.range(0, NODES)
                    .flatMap(node -> near(node).stream()
                            .mapToInt(other -> opinion(state, other) == opinion(state, node) ? 0 : 1))
                    .average()
                    .orElseThrow();
        }

        /** By node, the first of its domain. */
        List<Integer> domains(List<Integer> state) {
            List<Integer> first = new ArrayList<>(List.of(0, 1, 2, 3));
            for (int step = 0; step < NODES * NODES; step++) {
                int node = step % NODES;
                near(node).stream()
                        .filter(other -> opinion(state, other) == opinion(state, node))
                        .forEach(other -> first.set(node, Math.min(first.get(node), first.get(other))));
            }
            return first;
        }

        String settings() {
            return "'shows': " + (Set.copyOf(shows).size() < shows.size() ? shows : null)
                    + (dt > 0 ? ", 'update': 'sync', 'dt': " + dt : "");
        }

        /** Settings and an engine for each way that takes it. */
        Map<String, Engine> ways() {
            Map<String, Engine> ways = new TreeMap<>(Map.of(
                    "'runs': 12800",
                    Lab.CPU,
                    "'runs': 76800, 'grouped': true",
                    Lab.CPU,
                    "'runs': 9600",
                    Lab.REFERENCE));
            if (dt == 0) {
                ways.put("'runs': 12864", Lab.EVENTS);
            }
            return ways;
        }
    }

    static Stream<Case> cases() {
        return GRAPHS.keySet().stream()
                .sorted()
                .flatMap(graph -> Stream.of(List.of(0, 1), List.of(0, 1, 2), List.of(0, 1, 0))
                        .flatMap(shows -> Stream.of(0.0, DT).map(dt -> new Case(graph, shows, dt))));
    }

    /** Each graph and each way of showing states still comes with both updates. */
    static Stream<Case> halfOfTheCases() {
        List<Case> all = cases().toList();
        return IntStream.range(0, all.size())
                .filter(i -> i % 4 == 0 || i % 4 == 3)
                .mapToObj(all::get);
    }

    private Result run(Case model, String settings, Engine engine) {
        Lab lab = new Lab(folder);
        return lab.run(
                lab.graph(model.graph), model.settings() + ", 'init': " + model.init() + ", " + settings, engine);
    }

    private static void assertMean(
            Result result,
            String column,
            int row,
            Map<List<Integer>, Double> chances,
            ToDoubleFunction<List<Integer>> value,
            String way) {
        Estimate.at(result.mean(), column, row)
                .assertIs(
                        PlainChain.mean(chances, value),
                        column.equals("domains") ? 0.025 : 0.012,
                        way + ": " + column + " in row " + row);
    }

    /** There is no noise at first, then some, and then none again, so only then can a run end. */
    @ParameterizedTest
    @MethodSource("cases")
    void changesFollowTheMasterEquationAndSoDoTheMeasurements(Case model) {
        String strength = "'" + String.join("/", List.of("1", "0.5", "1").subList(0, model.shows.size())) + "'";
        String changes =
                "'q': 0.7, 'times': [0.5, 1, 2, 2.5], 't_max': 300, 'changes': [{'t': 0.5, 'q': 2, 'noise': 0.2}, {'t': 1.5, 'noise': 0, 'strength': "
                        + strength + "}]";
        PlainChain second = model.chain(2, 0.2, 1, _ -> false);
        PlainChain third = model.chain(2, 0, 0.5, _ -> false);
        Map<List<Integer>, Double> first = model.chain(0.7, 0, 1, _ -> false).after(model.start(), 0.5);
        Map<List<Integer>, Double> quiet = second.after(first, 1);
        List<Map<List<Integer>, Double>> chances =
                List.of(first, second.after(first, 0.5), third.after(quiet, 0.5), third.after(quiet, 1));
        double time = 1.5 + third.untilItStops(quiet, state -> model.rho(state) == 0, 1, _ -> 0);

        model.ways().forEach((way, engine) -> {
            Result plain = run(model, changes + ", " + way, engine);
            Result measured = run(model, changes + ", 'measure': 'persistence,overlap,domains', " + way, engine);
            for (int row = 0; row < chances.size(); row++) {
                assertMean(plain, "rho", row, chances.get(row), model::rho, way);
                assertMean(
                        plain,
                        "m",
                        row,
                        chances.get(row),
                        state -> model.share(node -> model.opinion(state, node) == 0)
                                - model.share(node -> model.opinion(state, node) == 1),
                        way);
                assertMean(
                        measured,
                        "persistence",
                        row,
                        chances.get(row),
                        state -> model.share(node -> state.get(NODES + node) == 0),
                        way);
                assertMean(
                        measured,
                        "overlap",
                        row,
                        chances.get(row),
                        state -> model.share(node -> model.opinion(state, node) == model.opinion(model.init(), node)),
                        way);
                assertMean(
                        measured,
                        "domains",
                        row,
                        chances.get(row),
                        state -> Set.copyOf(model.domains(state)).size(),
                        way);
                assertMean(
                        measured,
                        "largest_domain",
                        row,
                        chances.get(row),
                        state -> IntStream.range(0, NODES)
                                        .map(node -> Collections.frequency(model.domains(state), node))
                                        .max()
                                        .orElseThrow()
                                / 4.0,
                        way);
            }
            Estimate.ofGroups(plain.runs().doubles("consensus_time"))
                    .assertIs(time, 0.05, way + ": the consensus time");
            assertThat(plain.mean().doubles("noise")).containsExactly(0, 0.2, 0, 0);
            assertThat(plain.mean().doubles("strength_1")).containsExactly(1, 1, 0.5, 0.5);
            assertThat(plain.stationary()).isEmpty();
        });
    }

    @ParameterizedTest
    @MethodSource("halfOfTheCases")
    void aRunInTwoPartsHasTheLawOfOneEvenWithTheSameSeed(Case model) {
        Map<List<Integer>, Double> chances =
                model.chain(0.7, 0.1, 1, _ -> false).after(model.start(), 1.5);
        Lab lab = new Lab(folder);
        GraphSpec graph = lab.graph(model.graph);
        String settings = model.settings() + ", 'q': 0.7, 'noise': 0.1, 'times': [0, 0.75], 'final_states': true, ";
        String counts = IntStream.range(0, model.shows.size())
                .mapToObj(own -> "" + Collections.frequency(model.init(), own))
                .collect(Collectors.joining(",", "'counts:", "'"));

        model.ways().forEach((way, engine) -> {
            Result early = lab.run(
                    graph, settings + way + ", 'init': " + (graph.isComplete() ? counts : model.init()), engine);
            Result late = lab.run(graph, settings + way + ", 'init': '" + early.folder() + "'", engine);

            assertThat(late.mean().doubles("rho")[0]).isEqualTo(early.mean().doubles("rho")[1]);
            assertMean(late, "rho", 1, chances, model::rho, way);
            assertMean(
                    late,
                    "abs_m",
                    1,
                    chances,
                    state -> Math.abs(model.share(node -> model.opinion(state, node) == 0)
                            - model.share(node -> model.opinion(state, node) == 1)),
                    way);
        });
    }

    @ParameterizedTest
    @MethodSource("cases")
    void untilStopsEachRunAtItsFirstPassage(Case model) {
        double bound = model.share(node -> model.opinion(model.init(), node) == 1) + 0.25;
        Predicate<List<Integer>> passed = state -> model.share(node -> model.opinion(state, node) == 1) >= bound;
        PlainChain noisy = model.chain(1.5, 0.3, 1, passed);
        double time = noisy.untilItStops(model.start(), passed, 1, _ -> 0);
        Predicate<List<Integer>> ends = passed.or(state -> model.rho(state) == 0);
        double chance =
                model.chain(1, 0, 1, ends).untilItStops(model.start(), ends, 0, state -> passed.test(state) ? 1 : 0);

        model.ways().forEach((way, engine) -> {
            Result result = run(
                    model,
                    "'q': 1.5, 'noise': 0.3, 'until': 'x_1>=" + bound + "', 'times': [2], 't_max': 2000, " + way,
                    engine);
            Estimate.ofGroups(result.runs().doubles("passage_time")).assertIs(time, 0.025 * time, way);
            assertMean(result, "rho", 0, noisy.after(model.start(), 2), model::rho, way);
            assertThat(result.summary()).contains("0 censored").doesNotContain("stationary", "consensus time");
            Estimate.ofGroups(run(
                                    model,
                                    "'q': 1, 'until': 'x_1 >= " + bound + "', 'times': [0], 't_max': 2000, " + way,
                                    engine)
                            .runs()
                            .doubles("passed"))
                    .assertIs(chance, 0.012, way);
        });
    }

    @Test
    void runsThatGoOnKeepTheirTypesClustersAndOpinions() {
        Lab lab = new Lab(folder);
        GraphSpec graph = GraphSpec.parse("er:n=40,k=5,seed=1");
        Result early = lab.run(
                graph,
                "'q': 1, 'opinions': 3, 'init': 'counts:20,20,0', 'types': 'counts:10,30', 'grouped': true, 'runs': 640, 'times': [2], 'final_states': true",
                Lab.CPU);

        for (Engine engine : List.of(Lab.CPU, Lab.EVENTS)) {
            Result late = lab.run(
                    GraphSpec.parse("ring:n=40"),
                    "'q': 2, 'times': [0, 1], 'final_states': true, 'init': '" + early.folder() + "'",
                    engine);

            assertThat(late.finalStates().orElseThrow().values("type"))
                    .isEqualTo(early.finalStates().orElseThrow().values("type"));
            assertThat(late.byType().orElseThrow().doubles("x_0", 0, 2))
                    .containsExactly(early.byType().orElseThrow().doubles("x_0"));
            assertThat(late.mean().doubles("m_sem")[0]).isCloseTo(early.mean().doubles("m_sem")[0], within(1e-12));
            assertThat(late.mean().columns()).contains("x_2");
            assertThat(Replay.of(late.folder(), new EngineChoice(null, null, OptionalInt.empty()), Monitor.SILENT)
                            .identical())
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'q': 1, 'changes': [{'t': 1, 'q': 2}]                                | Give `t_max`
            'q': 1, 't_max': 3, 'changes': [{'t': 2, 'q': 2}, {'t': 1, 'q': 3}]  | must increase
            'q': 1, 't_max': 3, 'changes': [{'q': 2}]                            | t is missing
            'q': 1, 't_max': 3, 'changes': [{'t': 1}]                            | changes nothing
            'q': 1, 't_max': 3, 'changes': [{'t': 1, 'nois': 2}]                 | 'nois', which is none of
            'q': 1, 't_max': 3, 'changes': [{'t': 1, 'q': -2}]                   | at t = 1: `q` must be
            'q': 1, 't_max': 3, 'changes': [{'t': 1, 'strength': '1/2/3'}]       | needs 2 numbers
            'rule': 'potts:1', 't_max': 3, 'changes': [{'t': 1, 'q': 2}]         | has no effect
            'q': 1, 't_max': 3, 'changes': [{'t': 1, 'rule': 'plurality'}]       | only its parameters
            'q': 1, 'until': 'x_2>=0.5'                                          | numbered from 0 to 1
            'q': 1, 'until': 'x_0>0.5'                                           | >= or <=
            'q': 1, 'until': 'rho<=5'                                            | from 0 to 1
            'q': 1, 'noise': 0.1, 'until': 'm>=0.5'                              | Give `t_max`
            'q': 1, 'measure': 'entropy'                                         | any of persistence
            'q': 1, 'init': [[0, 1, 0, 1], [0, 1]]                               | its row 1 has 2 opinions
            'q': 1, 'init': [[0, 1, 0, 1]], 'runs': 2                            | the starts of 1 run
            'q': 1, 'init': [[0, 1, 0, 1]], 'zealots': [1, 0]                    | that are named
            'q': 1, 'times': 'log:0:10:5'                                        | a first time above 0
            """)
    void whatMakesNoSenseIsRefusedWithTheCause(String settings, String message) {
        assertThatThrownBy(() -> new Lab(folder).run(GraphSpec.parse("ring:n=4"), settings, Lab.CPU))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
