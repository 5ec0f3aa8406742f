package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.engine.families.Families;
import voterlab.engine.families.bits.GroupsProgram;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.EdgeOptions;
import voterlab.input.Json;
import voterlab.input.TextFile;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;

/**
 * The rates of grouped runs, degree by degree. Each centre has only zealots for neighbours, so it is a small chain of its own.
 * The degrees lie on both sides of each change of method in the kernels.
 */
class BitRatesTest {
    private static final int[] DEGREES = {1, 3, 4, 5, 8, 9, 12, 13, 15, 16, 17, 31, 32, 33, 64, 65, 130};
    private static final int COPIES = 12;
    private static final int ZEALOTS = 400;
    private static final double TIME = 0.5;

    @TempDir
    Path folder;

    private interface Rate {
        double of(int from, int to, int[] held, int k);
    }

    private record Case(int opinions, String settings, Rate rate) {
        @Override
        public String toString() {
            return opinions + " opinions, " + TextFile.shortened(settings, 60);
        }
    }

    private static String table(ToDoubleBiFunction<Integer, Integer> rule) {
        return "'rule': "
                + Json.tree(IntStream.rangeClosed(1, ZEALOTS)
                        .boxed()
                        .collect(Collectors.toMap(
                                k -> k,
                                k -> IntStream.rangeClosed(0, k)
                                        .mapToDouble(n -> rule.applyAsDouble(n, k))
                                        .toArray())));
    }

    private static double falling(int n, int k) {
        return 1 - 0.9 * n / k;
    }

    private static double ragged(int n, int k) {
        return (n + k) % 3 / 2.0;
    }

    private static double power(int n, int k, double q) {
        return Math.pow((double) n / k, q);
    }

    static List<Arguments> cases() {
        return Lab.thinned(Stream.of(
                        new Case(2, "'q': 0.8, 'noise': 0.1", (_, b, n, k) -> power(n[b], k, 0.8) + 0.1),
                        new Case(2, table(BitRatesTest::falling), (_, b, n, k) -> falling(n[b], k)),
                        new Case(2, table(BitRatesTest::ragged), (_, b, n, k) -> ragged(n[b], k)),
                        new Case(3, table(BitRatesTest::falling), (_, b, n, k) -> falling(n[b], k)),
                        new Case(4, table(BitRatesTest::ragged), (_, b, n, k) -> ragged(n[b], k)),
                        new Case(5, "'q': 0.5, 'noise': 0.05", (_, b, n, k) -> power(n[b], k, 0.5) + 0.05),
                        new Case(11, "'q': 1.2", (_, b, n, k) -> power(n[b], k, 1.2)),
                        new Case(19, "'q': 0.9, 'noise': 0.01", (_, b, n, k) -> power(n[b], k, 0.9) + 0.01),
                        new Case(
                                5,
                                "'q': 0.7, 'strength': '1/0.5/2/0.2/1', 'noise': '0/0/0.3/0.1/0'",
                                (_, b, n, k) -> new double[] {1, 0.5, 2, 0.2, 1}[b] * power(n[b], k, 0.7)
                                        + new double[] {0, 0, 0.3, 0.1, 0}[b]),
                        new Case(
                                6,
                                "'q': 1, 'strength': "
                                        + IntStream.range(0, 36)
                                                .mapToObj(cell -> cell % 7 * 0.3)
                                                .toList(),
                                (a, b, n, k) -> (6 * a + b) % 7 * 0.3 * n[b] / k),
                        new Case(
                                2,
                                "'q': 2, 'strength': '1/2', 'noise': '0.3/0'",
                                (_, b, n, k) -> (1 + b) * power(n[b], k, 2) + 0.3 * (1 - b)),
                        new Case(
                                9,
                                "'q': 1.5, 'transitions': "
                                        + IntStream.range(0, 9)
                                                .mapToObj(a ->
                                                        "{'from': " + a + ", 'to': " + (a + 1) % 9 + ", 'counts': [" + a
                                                                + ", " + (a + 5) % 9 + "], 'strength': 3}")
                                                .toList(),
                                (a, b, n, k) -> b == (a + 1) % 9 ? 3 * power(n[a] + n[(a + 5) % 9], k, 1.5) : 0))
                .flatMap(model -> Stream.of(Arguments.of(model, 0.0), Arguments.of(model, 0.0625))));
    }

    /** The chance of each opinion at the end, for a centre that starts from one. */
    private static RealVector exact(Case model, int start, int[] held, double dt) {
        int k = Arrays.stream(held).sum();
        RealMatrix step = MatrixUtils.createRealIdentityMatrix(model.opinions);
        double length = dt > 0 ? dt : TIME / (1 << 20);
        for (int a = 0; a < model.opinions; a++) {
            for (int b = 0; b < model.opinions; b++) {
                double chance = a == b ? 0 : length * model.rate.of(a, b, held, k);
                step.addToEntry(a, b, chance);
                step.addToEntry(a, a, -chance);
            }
        }
        return step.power((int) Math.round(TIME / length)).getRowVector(start);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void everyDegreeHasItsRates(Case model, double dt) {
        int centres = DEGREES.length * COPIES;
        SplittableRandom random = new SplittableRandom(1);
        int[] init = random.ints(ZEALOTS + centres, 0, model.opinions).toArray();
        int[][] held = new int[centres][model.opinions];
        List<Integer> ends = new ArrayList<>();
        for (int centre = 0; centre < centres; centre++) {
            for (int zealot : random.ints(0, ZEALOTS)
                    .distinct()
                    .limit(DEGREES[centre / COPIES])
                    .toArray()) {
                ends.addAll(List.of(zealot, ZEALOTS + centre));
                held[centre][init[zealot]]++;
            }
        }
        int runs = 64 * 40 * Lab.EFFORT;
        double[] last = finalStates(
                init,
                ends,
                ZEALOTS,
                model.settings + ", 'opinions': " + model.opinions + ", 'times': [" + TIME + "], 'runs': " + runs
                        + (dt > 0 ? ", 'update': 'sync', 'dt': " + dt : ""));

        for (int degree = 0; degree < DEGREES.length; degree++) {
            // Each outcome is scored by its chance, and by its number, so that both too few changes and the wrong ones
            // show.
            double[][] scores = new double[2][runs];
            for (int centre = degree * COPIES; centre < (degree + 1) * COPIES; centre++) {
                RealVector chances = exact(model, init[ZEALOTS + centre], held[centre], dt);
                double mean = IntStream.range(0, model.opinions)
                        .mapToDouble(a -> a * chances.getEntry(a))
                        .sum();
                for (int run = 0; run < runs; run++) {
                    int opinion = (int) last[run * init.length + ZEALOTS + centre];
                    assertThat(chances.getEntry(opinion)).isPositive();
                    scores[0][run] += (chances.getEntry(opinion) - chances.dotProduct(chances)) / COPIES;
                    scores[1][run] += (opinion - mean) / model.opinions / COPIES;
                }
            }
            for (double[] score : scores) {
                Estimate.ofGroups(score).assertIs(0, 0.025, "the score for the degree " + DEGREES[degree]);
            }
        }
    }

    private double[] finalStates(int[] init, List<Integer> ends, int zealots, String settings) {
        GraphSpec graph = GraphSpec.of(
                IntStream.range(0, init.length).mapToObj(Integer::toString).toList(),
                ends.stream().mapToInt(end -> end).toArray(),
                new double[0],
                new EdgeOptions(true, false, null));
        ObjectNode json = Ask.json(
                "'seed': 1, 'grouped': true, 'final_states': true, 'init': " + Arrays.toString(init) + ", " + settings);
        IntStream.range(0, zealots)
                .forEach(node -> json.withObjectProperty("zealots").put(Integer.toString(node), init[node]));
        Experiment experiment = ExperimentJson.builder(json, graph).build();
        assertThat(Families.program(experiment, 0)).isInstanceOf(GroupsProgram.class);
        return new Lab(folder)
                .run(experiment, Lab.CPU, Integer.MAX_VALUE)
                .finalStates()
                .orElseThrow()
                .doubles("opinion");
    }

    /** Centres that listen to zealots of the opinions 0 and 1 go from 0 to 1 at a rate of 2 in a million, and hardly ever back. */
    @ParameterizedTest
    @Tag("long")
    @ValueSource(
            strings = {
                "'rule': {'2': [0, 2e-6, 1]}",
                "'rule': {'2': [0, 2e-6, 1]}, 'opinions': 3",
                "'q': 1, 'strength': '0/4e-6/1/0/0/1/1/1/0'",
                "'q': 1, 'transitions': [{'from': 0, 'to': 1, 'strength': 0, 'noise': 2e-6}, {'from': 2, 'to': 0}]"
            })
    void aTinyRateIsKept(String model) {
        int centres = 2000;
        int runs = 640;
        int[] init = new int[2 + centres];
        init[1] = 1;
        List<Integer> ends = IntStream.range(2, init.length)
                .boxed()
                .flatMap(centre -> Stream.of(0, centre, 1, centre))
                .toList();
        double[] last = finalStates(init, ends, 2, model + ", 'times': [1000], 'runs': " + runs);
        double expected = centres * runs * 2e-6 * 1000;

        assertThat(Arrays.stream(last).sum() - runs).isCloseTo(expected, within(Estimate.SIGMAS * Math.sqrt(expected)));
    }
}
