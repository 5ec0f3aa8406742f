package voterlab.kernels.bytes;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.lanes.Census;

/** {@link Census} for {@link RunBytes}. A worker's scratch has a share like that one's for each run of the lane in turn. */
public final class ByteCensus {
    private ByteCensus() {}

    /** The items of scratch that one run has. */
    public static int share(int[] job) {
        return job[Job.STATES] + job[Job.PAIRS] + 1;
    }

    /** Whether any of the lane's runs is not done. */
    public static boolean isWanted(int[] job, int[] ledger, int lane) {
        int done = 0;
        for (int run = 0; run < RunBytes.RUNS; run++) {
            done += ledger[Job.ledgerOf(job, lane * RunBytes.RUNS + run) + Ledger.DONE * job[Job.WIDTH]];
        }
        return done < RunBytes.RUNS;
    }

    /** Kernel, one thread per worker and lane: counts the worker's nodes, and the links to their lower neighbours. */
    public static void tally(
            int lane,
            int worker,
            int[] job,
            int[] offsets,
            int[] neighbours,
            long[] bits,
            int[] ledger,
            int[] scratch) {
        int width = job[Job.WIDTH];
        if (!isWanted(job, ledger, lane)) {
            return;
        }
        int at = Job.stateOf(job, lane);
        int counts = Job.scratchOf(job, worker, lane);
        int pairs = counts + job[Job.STATES] * width;
        int links = pairs + job[Job.PAIRS] * width;
        int step = share(job) * width;
        int end = Job.firstNode(job, worker + 1);
        for (int node = Job.firstNode(job, worker); node < end; node++) {
            int self = node * width;
            long own = bits[at + self];
            for (int run = 0; run < RunBytes.RUNS; run++) {
                scratch[counts + run * step + RunBytes.opinion(own, run) * width]++;
            }
            int to = offsets[job[Job.ROWS] + node + 1];
            int below = Job.linksBelow(job, self);
            for (int e = offsets[job[Job.ROWS] + node]; e < to && neighbours[e] < below; e++) {
                long other = bits[at + neighbours[e]];
                long differing = RunBytes.differing(own, other);
                for (int run = 0; run < RunBytes.RUNS; run++) {
                    scratch[links + run * step] += RunBytes.of(differing, run);
                    if (job[Job.PAIRS] > 0) {
                        int pair = Ledger.pairOrFirst(RunBytes.opinion(own, run), RunBytes.opinion(other, run));
                        scratch[pairs + run * step + pair * width] += RunBytes.of(differing, run);
                    }
                }
            }
        }
    }

    /** Kernel, one thread per run: moves the sum of the workers' shares into the ledger. */
    public static void total(int lane, int run, int[] job, long[] bits, int[] ledger, int[] scratch) {
        int width = job[Job.WIDTH];
        int entry = Job.ledgerOf(job, lane * RunBytes.RUNS + run);
        Ledger.enter(job, ledger, entry, scratch, Job.scratchOf(job, 0, lane) + run * share(job) * width);
        ledger[entry + Ledger.ANCHOR * width] =
                RunBytes.opinion(bits[Job.stateOf(job, lane) + job[Job.ANCHOR] * width], run);
    }
}
