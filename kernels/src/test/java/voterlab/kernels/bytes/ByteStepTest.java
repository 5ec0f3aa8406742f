package voterlab.kernels.bytes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import voterlab.kernels.Job;

class ByteStepTest {
    private static final int CELL = 1 << 14;

    /** One node that holds 1 of 3 opinions, whose neighbours hold 0, 2 and 2. */
    private static long next(int forOne, int forTwo, long high, long low) {
        int[] job = new int[Job.SIZE];
        job[Job.STATES] = 3;
        int[] rule = {0, 0, 0, 4, 0, forOne, forTwo, 0};
        long[] bits = {0, 2 * RunBytes.ONES, 2 * RunBytes.ONES};
        return ByteStep.next(
                job, new int[] {0, 1, 2}, 0, 3, rule, bits, 0, RunBytes.ONES, high, low, new long[Job.WORK]);
    }

    @ParameterizedTest
    @CsvSource({"0,0", "1,300", "32768,32768", "65536,0", "0,65536"})
    void eachOpinionGetsExactlyItsCells(int forOne, int forTwo) {
        int[] taken = new int[3];
        for (int cell = 0; cell < 1 << 16; cell++) {
            long next = next(forOne * CELL, forTwo * CELL, (cell >> 8) * RunBytes.ONES, (cell & 0xff) * RunBytes.ONES);
            taken[RunBytes.of(next, cell % RunBytes.RUNS)]++;
        }
        assertThat(taken).containsExactly(forOne, (1 << 16) - forOne - forTwo, forTwo);
    }

    /** The rests add up to more than a cell, so they fill the first cell after the whole ones and part of the second. */
    @Test
    void theRestsAreResolvedWithinTheCells() {
        SplittableRandom random = new SplittableRandom(1);
        int tries = 40_000;
        double[] taken = new double[3];
        for (int i = 0; i < 2 * tries; i++) {
            long high = RunBytes.with(random.nextLong(), 3, 0x80);
            long low = RunBytes.with(random.nextLong(), 3, 0x80 + 7 + i % 2);
            taken[RunBytes.of(next(3 * CELL + CELL / 2, 4 * CELL + 3 * CELL / 4, high, low), 3)] += 1.0 / tries;
        }
        assertThat(taken).containsExactly(new double[] {0.5, 0.75, 0.75}, within(4.5 * Math.sqrt(0.375 / tries)));
    }
}
