package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import voterlab.graph.GraphSpec;
import voterlab.observables.Frame;
import voterlab.results.Result;

/** Some results of docs/published-models.md, in the theory and in grouped runs too. CPythonTest runs the calls of that page. */
class PublishedResultsTest {
    private static final String RUNS = "'runs': " + 12_800 * Lab.EFFORT;

    /** A star of node 0 and its five leaves, of which the last has a tail. Only the hub and one leaf hold opinion 0. */
    private static final String STAR = "0 1 1/0 2 1/0 3 1/0 4 1/0 5 1/5 6 1/6 7 1";

    private static final String HUB = "'q': 1, 'init': [0, 0, 1, 1, 1, 1, 1, 1]";

    @TempDir
    Path folder;

    private void assertWins(GraphSpec graph, String settings, double expected) {
        assertThat(Ask.values("wins", graph, settings).path("wins").path(0).asDouble())
                .isCloseTo(expected, within(1e-9));
        assertThat(Ask.values("wins", graph, settings + ", 'method': 'exact'")
                        .path("wins")
                        .path(0)
                        .asDouble())
                .isCloseTo(expected, within(1e-9));
        for (String way : List.of("'grouped': false", "'grouped': true, 'runs': " + 64_000 * Lab.EFFORT)) {
            double[] winners = new Lab(folder)
                    .run(graph, settings + ", " + RUNS + ", " + way, Lab.CPU)
                    .runs()
                    .doubles("winner");
            Estimate.ofGroups(Arrays.stream(winners)
                            .map(winner -> winner == 0 ? 1 : 0)
                            .toArray())
                    .assertIs(expected, 0.015, way);
        }
    }

    @Test
    void inLanguageCompetitionTheUnstablePointPartsTheWinners() {
        double ratio = Math.pow(0.6 / 0.4, 1 / 0.31);
        String model = "'q': 1.31, 'strength': '0.4/0.6'";
        Frame points = Ask.curve("fixed-points", null, model);
        assertThat(points.columns().get("stability")).containsExactly("unstable", "stable", "stable");
        assertThat(points.doubles("x_0")[0] / points.doubles("x_1")[0]).isCloseTo(ratio, within(1e-12));
        double share = ratio / (1 + ratio);
        assertThat(Ask.values("flow", null, model + ", 'shares': [" + share + ", " + (1 - share) + "]")
                        .path("flow")
                        .path(0)
                        .asDouble())
                .isCloseTo(0, within(1e-15));
        // Chance moves the share by about 0.006 before the drift takes over.
        for (int winner = 0; winner < 2; winner++) {
            double start = share + (winner == 0 ? 0.035 : -0.035);
            Result result = new Lab(folder)
                    .run(
                            GraphSpec.parse("complete:n=20000"),
                            model + ", 'runs': 20, 'init': 'fractions:" + start + "," + (1 - start) + "'",
                            Lab.CPU);
            assertThat(result.runs().doubles("winner")).containsOnly(winner);
        }
    }

    @Test
    void theBiasedVoterModelWinsAsAGamblerDoes() {
        assertWins(
                GraphSpec.parse("complete:n=30"),
                "'q': 1, 'strength': '1.2/1', 'init': 'counts:3,27'",
                (1 - Math.pow(1.2, -3)) / (1 - Math.pow(1.2, -30)));
    }

    /** From the even start, chance needs ln N/(2λ) to break the symmetry, and the last dissenter is gone after ln N/μ. */
    @Test
    @Tag("long")
    void withBilingualsTheConsensusTimeGrowsAsTheLogarithmOfN() {
        List<Estimate> times = Stream.of(100, 1000, 10_000)
                .map(n -> Estimate.mean(new Lab(folder)
                        .run(
                                GraphSpec.parse("complete:n=" + n),
                                "'q': 1, 'runs': 300, " + UnevenRatesTest.BILINGUALS,
                                Lab.CPU)
                        .runs()
                        .doubles("consensus_time")))
                .toList();
        // The rate equations give λ = (√5 - 2)/2 at their saddle, and μ = 1/2 at consensus, where that eigenvalue is
        // double.
        double perDecade = Math.log(10) * (1 / (Math.sqrt(5) - 2) + 2);
        for (int decade = 0; decade < 2; decade++) {
            assertThat(times.get(decade + 1).value() - times.get(decade).value())
                    .isCloseTo(perDecade, withinPercentage(25));
        }
    }

    @Test
    void underLinkUpdateAnOpinionWinsWithItsShareOfTheNodes() {
        assertWins(new Lab(folder).graph(STAR, false, false), HUB + ", 'activity': 'degree:1'", 2.0 / 8);
    }

    @Test
    void withUnequalRatesItWinsWithItsShareOfTheDegreesOverTheActivities() {
        double own = 5 / 4.0 + 1 / 0.5;
        assertWins(
                new Lab(folder).graph(STAR, false, false),
                HUB + ", 'activity': [4, 0.5, 1, 1, 2, 0.25, 1, 3]",
                own / (own + 1 + 1 + 1 / 2.0 + 2 / 0.25 + 2 + 1 / 3.0));
    }

    /** The walk goes from 0 to 1, from 1 to 0 or 2 as 1 to 3, and from 2 to 0 or 1 as 2 to 1. Its stationary law is (3, 4, 3)/10. */
    @Test
    @Tag("long")
    void withDirectionsAndWeightsItWinsWithItsShareOfTheStationaryLaw() {
        GraphSpec graph = new Lab(folder).graph("1 0 7/0 1 1/2 1 3/0 2 0.2/1 2 0.1", true, true);
        assertWins(graph, "'q': 1, 'init': [0, 1, 1]", 0.3);
        assertWins(graph, "'q': 1, 'init': [1, 0, 1], 'activity': [1, 2, 1]", 2.0 / 8);
    }
}
