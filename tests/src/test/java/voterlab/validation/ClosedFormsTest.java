package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.observables.Frame;
import voterlab.theory.meanfield.ClosedForms;
import voterlab.theory.meanfield.FixedPoints;
import voterlab.theory.meanfield.RateEquations;
import voterlab.theory.ode.Ode;
import voterlab.theory.pair.Degrees;
import voterlab.theory.pair.QuadraticPair;

/** Each closed form against the general numerical solution that it comes from. */
class ClosedFormsTest {
    @Test
    void everyKnownPlateauIsMet() {
        assertThat(Lab.exactValues("hpa_plateau")).hasSize(21).allSatisfy(exact -> {
            String degrees =
                    exact.path("degrees").asText().replace(" without k=0", "").replace(" ", ":k=");
            assertThat(Ask.plateau("'degrees': '" + degrees + "', 'q': " + exact.get("q") + ", 'opinions': "
                            + exact.get("opinions")))
                    .isCloseTo(exact.path("rho").asDouble(), within(1e-6));
        });
    }

    @Test
    void thePapersTwoPlateauxComeOut() {
        assertThat(Ask.plateau("'graph': 'er:n=10000,k=8', 'q': 0.9")).isCloseTo(0.435, within(0.0005));
        assertThat(Ask.plateau("'graph': 'er:n=10000,k=8', 'q': 2")).isCloseTo(0.362, within(0.0005));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "regular:k=3",
                "regular:k=2",
                "poisson:k=5.5",
                "powerlaw:gamma=2.5,min=2,max=300",
                "regular:k=100000"
            })
    void thePlateauxForQOneAndTwoAreThePairApproximations(String degrees) {
        for (int q = 1; q <= 2; q++) {
            for (int opinions : new int[] {2, 3, 10}) {
                String model = "'degrees': '" + degrees + "', 'q': " + q + ", 'opinions': " + opinions;
                assertThat(Ask.plateau(model + ", 'method': 'closed-form'"))
                        .isCloseTo(Ask.plateau(model), within(1e-9));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0.5,2", "2,4"})
    void theLargeDegreeFormIsRightToFirstOrderInOneOverTheDegree(double q, int opinions) {
        String model = "'degrees': 'regular:k=1000', 'q': " + q + ", 'opinions': " + opinions;
        assertThat(Ask.plateau(model + ", 'method': 'ldpa'")).isCloseTo(Ask.plateau(model), within(1e-5));
    }

    @Test
    void thePairDynamicsEndsOnThePlateauAndConservesTheSharesAtQOne() {
        String start = "'degrees': 'poisson:k=6', 'init': 'fractions:0.6,0.3,0.1', 'times': [200], 'q': ";
        assertThat(Ask.column("dynamics", start + 0.6, "rho")[0])
                .isCloseTo(Ask.plateau("'degrees': 'poisson:k=6', 'opinions': 3, 'q': 0.6"), within(1e-9));
        assertThat(Ask.column("dynamics", start + 1, "x_2")[0]).isCloseTo(0.1, within(1e-9));
        // At q = 1 each link density is the random one times (μ - 2)/(μ - 1), which is twice the plateau for M = 2.
        assertThat(Ask.column("dynamics", start + 1, "rho_1_2")[0])
                .isCloseTo(2 * 0.3 * 0.1 * 2 * Ask.plateau("'degrees': 'poisson:k=6', 'q': 1"), within(1e-9));
    }

    @Test
    void theQuadraticPairEquationsAreTheGeneralOnes() {
        QuadraticPair pair = new QuadraticPair(Degrees.parse("poisson:k=8"));
        Ode closed = new Ode(
                (y, change) -> {
                    double u = y[1] / (1 - y[0] * y[0]);
                    change[0] = pair.c1() * y[0] * y[1] * u;
                    change[1] = y[1] * (pair.c2() + pair.c3() * u - pair.c4() * (1 + y[0] * y[0]) * u * u);
                },
                new double[] {0.2, 0.48},
                1e-14);
        Frame general = Ask.curve(
                "dynamics", null, "'degrees': 'poisson:k=8', 'q': 2, 'init': 'fractions:0.6,0.4', 'times': [6]");
        assertThat(closed.at(6))
                .containsExactly(new double[] {general.doubles("m")[0], general.doubles("rho")[0]}, within(1e-9));
    }

    @Test
    void theSaddlesEigenvaluesAndTheFinalDecayShowInTheDynamics() {
        String model = "'degrees': 'poisson:k=8', 'q': 2, 'init': ";
        JsonNode constants = Ask.values("pair-constants", null, "'degrees': 'poisson:k=8'");
        Frame near = Ask.curve("dynamics", null, model + "'fractions:0.50000001,0.49999999', 'times': [10, 11]");
        assertThat(Math.log(near.doubles("m")[1] / near.doubles("m")[0]))
                .isCloseTo(constants.path("lambda_m").asDouble(), within(1e-3));
        double[] excess = Arrays.stream(near.doubles("rho"))
                .map(rho -> rho - constants.path("saddle_rho").asDouble())
                .toArray();
        assertThat(Math.log(excess[1] / excess[0]))
                .isCloseTo(constants.path("lambda_rho").asDouble(), within(1e-3));
        Frame late = Ask.curve("dynamics", null, model + "'fractions:0.8,0.2', 'times': [50, 51]");
        double[] minority = late.doubles("x_1");
        assertThat(late.doubles("rho")[0] / (2 * minority[0]))
                .isCloseTo(constants.path("alpha").asDouble(), within(1e-6));
        assertThat(1 / Math.log(minority[0] / minority[1]))
                .isCloseTo(constants.path("decay_time").asDouble(), within(1e-6));
    }

    @Test
    void atHighDegreeTheNetworkTheoriesBecomeTheRateEquations() {
        String model = "'q': 1.7, 'times': [1, 3], 'init': 'fractions:0.5,0.3,0.2'";
        assertThat(Ask.column("dynamics", model + ", 'degrees': 'regular:k=100000'", "rho"))
                .containsExactly(Ask.column("dynamics", model, "rho"), within(1e-4));
        String binary = "'q': 0.7, 'times': [1, 3], 'init': 'fractions:0.8,0.2', 'degrees': 'regular:k=200'";
        assertThat(Ask.column("dynamics", binary + ", 'method': 'ame'", "m"))
                .containsExactly(Ask.column("dynamics", binary, "m"), within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"2,closed-form,1e-9", "3,closed-form,1e-9", "1.001,quasi-linear,5e-4"})
    void rhoInClosedFormSolvesTheRateEquations(double q, String method, double tolerance) {
        String model = "'q': " + q + ", 'init': 'fractions:0.4,0.6', 'times': '0:" + 2 / (q - 1) + ":9'";
        assertThat(Ask.column("dynamics", model + ", 'method': '" + method + "'", "rho"))
                .containsExactly(Ask.column("dynamics", model, "rho"), within(tolerance));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 2.5})
    void theDriftIsTheSlopeOfThePotentialAndTheEigenvaluesAreThoseOfTheFlow(double q) {
        Frame landscape = Ask.curve("potential", null, "'q': " + q + ", 'points': 10001, 'graph': 'complete:n=50'");
        double[] potential = landscape.doubles("potential");
        assertThat((potential[2999] - potential[3001]) / 2e-4)
                .isCloseTo(landscape.doubles("drift")[3000], within(1e-7));
        double diffusion = (landscape.doubles("diffusion")[0] + landscape.doubles("diffusion")[5000]) / 2;
        assertThat((potential[0] - potential[5000]) / diffusion / 50)
                .isCloseTo(ClosedForms.arrheniusExponent(q), within(1e-12));
        RateEquations equations = new RateEquations(q);
        Frame points = FixedPoints.of(q, new double[] {1, 1, 1});
        assertThat(points.doubles("alive")).containsExactly(3, 2, 2, 2, 1, 1, 1);
        assertThat(equations.flow(new double[] {0.5 + 1e-7, 0.5 - 1e-7, 0})[0] / 1e-7)
                .isCloseTo(points.doubles("within")[1], within(1e-5));
        double revival = equations.flow(new double[] {0.5 - 5e-13, 0.5 - 5e-13, 1e-12})[2] / 1e-12;
        assertThat(Math.min(revival, 1e5)).isCloseTo(Math.min(points.doubles("across")[1], 1e5), within(1e-5));
    }

    /** The paper finds its logarithmic estimate about half a time unit short. */
    @Test
    void theEstimatesOfTheTimeTrackTheExactOne() {
        assertThat(excess("'q': 2, 'init': 'fractions:0.75,0.25'", "logarithmic", 100_000))
                .isBetween(0.4, 0.7);
        assertThat(excess("'q': 2", "symmetric", 1_000_000))
                .isCloseTo(excess("'q': 2", "symmetric", 10_000), within(0.05));
        String quasiLinear = "'graph': 'complete:n=1e6', 'q': 1.01, 'init': 'fractions:0.4,0.6'";
        assertThat(Ask.value("consensus-time", quasiLinear + ", 'method': 'quasi-linear'", "mean"))
                .isCloseTo(Ask.value("consensus-time", quasiLinear, "mean"), withinPercentage(20));
        assertThat(Ask.value("exponent", "'q': 0.5, 'method': 'arrhenius'", "exponent"))
                .isCloseTo(0.3582, within(5e-5));
    }

    private static double excess(String model, String method, int nodes) {
        String sized = model + ", 'graph': 'complete:n=" + nodes + "'";
        return Ask.value("consensus-time", sized, "mean")
                - Ask.value("consensus-time", sized + ", 'method': '" + method + "'", "mean");
    }
}
