package voterlab.kernels.vector;

import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static voterlab.kernels.vector.Species.LONG;
import static voterlab.kernels.vector.Species.LONGS;

import java.util.Arrays;
import jdk.incubator.vector.LongVector;
import voterlab.kernels.Job;
import voterlab.kernels.Sliced;
import voterlab.kernels.SlicedCensus;

/** {@link SlicedCensus#tally} for a whole tile of words at once. */
public final class SlicedCensusVectors {
    private final long[] opposed = new long[SlicedCensus.SPILL * LONGS];

    /** Counts one worker's share in every word. */
    public void tally(Operands in, int worker) {
        for (int word = 0; word < in.job()[Job.LANES]; word += LONGS) {
            tally(worker, word, in.job(), in.offsets(), in.neighbours(), in.bits(), in.marks());
        }
    }

    private void tally(int worker, int word, int[] job, int[] offsets, int[] neighbours, long[] bits, long[] marks) {
        int at = Job.stateOf(job, word);
        int links = Sliced.marksOf(job, worker, word) + Sliced.TOTALS * LONGS;
        int ones = links + Sliced.RUNS * LONGS;
        Arrays.fill(marks, links, ones + Sliced.RUNS * LONGS, 0);
        int pending = 0;
        int first = Job.firstNode(job, worker);
        int end = Job.firstNode(job, worker + 1);
        for (int node = first; node < end; node++) {
            int self = node * LONGS;
            int to = offsets[node + 1];
            int below = Job.linksBelow(job, self);
            for (int e = offsets[node]; e < to && neighbours[e] < below; e++) {
                LongVector.fromArray(LONG, bits, at + self)
                        .lanewise(XOR, LongVector.fromArray(LONG, bits, at + neighbours[e]))
                        .intoArray(opposed, pending * LONGS);
                if (++pending == SlicedCensus.SPILL) {
                    add(opposed, 0, pending, marks, links);
                    pending = 0;
                }
            }
        }
        add(opposed, 0, pending, marks, links);
        for (int node = first; node < end; node += SlicedCensus.SPILL) {
            add(bits, at + node * LONGS, Math.min(SlicedCensus.SPILL, end - node), marks, ones);
        }
    }

    /** Adds to each run's total its bits in {@code count} vectors, no more than a byte can count. */
    private static void add(long[] source, int from, int count, long[] marks, int totals) {
        for (int j = 0; j < 8; j++) {
            LongVector counters = LongVector.zero(LONG);
            for (int i = 0; i < count; i++) {
                LongVector runs = LongVector.fromArray(LONG, source, from + i * LONGS);
                counters = counters.add(runs.lanewise(LSHR, j).and(SlicedCensus.BYTES));
            }
            for (int low = 0; low < Sliced.RUNS; low += 8) {
                int total = totals + (low + j) * LONGS;
                LongVector.fromArray(LONG, marks, total)
                        .add(counters.lanewise(LSHR, low).and(0xff))
                        .intoArray(marks, total);
            }
        }
    }
}
