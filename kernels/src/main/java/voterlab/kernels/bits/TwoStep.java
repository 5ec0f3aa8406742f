package voterlab.kernels.bits;

import static voterlab.kernels.bits.StratifiedUniforms.shiftOf;

import voterlab.kernels.Job;
import voterlab.kernels.Rule;
import voterlab.kernels.SplitMix;

/** The update of a group where there are two states, and the chance to change follows from the opposed neighbours alone. */
final class TwoStep {

    private TwoStep() {}

    /** The runs in which a node changes. Its thresholds start at {@code row}. */
    static long flips(
            int[] neighbours,
            int from,
            int k,
            int[] rule,
            int row,
            long[] ranks,
            long[] bits,
            int at,
            long own,
            long[] marks,
            int spare,
            long point) {
        long shift = shiftOf(SplitMix.mix(point));
        return k < BitCounts.HUB
                ? ofFew(neighbours, from, k, rule, row, ranks, shift, bits, at, own)
                : BitCounts.ofHub(
                        rule,
                        row,
                        BitCounts.count(neighbours, from, k, bits, at, 1, ~own, 0, 0, 0, 0, marks, spare),
                        ranks,
                        shift,
                        marks,
                        spare,
                        -1L);
    }

    /** Updates some nodes of a {@link BitStep#REGULAR} graph, whose rows and thresholds need no looking up. It returns the runs that changed. */
    static long sweepRegular(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            long[] ranks,
            long[] bits,
            int at,
            int nextAt,
            int first,
            int end,
            int step,
            long seed,
            long gamma) {
        long firstRow = Planes.row(job, offsets, 0);
        int k = (int) firstRow;
        int padded = (k + Planes.CHUNK - 1) & -Planes.CHUNK;
        int row = Rule.row(rule, job[Job.RULE], k);
        int width = job[Job.WIDTH];
        long changed = 0;
        long point = SplitMix.point(seed, gamma, first);
        int from = (int) (firstRow >> 32) + first * padded;
        for (int self = first * width; self < end * width; self += step * width) {
            long own = bits[at + self];
            long shift = shiftOf(SplitMix.mix(point));
            long flips = padded == 8
                    ? ofEight(neighbours, from, rule, row, ranks, shift, bits, at, own)
                    : ofFew(neighbours, from, k, rule, row, ranks, shift, bits, at, own);
            bits[nextAt + self] = own ^ flips;
            changed |= flips;
            point = SplitMix.point(point, gamma, step);
            from += step * padded;
        }
        return changed;
    }

    /** {@link BitCounts#ofFew} for one plane, which the compiler then keeps apart from other models. */
    private static long ofFew(
            int[] neighbours,
            int from,
            int k,
            int[] rule,
            int row,
            long[] ranks,
            long shift,
            long[] bits,
            int at,
            long own) {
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
        return StratifiedUniforms.belowRow(rule, row, k, ranks, shift, c0, c1, c2, c3);
    }

    /** {@link #ofFew} written out for a row of eight, which takes a sixth less time. */
    private static long ofEight(
            int[] neighbours, int from, int[] rule, int row, long[] ranks, long shift, long[] bits, int at, long own) {
        long first = bits[at + neighbours[from]];
        long odd = first ^ bits[at + neighbours[from + 1]];
        long twos = (first ^ own) | odd;
        long c0 = ~odd;
        first = bits[at + neighbours[from + 2]];
        odd = first ^ bits[at + neighbours[from + 3]];
        long oddTwos = Planes.either(odd, first ^ own, c0) ^ twos;
        c0 ^= odd;
        long fours = twos | oddTwos;
        long c1 = ~oddTwos;
        first = bits[at + neighbours[from + 4]];
        odd = first ^ bits[at + neighbours[from + 5]];
        twos = Planes.either(odd, first ^ own, c0);
        c0 ^= odd;
        first = bits[at + neighbours[from + 6]];
        odd = first ^ bits[at + neighbours[from + 7]];
        oddTwos = Planes.either(odd, first ^ own, c0) ^ twos;
        long laterFours = Planes.either(oddTwos, twos, c1);
        return StratifiedUniforms.belowRow(
                rule, row, 8, ranks, shift, c0 ^ odd, c1 ^ oddTwos, ~(fours ^ laterFours), ~(fours | laterFours));
    }
}
