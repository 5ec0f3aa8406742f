package voterlab.engine.ticks;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.random.Key;

/** Each comparison has a false-alarm rate of 1e-5. */
class PoissonClockTest {
    private static final Key KEY = Key.of(1, "clock");

    @ParameterizedTest
    @ValueSource(doubles = {3.5, 9.9, 10, 16.5, 57.3, 1e4, 2e8})
    void aLegHasAPoissonNumberOfTicks(double mean) {
        int draws = 2_000_000;
        int step = (int) Math.ceil(Math.sqrt(mean) / 8);
        int first = (int) Math.max(0, mean - 3.5 * Math.sqrt(mean));
        long[] seen = new long[(int) ((mean + 3.5 * Math.sqrt(mean) - first) / step)];
        PoissonClock clock = new PoissonClock(mean, Double.POSITIVE_INFINITY, 8, KEY, 0, 100);
        assertThat(clock.startLeg(1)).isTrue();
        for (int i = 0; i < draws; i++) {
            seen[Math.clamp(Math.floorDiv(clock.ticks(i % 100) - first, step), 0, seen.length - 1)]++;
        }
        PoissonDistribution exact = new PoissonDistribution(mean);
        double[] expected = new double[seen.length];
        double below = 0;
        for (int bin = 0; bin < seen.length; bin++) {
            double upTo = bin == seen.length - 1 ? 1 : exact.cumulativeProbability(first + (bin + 1) * step - 1);
            expected[bin] = (upTo - below) * draws;
            below = upTo;
        }
        assertThat(new ChiSquareTest().chiSquareTest(expected, seen)).isGreaterThan(1e-5);
    }

    @Test
    void theWaitsBetweenTicksAreGamma() {
        int runs = 20_000;
        PoissonClock clock = new PoissonClock(2, Double.POSITIVE_INFINITY, 8, KEY, 0, runs);
        clock.startLeg(50);
        double[] firstWait = new double[runs];
        double[] secondWait = new double[runs];
        for (int run = 0; run < runs; run++) {
            double[] times = clock.timesOf(run, clock.ticks(run), new int[] {3, 3, 5});
            assertThat(times[1]).isEqualTo(times[0]);
            firstWait[run] = times[0];
            secondWait[run] = times[2] - times[1];
        }
        KolmogorovSmirnovTest test = new KolmogorovSmirnovTest();
        assertThat(test.kolmogorovSmirnovTest(new GammaDistribution(3, 0.5), firstWait))
                .isGreaterThan(1e-5);
        assertThat(test.kolmogorovSmirnovTest(new GammaDistribution(2, 0.5), secondWait))
                .isGreaterThan(1e-5);
    }

    @Test
    void aLongStretchIsCutIntoLegsThatFitAnInt() {
        PoissonClock clock = new PoissonClock(1e7, Double.POSITIVE_INFINITY, 8, KEY, 0, 1);
        long ticks = 0;
        for (boolean arrived = false; !arrived; ticks += clock.ticks(0)) {
            arrived = clock.startLeg(1000);
        }
        assertThat(clock.legEnd()).isEqualTo(1000);
        assertThat(ticks).isBetween(10_000_000_000L - 450_000, 10_000_000_000L + 450_000);
    }
}
