package voterlab.kernels.bits;

import voterlab.kernels.SplitMix;

import voterlab.kernels.Job;

/** The update of a group where there are two states, and the chance to change follows from the opposed neighbours alone. */
final class TwoStep {

    private TwoStep() {}

    /** The runs in which a node changes. Its thresholds start at {@code row}. */
    static long flips(int[] neighbours, int from, int k, int[] rule, int row, long[] seats, long[] bits, int at, long own, long[] marks, int spare, long point) {
        long deal = Deals.of(SplitMix.mix(point));
        return k < Holders.HUB
                ? ofFew(neighbours, from, k, rule, row, seats, deal, bits, at, own)
                : Holders.ofHub(rule, row, Holders.count(neighbours, from, k, bits, at, 1, ~own, 0, 0, 0, 0, marks, spare), seats, deal, marks, spare, -1L);
    }

    /** {@link Holders#ofFew} for one plane, which the compiler then keeps apart from other models. */
    private static long ofFew(
            int[] neighbours, int from, int k, int[] rule, int row, long[] seats, long deal, long[] bits, int at, long own) {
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
        return Deals.belowRow(rule, row, k, seats, deal, c0, c1, c2, c3);
    }
}
