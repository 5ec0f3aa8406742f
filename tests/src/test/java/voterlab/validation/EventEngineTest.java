package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
import voterlab.crosscheck.Suite;
import voterlab.engine.Engine;
import voterlab.engine.events.EventEngine;
import voterlab.graph.GraphSpec;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.observables.Frame;
import voterlab.results.Result;
import voterlab.results.Table;
import voterlab.results.TableComparison;
import voterlab.theory.exact.MasterEquation;

/** The event engine on the models of the kernels, with ageing, and under the rules that see every count. */
class EventEngineTest {
    @TempDir
    Path folder;

    static Stream<Experiment> modelsOfTheKernels() {
        return Suite.statistical().stream()
                .filter(experiment -> experiment.update() == Update.ASYNC
                        && experiment.model().usesOnly(MasterEquation.FEATURES));
    }

    @ParameterizedTest
    @MethodSource("modelsOfTheKernels")
    void itFollowsTheMasterEquation(Experiment experiment) {
        Table mean = new Lab(folder)
                .run(experiment.toBuilder().grouped(false).runs(20_000), Lab.EVENTS)
                .mean();
        Frame exact = new MasterEquation(experiment, experiment.graph().build(0), MasterEquation.MAX_STATES)
                .dynamics(experiment.times());

        for (int row = 0; row < experiment.samples(); row++) {
            Estimate.at(mean, "rho", row).assertIs(exact.doubles("rho")[row], 0.003, "rho");
        }
        // Earlier, extinctions can be so rare that no run has one, and the error is 0.
        int last = experiment.samples() - 1;
        Estimate.at(mean, "alive", last).assertIs(exact.doubles("alive")[last], 0.007, "alive");
    }

    static List<JsonNode> smallGraphs() {
        return Lab.exactValues("small_graphs");
    }

    @ParameterizedTest
    @MethodSource("smallGraphs")
    void itsTimesAreExactOnThePapersModel(JsonNode exact) {
        Lab lab = new Lab(folder);
        String model = "'q': " + exact.path("q") + ", 'opinions': " + exact.path("opinions") + ", 'init': "
                + exact.path("init");
        GraphSpec graph = lab.graph(exact);
        double time = Ask.values("consensus-time", graph, model).path("mean").asDouble();
        double first = Ask.values("extinction-time", graph, model).path("mean").asDouble();

        Table runs = lab.run(graph, model + ", 'runs': 20000", Lab.EVENTS).runs();

        Estimate.mean(runs.doubles("consensus_time")).assertIs(time, 0.015 * time, "consensus");
        Estimate.mean(runs.doubles("first_extinction_time")).assertIs(first, 0.015 * first, "the first extinction");
    }

    /** Most of these go quiet, so that the nodes are drawn from the urn. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            er:n=300,k=6   | 'q': 0.8, 'times': [1, 10]
            ring:n=300     | 'q': 1, 'times': [10, 300]
            lattice:n=256  | 'q': 2, 'opinions': 3, 'times': [10, 150]
            ba:n=300,k=4   | 'q': 3, 'noise': 0.003, 'activity': 'degree:0.7', 'strength': '1/0.7', 'times': [5, 60]
            ring:n=300,k=4 | 'rule': 'plurality', 'noise': 0.001, 'times': [3, 100]
            ring:n=400     | 'q': 1, 'opinions': 400, 'times': [3, 100]
            rr:n=300,k=4   | 'rule': 'potts:1.2', 'zealots': [5, 0], 'times': [2, 40]
            """)
    @Tag("long")
    void itAgreesWithTheKernels(String name, String settings) {
        GraphSpec graph = GraphSpec.parse(name);
        Table ours = new Lab(folder)
                .run(graph, settings + ", 'runs': 1500", Lab.EVENTS)
                .mean();
        Table theirs =
                new Lab(folder).run(graph, settings + ", 'runs': 1500", Lab.CPU).mean();

        for (int row = 0; row < 2; row++) {
            Estimate.at(ours, "rho", row).assertIs(Estimate.at(theirs, "rho", row), 0.004, "rho");
            Estimate.at(ours, "order", row).assertIs(Estimate.at(theirs, "order", row), 0.013, "order");
        }
    }

    @ParameterizedTest
    @CsvSource({"plurality,2", "plurality,3", "potts:0.7,2", "potts:-0.4,3", "normalised,2", "normalised,3"})
    void theRulesThatSeeEveryCountFollowTheirDefinitions(String rule, int opinions) {
        List<List<Integer>> near =
                List.of(List.of(1, 2), List.of(0, 2, 3, 4), List.of(0, 1, 3), List.of(1, 2), List.of(1));
        List<Integer> init = List.of(0, 1, opinions - 1, 0, 1);
        PlainChain.Rate rate = (state, node, to) -> {
            double[] n = new double[opinions];
            near.get(node).forEach(other -> n[state.get(other)]++);
            double most = Arrays.stream(n).max().orElseThrow();
            double[] weights = Arrays.stream(n)
                    .map(count -> rule.equals("plurality")
                            ? (count == most ? 1 : 0)
                            : rule.equals("normalised")
                                    ? Math.pow(count, 1.5)
                                    : Math.exp(Double.parseDouble(rule.substring(6)) * count))
                    .toArray();
            return weights[to] / Arrays.stream(weights).sum();
        };
        double exact = PlainChain.mean(
                PlainChain.ofNodes(5, opinions, rate, 0).after(Map.of(init, 1.0), 1.5),
                state -> IntStream.range(0, 5)
                                .mapToLong(node -> near.get(node).stream()
                                        .filter(other -> !state.get(other).equals(state.get(node)))
                                        .count())
                                .sum()
                        / 12.0);
        Lab lab = new Lab(folder);
        GraphSpec graph = lab.graph("0 1/0 2/1 2/1 3/2 3/1 4");
        String settings = "'rule': '" + rule + "', 'times': [1.5], 'init': " + init
                + (rule.equals("normalised") ? ", 'q': 1.5" : "");

        for (Engine engine : List.of(Lab.EVENTS, Lab.REFERENCE, Lab.CPU)) {
            Estimate.at(lab.run(graph, settings + ", 'runs': 10000", engine).mean(), "rho", 0)
                    .assertIs(exact, 0.004, engine.name());
        }
        Result grouped = lab.run(graph, settings + ", 'runs': 64000, 'grouped': true", Lab.CPU);
        Estimate.at(grouped.mean(), "rho", 0).assertIs(exact, 0.008, "grouped");
        assertThat(grouped.engine()).isEqualTo(opinions == 2 ? "cpu" : "events");
        assertThat(Ask.curve("dynamics", graph, settings + ", 'method': 'exact'")
                        .doubles("rho")[0])
                .isCloseTo(exact, within(1e-9));
    }

    static Stream<Arguments> twoNodes() {
        return Stream.of(
                Arguments.of("inverse:b=0.7,c=2", Math.pow(2 / 5.5, 1.4)),
                Arguments.of("exponential:scale=1,floor=0.05", Math.exp(-2 * (0.05 * 3.5 + 0.95 * -Math.expm1(-3.5)))),
                Arguments.of("0/0.4/0.1", Math.exp(-2 * (0.4 + 0.1 * 1.5))));
    }

    @ParameterizedTest
    @MethodSource("twoNodes")
    void twoNodesGoOnDisagreeingWithTheExactChance(String ageing, double chance) {
        Lab lab = new Lab(folder);
        for (GraphSpec graph : List.of(lab.graph("0 1"), lab.graph("complete:n=2"))) {
            for (Engine engine : List.of(Lab.EVENTS, Lab.REFERENCE)) {
                Estimate.at(
                                lab.run(
                                                graph,
                                                "'q': 1, 'times': [3.5], 'runs': 20000, 'ageing': '" + ageing + "'",
                                                engine)
                                        .mean(),
                                "rho",
                                0)
                        .assertIs(chance, 0.004, engine.name());
            }
        }
    }

    @Test
    void ageingByAttemptsHasTheKnownValues() {
        JsonNode exact = Lab.exactValues("ageing").getFirst();
        Lab lab = new Lab(folder);
        String model = ((ObjectNode) exact)
                .deepCopy()
                .remove(List.of("edges", "rho"))
                .toString()
                .replaceAll("^.|.$", "");

        for (Engine engine : List.of(Lab.EVENTS, Lab.REFERENCE)) {
            Table mean = lab.run(lab.graph(exact), model + ", 'times': [1, 5], 'runs': 30000", engine)
                    .mean();
            Estimate.at(mean, "rho", 0).assertIs(exact.path("rho").path("1").asDouble(), 0.002, engine.name());
            Estimate.at(mean, "rho", 1).assertIs(exact.path("rho").path("5").asDouble(), 0.002, engine.name());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"complete:n=20", "ba:n=20,k=4,seed=1"})
    @Tag("long")
    void oldNodesInTheUrnAgreeWithTheReferenceEngine(String name) {
        String settings = "'q': 0.8, 'opinions': 3, 'ageing': 'inverse:b=0.6,c=1', 'noise': 0.001, 'times': [10, 400]";
        Table ours = new Lab(folder)
                .run(GraphSpec.parse(name), settings + ", 'runs': 8000", Lab.EVENTS)
                .mean();
        Table plain = new Lab(folder)
                .run(GraphSpec.parse(name), settings + ", 'runs': 800", Lab.REFERENCE)
                .mean();

        IntStream.of(0, 1)
                .forEach(row -> Estimate.at(ours, "rho", row).assertIs(Estimate.at(plain, "rho", row), 0.008, "rho"));
    }

    @Test
    void threadsAndBatchesDoNotChangeTheTables() {
        Experiment experiment = Experiment.builder(GraphSpec.parse("er:n=50,k=4"), 1)
                .rewire(0.4)
                .ageing("1/0.5")
                .runsPerGraph(7)
                .times(1, 5)
                .finalStates(true)
                .seed(1)
                .build();
        Result one = new Lab(folder).run(experiment, new EventEngine(1), 100);

        assertThat(TableComparison.firstDifference(
                        one.tables(),
                        new Lab(folder).run(experiment, new EventEngine(3), 2).tables()))
                .isEmpty();
        assertThat(one.finalEdges().orElseThrow().rows()).isEqualTo(100);
    }
}
