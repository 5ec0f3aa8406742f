package voterlab.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SplitMixTest {
    private static final long GOLDEN = 0x9E3779B97F4A7C15L;

    @Test
    void itsDrawsAreThoseOfTheJdk() {
        SplittableRandom library = new SplittableRandom(42);
        for (int draw = 0; draw < 1000; draw++) {
            long point = SplitMix.point(42 + GOLDEN, GOLDEN, draw / SplitMix.DRAWS) + draw % SplitMix.DRAWS * GOLDEN;
            assertThat(SplitMix.mix(point)).isEqualTo(library.nextLong());
        }
    }

    @Test
    void aGammaIsOddAndChangesDigitsOften() {
        int[] job = new int[Job.SIZE];
        job[Job.WIDTH] = 1;
        job[Job.STREAMS] = 1;
        for (long word : new long[] {0, -1, 0xffff_0000L, GOLDEN - 1}) {
            long gamma = SplitMix.gamma(job, new long[] {0, word}, 0, SplitMix.TICKS);
            assertThat(gamma & 1).isOne();
            assertThat(Long.bitCount(gamma ^ (gamma >> 1))).isGreaterThanOrEqualTo(24);
        }
    }
}
