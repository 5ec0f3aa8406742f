package voterlab.engine.ticks;

import voterlab.kernels.bits.Planes;
import voterlab.kernels.bits.StratifiedUniforms;

/** The table {@code ranks} of {@link StratifiedUniforms}: for each order of the runs and each rank, a mask of the runs up to that rank. */
final class RankMasks {
    /** Multiplying by each number below a prime takes the distance between two runs through every value once. */
    private static final int PRIME = 67;

    static final long[] TABLE = table();

    private RankMasks() {}

    private static long[] table() {
        long[] table = new long[StratifiedUniforms.ORDERS * StratifiedUniforms.RANKS];
        for (int order = 0; order < StratifiedUniforms.ORDERS; order++) {
            int row = order * StratifiedUniforms.RANKS;
            for (int run = 0; run < Planes.RUNS; run++) {
                int rank = 1 + (order + 2) * run % PRIME * Planes.RUNS / PRIME;
                table[row + rank] |= 1L << run;
            }
            for (int rank = 1; rank < StratifiedUniforms.RANKS; rank++) {
                table[row + rank] = rank > Planes.RUNS
                        ? ~table[row + rank - Planes.RUNS]
                        : table[row + rank] | table[row + rank - 1];
            }
        }
        return table;
    }
}
