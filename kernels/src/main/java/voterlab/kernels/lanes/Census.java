package voterlab.kernels.lanes;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Rule;

/**
 * Counts nodes and active links for the kernels that give each run a lane of its own. A worker's scratch holds its
 * share of the ledger's counts and pairs, and then of the active links.
 */
public final class Census {
    private Census() {}

    /** Not for a run that is done, nor for a quiet one, which keeps its own counts. */
    public static boolean isWanted(int[] job, int[] ledger, int lane) {
        int entry = Job.ledgerOf(job, lane);
        return ledger[entry + Ledger.DONE * job[Job.WIDTH]] + ledger[entry + Ledger.QUIET * job[Job.WIDTH]] == 0;
    }

    /** Kernel, one thread per worker and run: counts the worker's nodes, and the links to their lower neighbours. */
    public static void tally(
            int lane,
            int worker,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] state,
            int[] ledger,
            int[] scratch) {
        int width = job[Job.WIDTH];
        if (!isWanted(job, ledger, lane)) {
            return;
        }
        int at = Job.stateOf(job, lane);
        int counts = Job.scratchOf(job, worker, lane);
        int pairs = counts + job[Job.STATES] * width;
        int end = Job.firstNode(job, worker + 1);
        int active = 0;
        for (int node = Job.firstNode(job, worker); node < end; node++) {
            int self = node * width;
            scratch[counts + state[at + self] * width]++;
            int own = state[at + self] & job[Job.SHOWN];
            int to = offsets[job[Job.ROWS] + node + 1];
            int below = Job.linksBelow(job, self);
            for (int e = offsets[job[Job.ROWS] + node]; e < to && neighbours[e] < below; e++) {
                int other = state[at + neighbours[e]] & job[Job.SHOWN];
                int differs = 1 + Rule.equal(own, other);
                active += differs;
                if (job[Job.PAIRS] > 0) {
                    scratch[pairs + Ledger.pairOrFirst(own, other) * width] += differs;
                }
            }
        }
        scratch[pairs + job[Job.PAIRS] * width] = active;
    }

    /** Kernel, one thread per run: moves the sum of the workers' shares into the ledger. */
    public static void total(int lane, int[] job, int[] state, int[] ledger, int[] scratch) {
        int width = job[Job.WIDTH];
        int entry = Job.ledgerOf(job, lane);
        if (!isWanted(job, ledger, lane)) {
            return;
        }
        Ledger.enter(job, ledger, entry, scratch, Job.scratchOf(job, 0, lane));
        ledger[entry + Ledger.ANCHOR * width] = state[Job.stateOf(job, lane) + job[Job.ANCHOR] * width];
    }
}
