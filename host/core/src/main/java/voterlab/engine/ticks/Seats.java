package voterlab.engine.ticks;

import voterlab.kernels.bits.Deals;
import voterlab.kernels.bits.Planes;

/** The table of {@link Deals}. */
final class Seats {
    /** Multiplying by each number below a prime takes the distance between two runs through every value once. */
    private static final int PRIME = 67;

    static final long[] TABLE = table();

    private Seats() {}

    private static long[] table() {
        long[] table = new long[Deals.SEATINGS * Deals.SEATS];
        for (int seating = 0; seating < Deals.SEATINGS; seating++) {
            int row = seating * Deals.SEATS;
            for (int run = 0; run < Planes.RUNS; run++) {
                int seat = 1 + (seating + 2) * run % PRIME * Planes.RUNS / PRIME;
                table[row + seat] |= 1L << run;
            }
            for (int seat = 1; seat < Deals.SEATS; seat++) {
                table[row + seat] = seat > Planes.RUNS
                        ? ~table[row + seat - Planes.RUNS]
                        : table[row + seat] | table[row + seat - 1];
            }
        }
        return table;
    }
}
