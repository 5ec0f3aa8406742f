package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import voterlab.engine.Engine;
import voterlab.engine.ticks.FaultyEngine;
import voterlab.model.Experiment;
import voterlab.model.InitialState;
import voterlab.model.Update;
import voterlab.results.Result;

/** The engines against the exact master equation on graphs of six and seven nodes. */
class SmallGraphsTest {
    private static final List<JsonNode> CASES = Lab.exactValues("small_graphs");

    @TempDir
    Path folder;

    static Stream<Arguments> casesAndEngines() {
        return cases().stream().flatMap(exact -> Lab.ENGINES.stream().map(engine -> Arguments.of(exact, engine)));
    }

    @ParameterizedTest
    @MethodSource("casesAndEngines")
    void asyncIsExact(JsonNode exact, Engine engine) {
        assertThat(asyncMismatches(exact, engine)).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("casesAndEngines")
    void syncIsExact(JsonNode exact, Engine engine) {
        JsonNode rho = exact.path("rho_sync_dt_half");
        Result result =
                new Lab(folder).run(experiment(exact, rho).update(Update.SYNC).dt(0.5), engine);
        assertThat(rhoMismatches(result, rho)).isEmpty();
    }

    static List<JsonNode> cases() {
        return Lab.thinned(CASES.stream());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void groupedRunsAreExact(JsonNode exact) {
        assertThat(asyncMismatches(exact, Lab.CPU, true)).isEmpty();
        assertThat(asyncMismatches(exact, FaultyEngine.EVEN_TICKS, true)).isNotEmpty();
    }

    @Test
    void clippedRatesFailWhereverRatesAddUpToMoreThanOne() {
        assertThat(CASES.stream()
                        .filter(c ->
                                c.path("opinions").asInt() > 2 && c.path("q").asDouble() < 1))
                .hasSize(2)
                .allSatisfy(exact -> assertThat(asyncMismatches(exact, FaultyEngine.CLIPPED_RATES))
                        .isNotEmpty());
    }

    @Test
    @Tag("long")
    void timeAsTicksOverNFailsEverywhere() {
        assertThat(CASES)
                .hasSize(6)
                .allSatisfy(exact -> assertThat(asyncMismatches(exact, FaultyEngine.EVEN_TICKS))
                        .isNotEmpty());
    }

    private Experiment.Builder experiment(JsonNode exact, JsonNode rho) {
        return Experiment.builder(new Lab(folder).graph(exact), exact.path("q").asDouble())
                .opinions(exact.path("opinions").asInt())
                .init(InitialState.byNode(exact.path("init")
                        .valueStream()
                        .mapToInt(JsonNode::asInt)
                        .toArray()))
                .times(rho.propertyStream()
                        .mapToDouble(time -> Double.parseDouble(time.getKey()))
                        .toArray())
                .runs(200_000 * Lab.EFFORT)
                .seed(1);
    }

    private Map<String, String> asyncMismatches(JsonNode exact, Engine engine) {
        return asyncMismatches(exact, engine, false);
    }

    private Map<String, String> asyncMismatches(JsonNode exact, Engine engine, boolean grouped) {
        Function<double[], Estimate> mean = grouped ? Estimate::ofGroups : Estimate::mean;
        JsonNode rho = exact.path("rho_async");
        Result result = new Lab(folder)
                .run(
                        experiment(exact, rho)
                                .grouped(grouped)
                                .runs((grouped ? 400_000 : 200_000) * Lab.EFFORT)
                                .tMax(Double.POSITIVE_INFINITY),
                        engine);
        Map<String, String> mismatches = rhoMismatches(result, rho);
        double[] times = result.runs().doubles("consensus_time");
        double spread = exact.path("consensus_time_sd").asDouble();
        compare(
                mismatches,
                "mean time",
                mean.apply(times),
                exact.path("consensus_time_mean").asDouble());
        compare(mismatches, "variance of the time", mean.apply(Estimate.squaredDeviations(times)), spread * spread);
        Estimate wins = mean.apply(Arrays.stream(result.runs().doubles("winner"))
                .map(winner -> winner == 0 ? 1 : 0)
                .toArray());
        compare(mismatches, "opinion 0 wins", wins, exact.path("opinion_0_wins").asDouble());
        return mismatches;
    }

    private static Map<String, String> rhoMismatches(Result result, JsonNode rho) {
        Map<String, String> mismatches = new LinkedHashMap<>();
        int row = 0;
        for (Map.Entry<String, JsonNode> time : rho.properties()) {
            compare(
                    mismatches,
                    "rho at " + time.getKey(),
                    Estimate.at(result.mean(), "rho", row++),
                    time.getValue().asDouble());
        }
        return mismatches;
    }

    private static void compare(Map<String, String> mismatches, String what, Estimate measured, double exact) {
        if (!measured.agreesWith(exact, 0.015 * Math.max(0.3, exact))) {
            mismatches.put(what, measured + " against " + exact);
        }
    }
}
