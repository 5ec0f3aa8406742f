package voterlab.engine.ticks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import voterlab.kernels.bits.Planes;
import voterlab.kernels.bits.StratifiedUniforms;

class RankMasksTest {
    private static final int RUNS = Planes.RUNS;

    /** The runs whose chances are below so many 64ths, for a order and a start. */
    private static long below(int shift, int ranks) {
        int at = shift / RUNS * StratifiedUniforms.RANKS + shift % RUNS;
        return RankMasks.TABLE[at] ^ RankMasks.TABLE[at + ranks];
    }

    private static double share(long runs, int ranks) {
        return IntStream.range(0, StratifiedUniforms.ORDERS * RUNS)
                        .filter(shift -> (below(shift, ranks) & runs) == runs)
                        .count()
                / (double) (StratifiedUniforms.ORDERS * RUNS);
    }

    @Test
    void everyRunHasEveryChanceExactly() {
        for (int run = 0; run < RUNS; run++) {
            for (int ranks = 0; ranks <= RUNS; ranks++) {
                assertThat(share(1L << run, ranks)).isEqualTo((double) ranks / RUNS);
            }
        }
    }

    @Test
    void anyTwoRunsAreAllButIndependent() {
        for (int one = 0; one < RUNS; one++) {
            for (int other = 0; other < one; other++) {
                for (int ranks : new int[] {1, 8, 32, 50}) {
                    double chance = (double) ranks / RUNS;
                    // Two of the 66 distances are left out, and three ranks are shared.
                    double correlation =
                            (share((1L << one) | (1L << other), ranks) - chance * chance) / (chance * (1 - chance));
                    assertThat(Math.abs(correlation)).isLessThan(5.0 / RUNS);
                }
            }
        }
    }
}
