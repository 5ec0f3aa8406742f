package voterlab.kernels.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import voterlab.kernels.Job;

class CompleteTest {
    /** Within 4.5 standard errors, so each of the 12 random comparisons has a false-alarm rate of 7e-6. */
    @ParameterizedTest
    @CsvSource({"1,1,3", "63,2,7", "64,1,2", "65,999,1000", "4096,1,1000", "9000,5,11", "100,0,5", "100,5,5"})
    void binomialHasTheRightMeanAndVariance(int trials, int numerator, int denominator) {
        long[] streams = new SplittableRandom(2).longs(4).toArray();
        long[] work = new long[Job.WORK];
        double p = (double) numerator / denominator;
        double variance = trials * p * (1 - p);
        int draws = 100_000;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < draws; i++) {
            double deviation = Complete.binomial(trials, numerator, denominator, streams, 0, 1, work) - trials * p;
            sum += deviation;
            squares += deviation * deviation;
        }
        double varianceOfSquare = 2 * variance * variance + variance * (1 - 6 * p * (1 - p));
        assertThat(sum / draws).isCloseTo(0, within(4.5 * Math.sqrt(variance / draws)));
        assertThat(squares / draws).isCloseTo(variance, within(4.5 * Math.sqrt(varianceOfSquare / draws)));
    }
}
