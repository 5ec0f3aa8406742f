package voterlab.kernels;

/**
 * The rule as a table of thresholds. In one tick a node of degree k takes up an opinion that n neighbours hold with
 * probability {@code rule[rule[k] + n] / ONE}. The complete graph has one degree, and its table is {@code rule[n]}.
 */
public final class Rule {
    public static final int BITS = 30;
    /** The threshold of certainty. */
    public static final int ONE = 1 << BITS;

    private Rule() {}

    /** All ones when two non-negative numbers are equal, or else 0: a choice with no branch to mispredict. */
    public static int equal(int a, int b) {
        return ((a ^ b) - 1) >> 31;
    }

    public static int lowestBit(long x) {
        long below = ~x & (x - 1);
        return Integer.bitCount((int) below) + Integer.bitCount((int) (below >> 32));
    }

    /** Where the thresholds of a degree start, in a table that starts at {@code table}. */
    public static int row(int[] rule, int table, int degree) {
        return table + rule[table + degree];
    }

    /** {@code Math.min}, of which TornadoVM makes CUDA C that does not compile. The difference must fit a long. */
    public static long least(long a, long b) {
        return b + ((a - b) & ((a - b) >> 63));
    }

    /** All ones unless the word is 0. A loop's condition takes this in place of a choice, which TornadoVM compiles wrongly there. */
    public static int unlessZero(long word) {
        return ~equal(Integer.bitCount((int) word | (int) (word >> 32)), 0);
    }
}
