package voterlab.kernels.bits;

/**
 * Each run's count of the neighbours who hold an offered state, and the chance that follows from it. A count starts from -1, so that a
 * degree of 8 needs three planes and not four. Carry-save adders take the neighbours. The padding of a row holds no state that is offered.
 * Where variables do not suffice, the planes of a count are in the thread's marks, from {@code count} on.
 */
public final class BitCounts {

    /** From this degree on a node is a hub. Within so many additions four planes overflow at most once. */
    public static final int HUB = 16;

    private BitCounts() {}

    /** The runs in which a node does not hold the state of so many planes. */
    static long differing(long[] bits, int item, int planes, long t0, long t1, long t2, long t3, long t4) {
        long differing = bits[item] ^ t0;
        if (planes > 1) {
            differing |= bits[item + 1] ^ t1;
            if (planes > 2) {
                differing |= bits[item + 2] ^ t2;
                if (planes > 3) {
                    differing |= (bits[item + 3] ^ t3) | ((bits[item + planes - 1] ^ t4) & (4 - planes));
                }
            }
        }
        return differing;
    }

    /** The runs whose chances are below the thresholds for their counts, at a node that is no hub. */
    static long ofFew(
            int[] neighbours,
            int from,
            int k,
            int[] rule,
            int row,
            long[] ranks,
            long shift,
            long[] bits,
            int at,
            int planes,
            long t0,
            long t1,
            long t2,
            long t3,
            long t4) {
        long c0 = -1L;
        long c1 = -1L;
        long c2 = -1L;
        long c3 = -1L;
        int end = from + ((k + Planes.CHUNK - 1) & -Planes.CHUNK);
        for (int e = from; e != end; e += Planes.CHUNK) {
            long first = differing(bits, at + neighbours[e], planes, t0, t1, t2, t3, t4);
            long odd = first ^ differing(bits, at + neighbours[e + 1], planes, t0, t1, t2, t3, t4);
            long twos = Planes.either(odd, ~first, c0);
            c0 ^= odd;
            long third = differing(bits, at + neighbours[e + 2], planes, t0, t1, t2, t3, t4);
            long laterOdd = third ^ differing(bits, at + neighbours[e + 3], planes, t0, t1, t2, t3, t4);
            long oddTwos = Planes.either(laterOdd, ~third, c0) ^ twos;
            c0 ^= laterOdd;
            long fours = Planes.either(oddTwos, twos, c1);
            c1 ^= oddTwos;
            c3 ^= c2 & fours;
            c2 ^= fours;
        }
        return StratifiedUniforms.belowRow(rule, row, k, ranks, shift, c0, c1, c2, c3);
    }

    /** Leaves the count of any node in the marks, and returns its number of planes. */
    static int count(
            int[] neighbours,
            int from,
            int k,
            long[] bits,
            int at,
            int planes,
            long t0,
            long t1,
            long t2,
            long t3,
            long t4,
            long[] marks,
            int count) {
        int depth = start(k, marks, count);
        long c0 = -1L;
        long c1 = -1L;
        long c2 = -1L;
        long c3 = -1L;
        int end = from + ((k + 1) & -2);
        for (int first = from; first < end; first += HUB) {
            int stop = Math.min(end, first + HUB);
            long overflow = 0;
            // This adds 2, in a way that keeps NVIDIA's compiler from unrolling the loop into too many registers.
            for (int e = first; e != stop; e = (e | 1) + 1) {
                long one = differing(bits, at + neighbours[e], planes, t0, t1, t2, t3, t4);
                long odd = one ^ differing(bits, at + neighbours[e + 1], planes, t0, t1, t2, t3, t4);
                long twos = Planes.either(odd, ~one, c0);
                long fours = c1 & twos;
                long eights = c2 & fours;
                overflow |= c3 & eights;
                c0 ^= odd;
                c1 ^= twos;
                c2 ^= fours;
                c3 ^= eights;
            }
            carry(overflow, depth, marks, count);
        }
        keep(c0, c1, c2, c3, marks, count);
        return depth;
    }

    /** The same for any sets of states. {@code sets} has for each state the runs that count it. */
    static int countMembers(
            int[] neighbours, int from, int k, long[] bits, int at, int planes, long[] marks, int sets, int count) {
        int depth = start(k, marks, count);
        long c0 = -1L;
        long c1 = -1L;
        long c2 = -1L;
        long c3 = -1L;
        for (int first = from; first < from + k; first += HUB) {
            int stop = Math.min(from + k, first + HUB);
            long overflow = 0;
            for (int e = first; e != stop; e++) {
                long member = isMember(bits, at + neighbours[e], planes, marks, sets);
                long twos = c0 & member;
                long fours = c1 & twos;
                long eights = c2 & fours;
                overflow |= c3 & eights;
                c0 ^= member;
                c1 ^= twos;
                c2 ^= fours;
                c3 ^= eights;
            }
            carry(overflow, depth, marks, count);
        }
        keep(c0, c1, c2, c3, marks, count);
        return depth;
    }

    private static long isMember(long[] bits, int item, int planes, long[] marks, int sets) {
        long low = bits[item];
        long high = planes > 1 ? bits[item + 1] : 0;
        long member = ofFour(marks, sets, low, high);
        for (int four = 4; four < 1 << planes; four += 4) {
            member = Planes.either(
                    Planes.spelling(bits, item + 2, planes - 2, four >> 2),
                    member,
                    ofFour(marks, sets + four, low, high));
        }
        return member;
    }

    private static long ofFour(long[] marks, int at, long low, long high) {
        return Planes.either(
                high, Planes.either(low, marks[at], marks[at + 1]), Planes.either(low, marks[at + 2], marks[at + 3]));
    }

    static int start(int k, long[] marks, int count) {
        int depth = 4;
        while ((k >> depth) > 0) {
            marks[count + depth] = -1L;
            depth++;
        }
        return depth;
    }

    static void carry(long overflow, int depth, long[] marks, int count) {
        long carry = overflow;
        for (int p = 4; p < depth; p++) {
            long sum = marks[count + p] ^ carry;
            marks[count + p] = sum;
            carry &= ~sum;
        }
    }

    static void keep(long c0, long c1, long c2, long c3, long[] marks, int count) {
        marks[count] = c0;
        marks[count + 1] = c1;
        marks[count + 2] = c2;
        marks[count + 3] = c3;
    }

    /** Those of the open runs whose chances are below the thresholds of a row, for the counts in the marks. */
    static long pulled(
            int[] rule, int row, int k, int depth, long[] ranks, long shift, long[] marks, int count, long open) {
        return k < HUB
                ? open
                        & StratifiedUniforms.belowRow(
                                rule,
                                row,
                                k,
                                ranks,
                                shift,
                                marks[count],
                                marks[count + 1],
                                marks[count + 2],
                                marks[count + 3])
                : ofHub(rule, row, depth, ranks, shift, marks, count, open);
    }

    static long ofHub(int[] rule, int row, int depth, long[] ranks, long shift, long[] marks, int count, long open) {
        long none = open;
        for (int p = 0; p < depth; p++) {
            none &= marks[count + p];
        }
        long unprompted = StratifiedUniforms.passed(ranks, shift)
                ^ StratifiedUniforms.passed(ranks, shift >> StratifiedUniforms.FINER, rule[row]);
        return (none & unprompted)
                | StratifiedUniforms.below(rule, row + 1, ranks, shift, marks, count, depth, open & ~none);
    }
}
