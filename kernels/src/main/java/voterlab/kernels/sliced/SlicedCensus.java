package voterlab.kernels.sliced;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;

/** Counts the ones and the active links of bit-sliced runs. */
public final class SlicedCensus {
    /** The lowest bit of each byte. Eight words masked with it count 64 runs at once, a byte for each. */
    private static final long BYTES = 0x0101010101010101L;
    /** How many words such counters can take before a byte would overflow. */
    private static final int SPILL = 255;

    private SlicedCensus() {}

    /** Kernel, one thread per worker and word: counts the worker's nodes, and the links to their lower neighbours. */
    public static void tally(
            int thread, int[] job, int[] offsets, int[] neighbours, long[] bits, long[] marks, long[] work) {
        int word = thread % job[Job.LANES];
        int worker = thread / job[Job.LANES];
        int width = job[Job.WIDTH];
        int at = Job.stateOf(job, word);
        int links = Sliced.marksOf(job, worker, word) + Sliced.TOTALS * width;
        int ones = links + Sliced.RUNS * width;
        for (int item = 0; item < 2 * Sliced.RUNS; item++) {
            marks[links + item * width] = 0;
        }
        for (int i = 0; i < 16; i++) {
            work[i] = 0;
        }
        int end = Job.firstNode(job, worker + 1);
        int pendingLinks = 0;
        int pendingOnes = 0;
        for (int node = Job.firstNode(job, worker); node < end; node++) {
            int self = node * width;
            long own = bits[at + self];
            pendingOnes = add(own, work, 8, pendingOnes, marks, ones, width);
            int to = offsets[node + 1];
            int below = Job.linksBelow(job, self);
            for (int e = offsets[node]; e < to && neighbours[e] < below; e++) {
                pendingLinks = add(own ^ bits[at + neighbours[e]], work, 0, pendingLinks, marks, links, width);
            }
        }
        spill(work, 0, marks, links, width);
        spill(work, 8, marks, ones, width);
    }

    private static int add(long runs, long[] work, int counters, int pending, long[] marks, int totals, int width) {
        for (int j = 0; j < 8; j++) {
            work[counters + j] += (runs >> j) & BYTES;
        }
        if (pending + 1 < SPILL) {
            return pending + 1;
        }
        spill(work, counters, marks, totals, width);
        return 0;
    }

    private static void spill(long[] work, int counters, long[] marks, int totals, int width) {
        for (int j = 0; j < 8; j++) {
            for (int low = 0; low < Sliced.RUNS; low += 8) {
                marks[totals + (low + j) * width] += (work[counters + j] >> low) & 0xff;
            }
            work[counters + j] = 0;
        }
    }

    /** Kernel, one thread per run: adds the workers' shares into the ledger. */
    public static void total(int run, int[] job, long[] bits, int[] ledger, long[] marks) {
        int width = job[Job.WIDTH];
        int word = run / Sliced.RUNS;
        int bit = run % Sliced.RUNS;
        int first = Sliced.marksOf(job, 0, word) + (Sliced.TOTALS + bit) * width;
        int links = 0;
        int ones = 0;
        for (int worker = 0; worker < job[Job.WORKERS]; worker++) {
            int share = first + worker * job[Job.CAPACITY] * Sliced.MARKS;
            links += (int) marks[share];
            ones += (int) marks[share + Sliced.RUNS * width];
        }
        int entry = Job.ledgerOf(job, run);
        long anchor = bits[Job.stateOf(job, word) + job[Job.ANCHOR] * width];
        ledger[entry + Ledger.ACTIVE_LINKS * width] = links;
        ledger[entry + Ledger.ANCHOR * width] = (int) (anchor >> bit) & 1;
        ledger[entry + Ledger.COUNTS * width] = job[Job.NODES] - ones;
        ledger[entry + (Ledger.COUNTS + 1) * width] = ones;
    }
}
