package voterlab.kernels;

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
            int thread, int[] job, int[] offsets, int[] neighbours, int[] state, int[] ledger, int[] scratch) {
        int lane = thread % job[Job.LANES];
        int worker = thread / job[Job.LANES];
        int width = job[Job.WIDTH];
        if (!isWanted(job, ledger, lane)) {
            return;
        }
        int at = Job.stateOf(job, lane);
        int counts = Job.scratchOf(job, worker, lane);
        int pairs = counts + job[Job.OPINIONS] * width;
        int end = Job.firstNode(job, worker + 1);
        int active = 0;
        for (int node = Job.firstNode(job, worker); node < end; node++) {
            int self = node * width;
            int own = state[at + self];
            scratch[counts + own * width]++;
            int to = offsets[job[Job.ROWS] + node + 1];
            int below = Job.linksBelow(job, self);
            for (int e = offsets[job[Job.ROWS] + node]; e < to && neighbours[e] < below; e++) {
                int other = state[at + neighbours[e]];
                int differs = 1 + Rule.equal(own, other);
                active += differs;
                if (job[Job.PAIRS] > 0) {
                    scratch[pairs + Ledger.pairOrFirst(own, other) * width] += differs;
                }
            }
        }
        scratch[pairs + job[Job.PAIRS] * width] = active;
    }

    /** Kernel, one thread per run: adds the workers' shares into the ledger, and zeroes their scratch. */
    public static void total(int lane, int[] job, int[] state, int[] ledger, int[] scratch) {
        int width = job[Job.WIDTH];
        int entry = Job.ledgerOf(job, lane);
        if (!isWanted(job, ledger, lane)) {
            return;
        }
        addShares(job, ledger, entry, scratch, Job.scratchOf(job, 0, lane));
        ledger[entry + Ledger.ANCHOR * width] = state[Job.stateOf(job, lane) + job[Job.ANCHOR] * width];
    }

    /** For a run whose first worker's share starts at {@code first}. */
    static void addShares(int[] job, int[] ledger, int entry, int[] scratch, int first) {
        int width = job[Job.WIDTH];
        int links = job[Job.OPINIONS] + job[Job.PAIRS];
        int stride = job[Job.CAPACITY] * job[Job.SCRATCH_SIZE];
        for (int item = 0; item <= links; item++) {
            int sum = 0;
            for (int worker = 0; worker < job[Job.WORKERS]; worker++) {
                int share = first + worker * stride + item * width;
                sum += scratch[share];
                scratch[share] = 0;
            }
            ledger[entry + (item < links ? Ledger.COUNTS + item : Ledger.ACTIVE_LINKS) * width] = sum;
        }
    }
}
