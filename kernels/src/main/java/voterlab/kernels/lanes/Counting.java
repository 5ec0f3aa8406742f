package voterlab.kernels.lanes;

import voterlab.kernels.Job;
import voterlab.kernels.Moves;
import voterlab.kernels.Rule;

/** Updates a node by counting its neighbours. {@code scratch} has a zero for each opinion from {@code tally} on, and is left so. */
public final class Counting {
    private Counting() {}

    /** A node's next opinion under any rates. A chance of {@link Rule#ONE} or more changes nothing, since thresholds never add up to pass that. */
    public static int next(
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
        int opinions = job[Job.STATES];
        int own = state[at + node * width];
        int from = offsets[job[Job.ROWS] + node];
        int to = offsets[job[Job.ROWS] + node + 1];
        int row = Rule.row(rule, job[Job.RULE], to - from);
        // Where sampled neighbours propose, the ticks that get here are only for the noise.
        int end = from + ((to - from) & (job[Lane.ACCEPTS] - 1));
        for (int e = from; e < end; e++) {
            scratch[tally + state[at + neighbours[e]] * width]++;
        }
        int left = chance;
        int taken = opinions;
        // Even rates need only the thresholds. TornadoVM would get a branch between the two loops wrong.
        int even = opinions & Rule.equal(job[Moves.TABLE], 0);
        for (int a = 0; a < even; a++) {
            left -= rule[row + scratch[tally + a * width]] & ~Rule.equal(a, own);
            taken += left >> 31;
        }
        for (int a = even; a < opinions; a++) {
            int move = Moves.move(job, own, a);
            int set = Moves.set(job, rule, move);
            long held = 0;
            for (int member = set + rule[set]; member > set; member--) {
                int count = scratch[tally + rule[member] * width];
                int weighed = ~Rule.equal(job[Moves.WEIGHTS], 0) & ~Rule.equal(count, 0);
                held += (count & ~weighed)
                        + weigh(job, neighbours, from, from + ((to - from) & weighed), rule, state, at, rule[member]);
            }
            left -= Moves.threshold(rule, Moves.factors(job, node), move, Moves.pull(job, rule, move, to - from, held));
            taken += left >> 31;
        }
        for (int a = 0; a < opinions; a++) {
            scratch[tally + a * width] = 0;
        }
        return own + ((taken - own) & (left >> 31));
    }

    /** The sum of {@link Moves#weight} over the neighbours who hold the opinion. */
    static long weigh(int[] job, int[] neighbours, int from, int to, int[] rule, int[] state, int at, int opinion) {
        long held = 0;
        for (int e = from; e < to; e++) {
            held += Moves.weight(job, rule, e) & Rule.equal(state[at + neighbours[e]], opinion);
        }
        return held;
    }

    /** How many of the neighbours hold the opinion. */
    public static int holders(int[] neighbours, int from, int to, int[] state, int at, int opinion) {
        int holders = 0;
        for (int e = from; e < to; e++) {
            holders -= Rule.equal(state[at + neighbours[e]], opinion);
        }
        return holders;
    }

    /** For even rates under which only an opinion that a neighbour holds can be taken up: puts the next one into {@code state[target]}. */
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
        int opinions = job[Job.STATES];
        int row = Rule.row(rule, job[Job.RULE], to - from);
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
}
