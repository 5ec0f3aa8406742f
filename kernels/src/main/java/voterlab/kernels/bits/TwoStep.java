package voterlab.kernels.bits;

import voterlab.kernels.Job;

/** The updates of a block where there are two states, and the chance to change follows from the opposed neighbours alone. */
final class TwoStep {
    /** The draws of an update: the node and the deal. */
    static final int DRAWS = 2;

    private TwoStep() {}

    /** It reads the state at {@code at}, and changes that at {@code nextAt}, which may be the same. */
    static void run(
            int[] job,
            int[] neighbours,
            int[] rule,
            long[] seats,
            long[] bits,
            long[] marks,
            int base,
            int count,
            int at,
            int nextAt,
            long[] work) {
        int stride = job[Planes.WORDS] * job[Job.WIDTH];
        for (int i = 0; i < count; i++) {
            int update = base + Ticks.UPDATES + i * Ticks.SIZE;
            int self = (int) marks[update + Ticks.NODE] * stride;
            int from = (int) (marks[update + Ticks.ROW] >> 32);
            int k = (int) marks[update + Ticks.ROW];
            long deal = Deals.of(marks[base + Ticks.DRAWS + i * DRAWS + 1]);
            long own = bits[at + self];
            long flips = k < Holders.HUB
                    ? ofFew(neighbours, from, k, rule, seats, deal, bits, at, own)
                    : Holders.pulled(
                            rule,
                            rule[k],
                            k,
                            Holders.count(neighbours, from, k, bits, at, 1, ~own, 0, 0, 0, 0, work),
                            seats,
                            deal,
                            work,
                            -1L);
            flips &= marks[update + Ticks.RUNS];
            marks[update + Ticks.RUNS] = flips;
            bits[nextAt + self] = own ^ flips;
        }
    }

    /** {@link Holders#ofFew} for one plane, which the compiler then keeps apart from other models. */
    private static long ofFew(
            int[] neighbours, int from, int k, int[] rule, long[] seats, long deal, long[] bits, int at, long own) {
        long c0 = -1L;
        long c1 = -1L;
        long c2 = -1L;
        long c3 = -1L;
        int end = from + ((k + Planes.CHUNK - 1) & -Planes.CHUNK);
        for (int e = from; e != end; e += Planes.CHUNK) {
            long first = bits[at + neighbours[e]];
            long odd = first ^ bits[at + neighbours[e + 1]];
            long twos = Planes.either(odd, first ^ own, c0);
            c0 ^= odd;
            long third = bits[at + neighbours[e + 2]];
            long laterOdd = third ^ bits[at + neighbours[e + 3]];
            long oddTwos = Planes.either(laterOdd, third ^ own, c0) ^ twos;
            c0 ^= laterOdd;
            long fours = Planes.either(oddTwos, twos, c1);
            c1 ^= oddTwos;
            c3 ^= c2 & fours;
            c2 ^= fours;
        }
        return Deals.belowRow(rule, rule[k], k, seats, deal, c0, c1, c2, c3);
    }
}
