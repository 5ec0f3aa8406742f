package voterlab.kernels.lanes;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Moves;
import voterlab.kernels.Rule;

/**
 * {@code async} ticks on a network. In each, a run picks a node of its own and updates it in the {@link Lane#METHOD} that suits the rates. Every method replaces
 * a tick's pick in {@code work} by the node's old and new opinions, for {@link #enter}.
 */
public final class AsyncNetwork {
    private AsyncNetwork() {}

    /** Kernel, one thread per run: takes the run's ticks, up to the budget, and drops the rest at consensus. */
    public static void advance(
            int lane,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] state,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] work) {
        int stream = Job.streamOf(job, lane, 0);
        int entry = Job.ledgerOf(job, lane);
        int at = Job.stateOf(job, lane);
        int tally = Job.scratchOf(job, 0, lane);
        int budget = budget(job, ledger, entry);
        while (budget > 0) {
            int count = Math.min(Job.WORK, budget);
            Picks.fill(job, streams, stream, work, count);
            if (job[Lane.METHOD] == Lane.TABLE) {
                for (int i = 0; i < count; i++) {
                    TableTick.take(job, offsets, neighbours, rule, state, at, scratch, tally, work, i);
                }
            } else if (job[Lane.METHOD] == Lane.EVERY_OPINION) {
                for (int i = 0; i < count; i++) {
                    int node = Picks.index(work[i], job[Lane.PLACES]);
                    int chance =
                            Picks.chance(work[i], job[Lane.PLACES]) | (Lane.zealot(job, state, at, node) & Rule.ONE);
                    int next = Counting.next(job, offsets, neighbours, rule, state, at, node, chance, scratch, tally);
                    work[i] = change(state[at + node * job[Job.WIDTH]], next);
                    state[at + node * job[Job.WIDTH]] = next;
                }
            } else {
                Shortcuts.take(job, offsets, neighbours, rule, state, at, scratch, tally, work, count);
            }
            enter(job, offsets, neighbours, rule, state, at, ledger, entry, work, count);
            budget = Math.min(budget - count, ledger[entry + Ledger.TICKS * job[Job.WIDTH]]);
        }
    }

    /** The most ticks that the run takes in this launch: none while {@link QuietNetwork} has it. */
    public static int budget(int[] job, int[] ledger, int entry) {
        int width = job[Job.WIDTH];
        return Math.min(job[Job.BUDGET], ledger[entry + Ledger.TICKS * width])
                & Rule.equal(ledger[entry + Ledger.QUIET * width], 0);
    }

    /** Enters the ticks whose changes are in {@code work} in the ledger. */
    public static void enter(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] state,
            int at,
            int[] ledger,
            int entry,
            long[] work,
            int count) {
        note(job, rule, ledger, entry, work, count);
        int width = job[Job.WIDTH];
        int clock = ledger[entry + Ledger.CLOCK * width];
        ledger[entry + Ledger.CLOCK * width] = clock + count;
        ledger[entry + Ledger.TICKS * width] -= count;
        if (ledger[entry + Ledger.CHANGED * width] > (clock | -job[Lane.ENDLESS])) {
            ledger[entry + Ledger.SEARCHED * width] = 0;
        } else {
            search(job, offsets, neighbours, state, at, ledger, entry, count);
        }
    }

    public static long change(int own, int next) {
        return ((long) next << 32) + own;
    }

    /** Finds the last change, and the last tick that found each opinion. Going backwards, that takes a few steps. */
    private static void note(int[] job, int[] rule, int[] ledger, int entry, long[] work, int count) {
        int width = job[Job.WIDTH];
        int clock = ledger[entry + Ledger.CLOCK * width];
        int held = entry + Ledger.held(job) * width;
        int missing = job[Job.STATES];
        int stop = 0;
        for (int i = count; i > stop; i--) {
            int item = held + (int) work[i - 1] * width;
            if (ledger[item] <= clock) {
                ledger[item] = clock + i;
                missing--;
                stop = count & Rule.equal(missing, 0);
            }
        }
        stop = 0;
        for (int i = count; i > stop; i--) {
            if (Moves.matters(job, rule, (int) work[i - 1], (int) (work[i - 1] >> 32)) != 0) {
                ledger[entry + Ledger.CHANGED * width] = clock + i;
                stop = count;
            }
        }
    }

    /**
     * Goes on looking for an active link, over at most {@code count} nodes, so that it costs no more than the ticks that
     * changed nothing. Once N nodes in a row have none, that is consensus, and the run's other ticks are dropped.
     */
    private static void search(
            int[] job, int[] offsets, int[] neighbours, int[] state, int at, int[] ledger, int entry, int count) {
        int width = job[Job.WIDTH];
        int node = ledger[entry + Ledger.WITNESS * width];
        int searched = ledger[entry + Ledger.SEARCHED * width];
        int stop = Math.min(searched + count, job[Job.NODES]);
        while (searched < stop) {
            int from = offsets[job[Job.ROWS] + node];
            int to = offsets[job[Job.ROWS] + node + 1];
            if (Counting.holders(neighbours, from, to, state, at, state[at + node * width]) == to - from) {
                node = (node + 1) & ~Rule.equal(node + 1, job[Job.NODES]);
                searched++;
            } else {
                stop = 0;
            }
        }
        ledger[entry + Ledger.WITNESS * width] = node;
        ledger[entry + Ledger.SEARCHED * width] = searched;
        ledger[entry + Ledger.TICKS * width] &= ~Rule.equal(searched, job[Job.NODES]);
    }
}
