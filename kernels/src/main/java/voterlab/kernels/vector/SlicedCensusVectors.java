package voterlab.kernels.vector;

import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static voterlab.kernels.vector.SlicedVectors.SPECIES;
import static voterlab.kernels.vector.SlicedVectors.WORDS;

import java.util.Arrays;
import jdk.incubator.vector.LongVector;
import voterlab.kernels.Job;
import voterlab.kernels.Sliced;
import voterlab.kernels.SlicedCensus;

/** {@link SlicedCensus#tally} for a whole tile of words at once. */
public final class SlicedCensusVectors {
    private SlicedCensusVectors() {}

    /** Counts one worker's share in the tile that starts at {@code word}. */
    public static void tally(
            int worker, int word, int[] job, int[] offsets, int[] neighbours, long[] bits, long[] marks) {
        int at = Job.stateOf(job, word);
        int links = Sliced.marksOf(job, worker, word) + Sliced.TOTALS * WORDS;
        int ones = links + Sliced.RUNS * WORDS;
        Arrays.fill(marks, links, ones + Sliced.RUNS * WORDS, 0);
        long[] opposed = new long[SlicedCensus.SPILL * WORDS];
        int pending = 0;
        int first = Job.firstNode(job, worker);
        int end = Job.firstNode(job, worker + 1);
        for (int node = first; node < end; node++) {
            int self = node * WORDS;
            int to = offsets[node + 1];
            for (int e = offsets[node]; e < to && neighbours[e] < self; e++) {
                LongVector.fromArray(SPECIES, bits, at + self)
                        .lanewise(XOR, LongVector.fromArray(SPECIES, bits, at + neighbours[e]))
                        .intoArray(opposed, pending * WORDS);
                if (++pending == SlicedCensus.SPILL) {
                    add(opposed, 0, pending, marks, links);
                    pending = 0;
                }
            }
        }
        add(opposed, 0, pending, marks, links);
        for (int node = first; node < end; node += SlicedCensus.SPILL) {
            add(bits, at + node * WORDS, Math.min(SlicedCensus.SPILL, end - node), marks, ones);
        }
    }

    /** Adds to each run's total its bits in {@code count} vectors, no more than a byte can count. */
    private static void add(long[] source, int from, int count, long[] marks, int totals) {
        for (int j = 0; j < 8; j++) {
            LongVector counters = LongVector.zero(SPECIES);
            for (int i = 0; i < count; i++) {
                LongVector runs = LongVector.fromArray(SPECIES, source, from + i * WORDS);
                counters = counters.add(runs.lanewise(LSHR, j).and(SlicedCensus.BYTES));
            }
            for (int low = 0; low < Sliced.RUNS; low += 8) {
                int total = totals + (low + j) * WORDS;
                LongVector.fromArray(SPECIES, marks, total)
                        .add(counters.lanewise(LSHR, low).and(0xff))
                        .intoArray(marks, total);
            }
        }
    }
}
