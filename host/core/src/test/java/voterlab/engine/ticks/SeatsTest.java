package voterlab.engine.ticks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import voterlab.kernels.bits.Deals;
import voterlab.kernels.bits.Planes;

class SeatsTest {
    private static final int RUNS = Planes.RUNS;

    /** The runs whose chances are below so many 64ths, for a seating and a start. */
    private static long below(int deal, int seats) {
        int at = deal / RUNS * Deals.SEATS + deal % RUNS;
        return Seats.TABLE[at] ^ Seats.TABLE[at + seats];
    }

    private static double share(long runs, int seats) {
        return IntStream.range(0, Deals.SEATINGS * RUNS)
                        .filter(deal -> (below(deal, seats) & runs) == runs)
                        .count()
                / (double) (Deals.SEATINGS * RUNS);
    }

    @Test
    void everyRunHasEveryChanceExactly() {
        for (int run = 0; run < RUNS; run++) {
            for (int seats = 0; seats <= RUNS; seats++) {
                assertThat(share(1L << run, seats)).isEqualTo((double) seats / RUNS);
            }
        }
    }

    @Test
    void anyTwoRunsAreAllButIndependent() {
        for (int one = 0; one < RUNS; one++) {
            for (int other = 0; other < one; other++) {
                for (int seats : new int[] {1, 8, 32, 50}) {
                    double chance = (double) seats / RUNS;
                    // Two of the 66 distances are left out, and three seats are shared.
                    double correlation =
                            (share((1L << one) | (1L << other), seats) - chance * chance) / (chance * (1 - chance));
                    assertThat(Math.abs(correlation)).isLessThan(5.0 / RUNS);
                }
            }
        }
    }
}
