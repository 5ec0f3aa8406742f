package voterlab.kernels.lanes;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Rule;
import voterlab.kernels.Xoshiro;

/**
 * {@code async} ticks for q above 1 once few links are active, at a cost that follows the active nodes and not N.
 *
 * <p>The run keeps a list that has every node on an active link, and maybe some that no longer are. With the list's
 * length rounded up to 2^L, a tick lands in it with probability 2^L/N. All other ticks change nothing, so a geometric
 * number of them is skipped at once. The run also keeps its counts up to date, and needs no census. If the list
 * overflows, the run goes back to {@link AsyncNetwork}.
 *
 * <p>After the opinions, the run's state holds a bit for each node that is listed, and then the list.
 */
public final class QuietNetwork {
    /** In {@link Ledger#QUIET}: the run has its list. */
    public static final int LISTED = 1;
    /** In {@link Ledger#QUIET}: the host wants the run to make its list. */
    public static final int LISTING = 2;
    /**
     * The binary digits of a geometric number are independent. From {@link Lane#SKIPS} on, the rule has so many
     * thresholds for each L, one for each digit.
     */
    public static final int DIGITS = 40;

    private QuietNetwork() {}

    public static int capacity(int nodes) {
        return nodes >> 4;
    }

    /** The items of state that a run needs beyond its opinions. */
    public static int extraState(int nodes) {
        return bitWords(nodes) + capacity(nodes);
    }

    private static int bitWords(int nodes) {
        return (nodes + 31) >> 5;
    }

    /** Kernel, one thread per run: lists the active nodes from {@link Job#FROM} up to {@link Job#TO}. */
    public static void list(int lane, int[] job, int[] offsets, int[] neighbours, int[] state, int[] ledger) {
        int width = job[Job.WIDTH];
        int entry = Job.ledgerOf(job, lane);
        int at = Job.stateOf(job, lane);
        if (ledger[entry + Ledger.QUIET * width] == LISTING) {
            for (int node = job[Job.FROM]; node < job[Job.TO]; node++) {
                state[bitsOf(job, at, node)] &= ~(1 << (node & 31));
                if (opposed(job, offsets, neighbours, state, at, node) > 0) {
                    add(job, state, at, ledger, entry, node);
                }
            }
            ledger[entry + Ledger.QUIET * width] = job[Job.TO] < job[Job.NODES] ? LISTING : LISTED;
        }
    }

    /** Kernel, one thread per run: takes the ticks of a run that has its list. Only those in the list use the budget. */
    public static void advance(
            int lane,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] state,
            long[] streams,
            int[] ledger,
            long[] work) {
        int width = job[Job.WIDTH];
        int entry = Job.ledgerOf(job, lane);
        int at = Job.stateOf(job, lane);
        int stream = Job.streamOf(job, lane, 0);
        int budget = job[Job.BUDGET] & goesOn(ledger, entry, width);
        while (budget > 0) {
            int listed = ledger[entry + Ledger.LISTED * width];
            int level = 0;
            while ((1 << level) < listed) {
                level++;
            }
            int skips = job[Job.RULE] + job[Lane.SKIPS] + level * DIGITS;
            int pairs = 0;
            while (rule[skips + 2 * pairs] > 0) {
                pairs++;
            }
            Xoshiro.fill(streams, stream, Job.streamStep(job), work, pairs + 2);
            long skipped = 0;
            for (int digit = 0; digit < 2 * pairs; digit++) {
                int chance = (int) (work[digit >> 1] >> ((digit & 1) << 5)) & (Rule.ONE - 1);
                skipped += (long) (((chance - rule[skips + digit]) >> 31) & 1) << digit;
            }
            int left = ledger[entry + Ledger.TICKS * width];
            int taken = (int) Rule.least(skipped + 1, left);
            ledger[entry + Ledger.TICKS * width] = left - taken;
            ledger[entry + Ledger.CLOCK * width] += taken;
            // A skip that runs past the end of the leg lands nowhere, and the next leg draws afresh.
            int slot = skipped < left ? (int) work[pairs] & ((1 << level) - 1) : listed;
            if (slot < listed) {
                visit(job, offsets, neighbours, rule, state, at, ledger, entry, slot, work[pairs + 1]);
            }
            ledger[entry + Ledger.TICKS * width] &= ~Rule.equal(ledger[entry + Ledger.ACTIVE_LINKS * width], 0);
            budget = (budget - 1) & goesOn(ledger, entry, width);
        }
    }

    /** All ones if the run has its list and ticks to take. */
    private static int goesOn(int[] ledger, int entry, int width) {
        return Rule.equal(ledger[entry + Ledger.QUIET * width], LISTED)
                & ~Rule.equal(ledger[entry + Ledger.TICKS * width], 0);
    }

    private static void visit(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] state,
            int at,
            int[] ledger,
            int entry,
            int slot,
            long draw) {
        int width = job[Job.WIDTH];
        int node = state[slotOf(job, at, slot)];
        if (opposed(job, offsets, neighbours, state, at, node) == 0) {
            int last = ledger[entry + Ledger.LISTED * width] - 1;
            state[slotOf(job, at, slot)] = state[slotOf(job, at, last)];
            state[bitsOf(job, at, node)] &= ~(1 << (node & 31));
            ledger[entry + Ledger.LISTED * width] = last;
        } else {
            int self = at + node * width;
            int own = state[self];
            int from = offsets[job[Job.ROWS] + node];
            int to = offsets[job[Job.ROWS] + node + 1];
            Shortcuts.proposeOne(job, neighbours, from, to, rule, state, at, self, draw);
            if (state[self] != own) {
                record(job, neighbours, from, to, state, at, ledger, entry, own, state[self]);
            }
        }
    }

    /** Enters a node's change from {@code own} to {@code next} in the ledger, and lists its neighbours. */
    private static void record(
            int[] job,
            int[] neighbours,
            int from,
            int to,
            int[] state,
            int at,
            int[] ledger,
            int entry,
            int own,
            int next) {
        int width = job[Job.WIDTH];
        int counts = entry + Ledger.COUNTS * width;
        int pairs = counts + job[Job.STATES] * width;
        for (int e = from; e < to; e++) {
            int other = state[at + neighbours[e]];
            int before = 1 + Rule.equal(other, own);
            int after = 1 + Rule.equal(other, next);
            ledger[entry + Ledger.ACTIVE_LINKS * width] += after - before;
            if (job[Job.PAIRS] > 0) {
                ledger[pairs + Ledger.pairOrFirst(own, other) * width] -= before;
                ledger[pairs + Ledger.pairOrFirst(next, other) * width] += after;
            }
            add(job, state, at, ledger, entry, neighbours[e] / width);
        }
        int tick = ledger[entry + Ledger.CLOCK * width];
        ledger[counts + own * width]--;
        ledger[counts + next * width]++;
        ledger[entry + (Ledger.held(job) + own) * width] = tick;
        ledger[entry + Ledger.CHANGED * width] = tick;
        ledger[entry + Ledger.SEARCHED * width] = 0;
        ledger[entry + Ledger.ANCHOR * width] = state[at + job[Job.ANCHOR] * width];
    }

    private static void add(int[] job, int[] state, int at, int[] ledger, int entry, int node) {
        int width = job[Job.WIDTH];
        int listed = ledger[entry + Ledger.LISTED * width];
        if (((state[bitsOf(job, at, node)] >> (node & 31)) & 1) == 0) {
            if (listed < capacity(job[Job.NODES])) {
                state[bitsOf(job, at, node)] |= 1 << (node & 31);
                state[slotOf(job, at, listed)] = node;
                ledger[entry + Ledger.LISTED * width] = listed + 1;
            } else {
                ledger[entry + Ledger.QUIET * width] = 0;
            }
        }
    }

    private static int opposed(int[] job, int[] offsets, int[] neighbours, int[] state, int at, int node) {
        int from = offsets[job[Job.ROWS] + node];
        int to = offsets[job[Job.ROWS] + node + 1];
        return to - from - Counting.holders(neighbours, from, to, state, at, state[at + node * job[Job.WIDTH]]);
    }

    private static int bitsOf(int[] job, int at, int node) {
        return at + (job[Job.NODES] + (node >> 5)) * job[Job.WIDTH];
    }

    private static int slotOf(int[] job, int at, int slot) {
        return at + (job[Job.NODES] + bitWords(job[Job.NODES]) + slot) * job[Job.WIDTH];
    }
}
