package voterlab.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class XoshiroTest {
    @Test
    void givesTheKnownAnswersAcrossCallsAndInAnyLayout() {
        long[] streams = {9, 1, 9, 2, 9, 3, 9, 4};
        long[] work = new long[3];
        Xoshiro.fill(streams, 1, 2, work, 3);
        assertThat(work).containsExactly(41943041L, 58720359L, 3588806011781223L);
        Xoshiro.fill(streams, 1, 2, work, 3);
        assertThat(work)
                .containsExactly(
                        3591011842654386L,
                        Long.parseUnsignedLong("9228616714210784205"),
                        Long.parseUnsignedLong("9973669472204895162"));
    }

    @Test
    void scalesWithAllSixtyFourBits() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 10_000; i++) {
            long draw = i == 0 ? -1L : random.nextLong();
            int n = i == 0 ? Integer.MAX_VALUE : random.nextInt(1, Integer.MAX_VALUE);
            long scaled = Xoshiro.scale(draw, n);
            assertThat(Xoshiro.index(scaled)).isEqualTo((int) Math.unsignedMultiplyHigh(draw, n));
            assertThat(Xoshiro.chance(scaled)).isEqualTo((int) ((draw * n) >>> 34));
        }
    }
}
