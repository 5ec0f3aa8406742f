package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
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
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.observables.Frame;
import voterlab.results.Result;
import voterlab.results.Table;

/** Types, hidden states and a rule for each transition against a master equation of the test's own, in every family. */
class HiddenStatesTest {
    private static final int NODES = 5;
    private static final double[] TIMES = {0.5, 3};
    private static final double DT = 0.25;

    /** In the second, node 4 has no edge. */
    private static final Map<String, String> GRAPHS = Map.of(
            "kite", "0 1 1/0 2 1/1 2 1/0 3 1/2 3 1/3 4 1",
            "apart", "0 1 1/1 2 1/2 0 1/2 3 1/4 4 1",
            "arcs", "0 1 1/1 2 2/2 3 0.5/3 4 3/4 0 1/0 2 0.4/3 1 4/4 2 2/2 0 1",
            "complete", "0 1 1/0 2 1/0 3 1/0 4 1/1 2 1/1 3 1/1 4 1/2 3 1/2 4 1/3 4 1");

    @TempDir
    Path folder;

    /** The rate of a change for a node of a type, from the shares of the states around it. */
    private interface Formula {
        double of(int node, int type, int from, int to, double[] x);
    }

    /** @param types by node; they are shuffled if the settings count them */
    private record Case(
            String name,
            String settings,
            List<Integer> shows,
            List<Integer> init,
            List<Integer> types,
            Formula formula) {
        @Override
        public String toString() {
            return name;
        }

        int opinion(List<Integer> state, int node) {
            return shows.get(state.get(node));
        }
    }

    private static String row(int from, int to, String more) {
        return "{'from': " + from + ", 'to': " + to + more + "}";
    }

    static final String PARTISANS = "'q': 1, 'transitions': "
            + List.of(
                    row(1, 0, ", 'type': 0, 'strength': 0.7"),
                    row(0, 1, ", 'type': 0, 'strength': 0.3"),
                    row(1, 0, ", 'type': 1, 'strength': 0.3"),
                    row(0, 1, ", 'type': 1, 'strength': 0.7"));

    private static List<Case> models() {
        List<Integer> alike = List.of(0, 0, 0, 0, 0);
        List<Integer> start = List.of(0, 1, 0, 1, 1);
        return List.of(
                new Case(
                        "partisans",
                        PARTISANS + ", 'types': 'counts:2,3'",
                        List.of(0, 1),
                        start,
                        List.of(0, 0, 1, 1, 1),
                        (_, type, _, to, x) -> (to == type ? 0.7 : 0.3) * x[to]),
                new Case(
                        "a rule for one of three types, and a zealot",
                        "'q': 2, 'types': ['b', 'a', 'c', 'a', 'b'], 'zealots': {'1': 1}, 'transitions': "
                                + List.of(
                                        row(0, 1, ""),
                                        row(1, 0, ""),
                                        row(0, 1, ", 'type': 'b', 'q': 0.5"),
                                        row(1, 0, ", 'type': 'b', 'rule': 'threshold:0.6', 'strength': 0.5")),
                        List.of(0, 1),
                        start,
                        List.of(1, 0, 2, 0, 1),
                        (node, type, _, to, x) -> node == 1
                                ? 0
                                : type != 1 ? x[to] * x[to] : to == 1 ? Math.sqrt(x[1]) : x[0] >= 0.6 - 1e-9 ? 0.5 : 0),
                new Case(
                        "confident voters",
                        "'q': 1, 'shows': '0/1/0/1', 'transitions': "
                                + List.of(
                                        row(0, 2, ", 'counts': '1/3'"),
                                        row(1, 3, ", 'counts': '0/2'"),
                                        row(2, 1, ""),
                                        row(3, 0, ", 'q': 1.5"),
                                        row(2, 0, ", 'strength': 0.5"),
                                        row(3, 1, ", 'strength': 0.5, 'noise': 0.1")),
                        List.of(0, 1, 0, 1),
                        List.of(0, 3, 2, 1, 3),
                        alike,
                        (_, _, from, to, x) -> switch (10 * from + to) {
                            case 2, 21 -> x[1] + x[3];
                            case 13 -> x[0] + x[2];
                            case 30 -> Math.pow(x[0] + x[2], 1.5);
                            case 20 -> 0.5 * (x[0] + x[2]);
                            case 31 -> 0.5 * (x[1] + x[3]) + 0.1;
                            default -> 0;
                        }),
                new Case(
                        "a private view that may come out",
                        "'q': 1, 'shows': [1, 0, 0], 'transitions': "
                                + List.of(
                                        row(0, 1, ""),
                                        row(1, 2, ", 'counts': 0"),
                                        row(2, 0, ", 'counts': '0/1/2', 'strength': 0.6"),
                                        row(2, 1, ", 'strength': 0.4")),
                        List.of(1, 0, 0),
                        List.of(1, 0, 2, 1, 2),
                        alike,
                        (_, _, from, to, x) -> switch (10 * from + to) {
                            case 1 -> x[1] + x[2];
                            case 12 -> x[0];
                            case 20 -> 0.6 * (x[0] + x[1] + x[2]);
                            case 21 -> 0.4 * (x[1] + x[2]);
                            default -> 0;
                        }),
                new Case(
                        "three opinions of four states, in types that only group",
                        "'q': 1.5, 'shows': '2/0/1/2', 'strength': '0.5/1/1/0.3', 'types': [7, 7, 9, 9, 9]",
                        List.of(2, 0, 1, 2),
                        List.of(0, 1, 2, 3, 1),
                        List.of(0, 0, 1, 1, 1),
                        (_, _, _, to, x) ->
                                new double[] {0.5, 1, 1, 0.3}[to] * Math.pow(to % 3 == 0 ? x[0] + x[3] : x[to], 1.5)),
                new Case(
                        "random types that only group",
                        "'q': 0.7, 'types': 'counts:1,4'",
                        List.of(0, 1),
                        start,
                        List.of(0, 1, 1, 1, 1),
                        (_, _, _, to, x) -> Math.pow(x[to], 0.7)));
    }

    static Stream<Arguments> cases() {
        return models().stream()
                .flatMap(model -> GRAPHS.keySet().stream()
                        .sorted()
                        .flatMap(graph -> Stream.of(0.0, DT).map(dt -> Arguments.of(model, graph, dt))));
    }

    static Stream<Arguments> someCases() {
        return Stream.of(
                Arguments.of(models().get(0), "kite", DT),
                Arguments.of(models().get(1), "complete", 0.0),
                Arguments.of(models().get(3), "apart", 0.0));
    }

    /** By listener. */
    private static double[][] weights(String graph) {
        double[][] heard = new double[NODES][NODES];
        for (String edge : Objects.requireNonNull(GRAPHS.get(graph)).split("/", -1)) {
            double[] row = Stream.of(edge.split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            heard[(int) row[1]][(int) row[0]] = row[0] == row[1] ? 0 : row[2];
            heard[(int) row[0]][(int) row[1]] += graph.equals("arcs") || row[0] == row[1] ? 0 : row[2];
        }
        return heard;
    }

    /** A state is each node's own, and then each node's type. */
    private static Map<List<Integer>, Double> start(Case model) {
        List<List<Integer>> starts = new ArrayList<>();
        for (int number = 0; number < 1 << NODES; number++) {
            int bits = number;
            List<Integer> types = IntStream.range(0, NODES)
                    .mapToObj(node -> (bits >> node) & 1)
                    .toList();
            if (model.settings.contains("'counts:")
                    ? Collections.frequency(types, 0) == Collections.frequency(model.types, 0)
                    : number == 0) {
                starts.add(Stream.concat(model.init.stream(), (number == 0 ? model.types : types).stream())
                        .toList());
            }
        }
        return starts.stream().collect(Collectors.toMap(state -> state, _ -> 1.0 / starts.size()));
    }

    private static double rho(Case model, double[][] heard, List<Integer> state) {
        return IntStream.range(0, NODES * NODES)
                .filter(pair -> heard[pair / NODES][pair % NODES] > 0)
                .map(pair -> model.opinion(state, pair / NODES) == model.opinion(state, pair % NODES) ? 0 : 1)
                .average()
                .orElseThrow();
    }

    private static double share(IntPredicate among, IntPredicate which) {
        return IntStream.range(0, NODES)
                .filter(among)
                .map(node -> which.test(node) ? 1 : 0)
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @MethodSource("someCases")
    void someFollowTheMasterEquation(Case model, String graph, double dt) {
        everyEngineFollowsTheMasterEquation(model, graph, dt);
    }

    @ParameterizedTest
    @Tag("long")
    @MethodSource("cases")
    void everyEngineFollowsTheMasterEquation(Case model, String name, double dt) {
        double[][] heard = weights(name);
        PlainChain chain = PlainChain.ofNodes(
                NODES,
                model.shows.size(),
                (state, node, to) -> {
                    double[] x = new double[model.shows.size()];
                    double k = Arrays.stream(heard[node]).sum();
                    IntStream.range(0, k > 0 ? NODES : 0)
                            .forEach(other -> x[state.get(other)] += heard[node][other] / k);
                    return model.formula.of(node, state.get(NODES + node), state.get(node), to, x);
                },
                dt);
        Function<List<Integer>, List<Integer>> shown = state -> IntStream.range(0, NODES)
                .mapToObj(node -> model.opinion(state, node))
                .toList();
        Map<List<Integer>, Boolean> known = new HashMap<>();
        Predicate<List<Integer>> hasEnded = state -> known.computeIfAbsent(
                state,
                _ -> rho(model, heard, state) == 0
                        && chain
                                        .reachedFrom(
                                                List.of(state),
                                                next -> !shown.apply(next).equals(shown.apply(state)))
                                        .stream()
                                        .map(shown)
                                        .distinct()
                                        .count()
                                == 1);
        Map<List<Integer>, Double> start = start(model);
        double time = chain.untilItStops(start, hasEnded, 1, _ -> 0);
        double wins = chain.untilItStops(start, hasEnded, 0, state -> model.opinion(state, 0) == 0 ? 1 : 0);

        Lab lab = new Lab(folder);
        GraphSpec graph = name.equals("complete")
                ? lab.graph("complete:n=5")
                : lab.graph(Objects.requireNonNull(GRAPHS.get(name)), name.equals("arcs"), name.equals("arcs"));
        String settings =
                model.settings + ", 'init': " + model.init + (dt > 0 ? ", 'update': 'sync', 'dt': " + dt : "");
        String timed = settings + ", 'times': " + Arrays.toString(TIMES);
        Map<String, Result> results = new TreeMap<>();
        results.put("reference", lab.run(graph, timed + ", 't_max': 2000, 'runs': 4096", Lab.REFERENCE));
        results.put("cpu", lab.run(graph, timed + ", 't_max': 2000, 'runs': 16000", Lab.CPU));
        results.put("grouped", lab.run(graph, timed + ", 't_max': 2000, 'runs': 64000, 'grouped': true", Lab.CPU));
        boolean isSmall = dt == 0 || model.shows.size() < 4;
        Frame theory =
                Ask.curve("dynamics", graph, (isSmall ? timed : "'q': 1, 'times': [0, 1]") + ", 'method': 'exact'");

        for (int sample = 0; sample < TIMES.length; sample++) {
            int row = sample;
            Map<List<Integer>, Double> chances = chain.after(start, TIMES[row]);
            double rho = PlainChain.mean(chances, state -> rho(model, heard, state));
            double surviving = PlainChain.mean(chances, state -> hasEnded.test(state) ? 0 : 1);
            if (isSmall) {
                assertThat(theory.doubles("rho")[row]).isCloseTo(rho, within(1e-8));
                assertThat(theory.doubles("surviving")[row]).isCloseTo(surviving, within(1e-8));
            }
            results.forEach((way, result) -> {
                Estimate.at(result.mean(), "rho", row).assertIs(rho, 0.01, way + " rho");
                Estimate.at(result.mean(), "surviving", row).assertIs(surviving, 0.015, way + " surviving");
                if (model.settings.contains("shows")) {
                    // A share has no error of its own in the table, and that of m is of the same size.
                    new Estimate(
                                    result.mean().doubles("state_2")[row],
                                    Estimate.at(result.mean(), "m", row).error())
                            .assertIs(
                                    PlainChain.mean(chances, state -> share(_ -> true, node -> state.get(node) == 2)),
                                    0.02,
                                    way + " state 2");
                }
                int types =
                        result.byType().isPresent() ? Set.copyOf(model.types).size() : 0;
                for (int type = 0; type < types; type++) {
                    int own = type;
                    double exact = PlainChain.mean(
                            chances,
                            state -> share(
                                    node -> state.get(NODES + node) == own, node -> model.opinion(state, node) == 0));
                    Table table = result.byType().orElseThrow();
                    Estimate.at(table, "x_0", row * types + type).assertIs(exact, 0.015, way + " type " + type);
                    if (isSmall) {
                        assertThat(theory.doubles("x_0_" + table.values("type").get(type))[row])
                                .isCloseTo(exact, within(1e-8));
                    }
                }
            });
        }
        results.forEach((way, result) -> {
            Estimate.ofGroups(result.runs().doubles("consensus_time"))
                    .assertIs(time, 0.04 * time, way + " consensus time");
            Estimate.ofGroups(Arrays.stream(result.runs().doubles("winner"))
                            .map(winner -> winner == 0 ? 1 : 0)
                            .toArray())
                    .assertIs(wins, 0.015, way + " wins");
        });
        if (isSmall) {
            assertThat(Ask.values("consensus-time", graph, settings)
                            .path("mean")
                            .asDouble())
                    .isCloseTo(time, within(1e-6));
        }
    }

    @Test
    void partisansAgreeInTheExactTimeAndAtLargeNKeepToTheirSides() {
        String model = PARTISANS.replace("0.7", "0.6").replace("0.3", "0.4") + ", 'types': 'fractions:0.5,0.5'";
        GraphSpec small = GraphSpec.parse("complete:n=40");
        double exact = Ask.values("consensus-time", small, model).path("mean").asDouble();
        Result result = new Lab(folder).run(small, model + ", 'runs': 3000", Lab.CPU);

        Estimate.mean(result.runs().doubles("consensus_time")).assertIs(exact, 0.025 * exact, "the consensus time");
        assertThat(result.summary()).contains("0 censored");

        GraphSpec large = GraphSpec.parse("complete:n=20000");
        Table byType = new Lab(folder)
                .run(large, model + ", 'times': [30], 'runs': 40", Lab.CPU)
                .byType()
                .orElseThrow();
        Estimate.at(byType, "x_0", 0).assertIs(0.6, 0.004, "the share on its own side");
        Estimate.at(byType, "x_1", 1).assertIs(0.6, 0.004, "the share on its own side");
        assertThat(Ask.curve("dynamics", large, model + ", 'times': [60]").doubles("x_1_1")[0])
                .isCloseTo(0.6, within(1e-8));
    }

    @Test
    void partisansWhoWouldCoexistForEverNeedAnEnd() {
        String model = PARTISANS + ", 'runs': 1, 'types': ";
        for (String graph : List.of("complete:n=1000", "rr:n=1000,k=8")) {
            assertThatThrownBy(() -> new Lab(folder).run(GraphSpec.parse(graph), model + "'counts:500,500'", Lab.CPU))
                    .hasMessageContainingAll("favour the rarer opinion", "`t_max`");
            // Beyond a share (1 + ε)/2, the larger party wins.
            assertThat(new Lab(folder)
                            .run(GraphSpec.parse(graph), model + "'counts:800,200'", Lab.CPU)
                            .summary())
                    .contains("0 censored");
        }
    }

    @Test
    void theTimeInThatRefusalGrowsWithNAsTheExactOneDoes() {
        String model = PARTISANS + ", 'types': 'fractions:0.5,0.5'";
        double[] exact = IntStream.of(60, 80)
                .mapToDouble(nodes -> Ask.values("consensus-time", GraphSpec.parse("complete:n=" + nodes), model)
                        .path("log10_mean")
                        .asDouble())
                .toArray();
        String refusal = String.valueOf(
                catchThrowable(() -> new Lab(folder).run(GraphSpec.parse("complete:n=10000"), model, Lab.CPU)));

        assertThat(Double.parseDouble(refusal.replaceAll(".*10\\^(\\d+).*", "$1")) / 10_000)
                .isCloseTo((exact[1] - exact[0]) / 20, withinPercentage(10));
    }

    @Test
    void aHundredTypesAreCountedAsTheFinalStatesHaveThem() {
        for (String way : List.of(
                "'grouped': true, 'opinions': 3",
                "'update': 'sync'",
                "'update': 'sync', 'opinions': 3",
                "'noise': 0.1")) {
            for (String graph : List.of(
                    "sbm:sizes=" + String.join("/", Collections.nCopies(120, "3")) + ",p=0.9/0.01", "complete:n=360")) {
                String types = graph.startsWith("sbm")
                        ? "'blocks'"
                        : IntStream.range(0, 360)
                                .mapToObj(node -> node / 3)
                                .toList()
                                .toString();
                Result result = new Lab(folder)
                        .run(
                                GraphSpec.parse(graph),
                                "'q': 1, 'times': [1], 'runs': 70, 'final_states': true, 'types': " + types + ", "
                                        + way,
                                Lab.CPU);
                double[] opinions = result.finalStates().orElseThrow().doubles("opinion");
                double[] shares = new double[120];
                IntStream.range(0, opinions.length)
                        .forEach(row -> shares[row % 360 / 3] += opinions[row] == 1 ? 1 / 210.0 : 0);

                assertThat(result.byType().orElseThrow().doubles("x_1")).containsExactly(shares, within(1e-12));
                assertThat(result.finalStates().orElseThrow().values("type").subList(0, 7))
                        .containsExactly(0, 0, 0, 1, 1, 1, 2);
            }
        }
    }

    @Test
    void anOpinionDiesWithItsLastState() {
        String settings = "'q': 1, 'shows': '2/0/1/2', 'init': 'random'";
        for (String name : List.of("ba:n=5,k=2,seed=1", "complete:n=5")) {
            GraphSpec graph = GraphSpec.parse(name);
            double exact =
                    Ask.values("extinction-time", graph, settings).path("mean").asDouble();
            for (String way : List.of("'runs': 16000", "'runs': 64000, 'grouped': true")) {
                Estimate.ofGroups(new Lab(folder)
                                .run(graph, settings + ", " + way, Lab.CPU)
                                .runs()
                                .doubles("first_extinction_time"))
                        .assertIs(exact, 0.03 * exact, way);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        'q': 1, 'types': 'counts:2,3', 'transitions': [{'from': 0, 'to': 1, 'type': 2}] | the type '2', which no node has
        'q': 1, 'transitions': [{'from': 0, 'to': 1, 'type': 'left'}] | Give `types`
        'q': 1, 'types': {'0': 'a', '1': 'b'} | no type for the node '2'
        'q': 1, 'types': ['a', null, 'b', 'b', 'a'] | no type for the node '1'
        'q': 1, 'types': [2, 3] | counts:30,70
        'q': 1, 'types': 'counts:5,0' | each type at least one node
        'q': 1, 'types': 'blocks' | Only a block model
        'q': 1, 'shows': '0/1/0', 'init': 'counts:1,1,1,2' | `shows` has 3 entries
        'q': 1, 'shows': '0/1/0/1', 'transitions': [{'from': 0, 'to': 2}] | `shows` has 4 entries
        'q': 1, 'shows': '0/2/0' | each opinion from 0 to M - 1
        'q': 1, 'shows': '0/1/0', 'opinions': 3 | `opinions` counts those that are shown
        'q': 1, 'types': 'counts:2,3', 'transitions': [{'from': 0, 'to': 1, 'type': 1}, {'from': 0, 'to': 1, 'type': '1'}] | for the type '1' is listed twice
        'transitions': [{'from': 0, 'to': 1, 'q': 2}, {'from': 1, 'to': 0}] | `q` must be a finite number
        'q': 1, 't_max': 1, 'transitions': [{'from': 0, 'to': 1, 'q': 2, 'rule': 'threshold:0.5'}] | its q has no effect
        'q': 1, 'shows': '0/1/0', 'transitions': [{'from': 0, 'to': 1, 'counts': 2}, {'from': 2, 'to': 0}, {'from': 1, 'to': 0}] | the end of a run cannot be told
        'q': 1, 'types': 'counts:2,3', 'transitions': [{'from': 0, 'to': 1, 'type': 0}, {'from': 1, 'to': 0, 'type': 1}] | may never end
        """)
    void whatMakesNoSenseIsRefusedWithTheCause(String settings, String message) {
        assertThatThrownBy(() -> new Lab(folder).run(GraphSpec.parse("ring:n=5"), settings, Lab.CPU))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
