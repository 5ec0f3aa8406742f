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

    /** Where the thresholds of a degree start, in the table of the lane's graph. */
    static int row(int[] job, int[] rule, int degree) {
        return job[Job.RULE] + rule[job[Job.RULE] + degree];
    }

    /**
     * Puts into {@code state[target]} the next opinion of a node that holds {@code own}, whose neighbours are {@code
     * neighbours[from..to)} in the state at {@code at}. {@code scratch} has a zero for each opinion from {@code tally}
     * on, and is left so.
     */
    public static void update(
            int[] job,
            int[] neighbours,
            int from,
            int to,
            int[] rule,
            int[] state,
            int at,
            int own,
            int target,
            int chance,
            int[] scratch,
            int tally) {
        int opinions = job[Job.OPINIONS];
        int row = row(job, rule, to - from);
        if (Math.max(opinions * 32, to - from + 1) <= 256) {
            // With up to 8 opinions and 255 neighbours, one long holds the count of each opinion in a byte.
            long counts = 0;
            for (int e = from; e < to; e++) {
                counts += 1L << (state[at + neighbours[e]] << 3);
            }
            state[target] = choose(rule, row, counts, opinions, own, chance);
        } else {
            int width = job[Job.WIDTH];
            for (int e = from; e < to; e++) {
                scratch[tally + state[at + neighbours[e]] * width]++;
            }
            int left = chance;
            int change = 0;
            for (int e = from; e < to; e++) {
                int a = state[at + neighbours[e]];
                int n = scratch[tally + a * width];
                scratch[tally + a * width] = 0;
                if (n > 0 && a != own && left >= 0) {
                    left -= rule[row + n];
                    change = (left >> 31) & (a - own);
                }
            }
            state[target] = own + change;
        }
    }

    /** A node's next opinion, where one that no neighbour holds may have a rate, and the state has a mask at {@link Job#MASK}
     * with 1 for a zealot. That lifts its chance to {@link #ONE}, which thresholds never add up to pass. */
    static int amongAll(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] state,
            int at,
            int node,
            int chance,
            int[] scratch,
            int tally) {
        int width = job[Job.WIDTH];
        int opinions = job[Job.OPINIONS];
        int own = state[at + node * width];
        int from = offsets[job[Job.ROWS] + node];
        int to = offsets[job[Job.ROWS] + node + 1];
        for (int e = from; e < to; e++) {
            scratch[tally + state[at + neighbours[e]] * width]++;
        }
        int row = row(job, rule, to - from);
        int left = chance | (state[at + (job[Job.MASK] - job[Job.READ] + node) * width] << BITS);
        int taken = opinions;
        for (int a = 0; a < opinions; a++) {
            left -= rule[row + scratch[tally + a * width]] & ~equal(a, own);
            scratch[tally + a * width] = 0;
            taken += left >> 31;
        }
        return own + ((taken - own) & (left >> 31));
    }

    /** The next opinion of a node whose row of the rule starts at {@code row}, from a count of each opinion in a byte. */
    private static int choose(int[] rule, int row, long counts, int opinions, int own, int chance) {
        long others = counts & ~(0xffL << (own << 3));
        int left = chance;
        int taken = opinions;
        for (int a = 0; a < opinions; a++) {
            left -= rule[row + ((int) others & 0xff)];
            taken += left >> 31;
            others >>= 8;
        }
        return own + ((taken - own) & (left >> 31));
    }

    /** All ones when two non-negative numbers are equal, or else 0: a choice with no branch to mispredict. */
    public static int equal(int a, int b) {
        return ((a ^ b) - 1) >> 31;
    }
}
