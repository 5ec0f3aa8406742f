package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.commons.support.ReflectionSupport;
import voterlab.engine.Engine;
import voterlab.engine.families.Families;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.mechanisms.ageing.Ageing;
import voterlab.mechanisms.rewiring.Rewiring;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
import voterlab.model.Update;
import voterlab.process.Feature;
import voterlab.results.Table;

/** Seeded random combinations of the model's features, the schemes and the engines, each against a master equation of the test's own. */
class CombinationsTest {
    private static final int CASES = 250;
    private static final int GROUP = 64;

    /** Independent runs or groups. */
    private static final int CLUSTERS = 4000;

    @TempDir
    Path folder;

    private record Case(RandomModel model, Experiment experiment) {
        /** It draws again where voterlab refuses a combination. */
        static Case number(int number) {
            SplittableRandom random = new SplittableRandom(number);
            while (true) {
                RandomModel model = new RandomModel(random);
                try {
                    Experiment.Builder builder = ExperimentJson.builder(model.parameters, model.graph)
                            .times(RandomModel.CHANGE_TIME, 3 * RandomModel.CHANGE_TIME)
                            .grouped(random.nextInt(5) < 2)
                            .seed(number);
                    Experiment drawn = builder.build();
                    // So that the change falls between two ticks.
                    if (drawn.update() == Update.SYNC) {
                        builder.dt(RandomModel.CHANGE_TIME / Math.ceil(RandomModel.CHANGE_TIME / drawn.dt()));
                    }
                    return new Case(model, builder.build());
                } catch (InputException _) {
                    // The next draw.
                }
            }
        }

        boolean hasKernels() {
            return experiment.update() == Update.SYNC
                    ? !experiment.model().uses(Feature.EVERY_COUNT)
                    : !Families.leaveToEvents(experiment);
        }
    }

    static List<Integer> numbers() {
        return Lab.thinned(IntStream.range(0, CASES).boxed());
    }

    @ParameterizedTest
    @MethodSource("numbers")
    void everyEngineFollowsTheMasterEquation(int number) {
        Case drawn = Case.number(number);
        Experiment experiment = drawn.experiment;
        double dt = experiment.update() == Update.SYNC ? experiment.dt() : 0;
        Map<List<Integer>, Double> early =
                drawn.model.chain(false, dt).after(Map.of(drawn.model.start(), 1.0), RandomModel.CHANGE_TIME);
        List<Map<List<Integer>, Double>> exact =
                List.of(early, drawn.model.chain(true, dt).after(early, 2 * RandomModel.CHANGE_TIME));

        List<Engine> engines = new ArrayList<>(List.of(Lab.REFERENCE));
        if (drawn.hasKernels()) {
            engines.add(Lab.CPU);
        }
        if (experiment.update() == Update.ASYNC) {
            engines.add(Lab.EVENTS);
        }
        for (Engine engine : engines) {
            // At worst a group is worth one run.
            int worth = experiment.runsPerGraph().isPresent() ? CLUSTERS / 4 : CLUSTERS;
            int perGroup = Math.min(GROUP, experiment.runsPerGraph().orElse(GROUP));
            int runs = worth * (engine == Lab.CPU && experiment.isGrouped() ? perGroup : 1);
            Table mean = new Lab(folder)
                    .run(experiment.toBuilder().runs(runs), engine)
                    .mean();
            for (int row = 0; row < exact.size(); row++) {
                for (String column : List.of("rho", "m")) {
                    double expected = PlainChain.mean(exact.get(row), state -> drawn.model.measure(column, state));
                    double variance = PlainChain.mean(
                            exact.get(row), state -> Math.pow(drawn.model.measure(column, state) - expected, 2));
                    // An outcome that only a run or two reach is not normal, hence the second term.
                    new Estimate(mean.doubles(column)[row], Math.hypot(Math.sqrt(variance / worth), 1.0 / worth))
                            .assertIs(
                                    expected,
                                    0.032,
                                    column + " in row " + row + " on " + engine + " for " + drawn.model.parameters);
                }
            }
        }
    }

    @Test
    void theCasesTakeEveryFeatureAndEveryFamily() {
        List<Case> cases = IntStream.range(0, CASES).mapToObj(Case::number).toList();
        assertThat(Arrays.stream(allFeatures())
                        .filter(feature -> cases.stream()
                                .noneMatch(drawn -> drawn.experiment.model().uses(feature))))
                .as("a start for each run is no part of the rates")
                .containsExactly(Feature.START_OF_EACH_RUN);
        assertThat(cases.stream().filter(Case::hasKernels).map(drawn -> Families.of(drawn.experiment)))
                .containsAll(Families.all());
    }

    /** The weak rule has the greater strength, so that neither alone bounds the rates. Both are linear, so two strengths make the same model. */
    @Test
    void aWeakFunctionBesideAWeakPowerKeepsItsRate() {
        String model =
                "'rule': {'4': [0, 0.05, 0.1, 0.15, 0.2]}, 'times': [20], 'runs': 256, 'transitions': [{'from': 0, 'to': 1},"
                        + " {'from': 1, 'to': 0, 'rule': 'power', 'q': 1, 'strength': 0.1}]";
        String same = "'q': 1, 'strength': '0.1/0.2', 'times': [20], 'runs': 256";
        Lab lab = new Lab(folder);
        GraphSpec graph = GraphSpec.parse("rr:n=500,k=4");
        Estimate expected = Estimate.at(lab.run(graph, same, Lab.REFERENCE).mean(), "m", 0);
        assertThat(expected.value()).isLessThan(-0.5);
        Stream.of("", ", 'grouped': true")
                .forEach(flag -> Estimate.at(
                                lab.run(graph, model + flag, Lab.CPU).mean(), "m", 0)
                        .assertIs(expected, 0.01, "m"));
    }

    private static Feature[] allFeatures() {
        return Stream.of(Feature.class, Rewiring.class, Ageing.class)
                .flatMap(type -> Stream.of(type.getFields()))
                .filter(field -> field.getType() == Feature.class)
                .map(field -> (Feature)
                        ReflectionSupport.tryToReadFieldValue(field, null).getOrThrow(IllegalStateException::new))
                .toArray(Feature[]::new);
    }
}
