package voterlab.graph.network;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Compressed sparse rows: row i has the entries from {@code offsets[i]} up to {@code offsets[i + 1]}.
 *
 * @param weights by entry, or empty if there are none
 */
@SuppressWarnings("ArrayRecordComponent") // Large, and never compared.
public record Adjacency(int[] offsets, int[] neighbours, double[] weights) {
    /** Each edge in the row of its first end, and unless it is directed also in that of its second. */
    static Adjacency ofEnds(int nodes, int[] ends, int size, double[] weights, boolean directed) {
        int step = directed ? 2 : 1;
        int[] starts = starts(nodes, ends, size, step);
        int[] next = starts.clone();
        Adjacency rows = new Adjacency(starts, new int[size / step], new double[weights.length == 0 ? 0 : size / step]);
        for (int i = 0; i < size; i += step) {
            rows.set(next[ends[i]]++, ends[i ^ 1], weights, i / 2);
        }
        return rows;
    }

    private static int[] starts(int nodes, int[] owners, int size, int step) {
        int[] starts = new int[nodes + 1];
        for (int i = 0; i < size; i += step) {
            starts[owners[i] + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        return starts;
    }

    private void set(int entry, int node, double[] source, int at) {
        neighbours[entry] = node;
        if (weights.length > 0) {
            weights[entry] = source[at];
        }
    }

    int nodes() {
        return offsets.length - 1;
    }

    int[][] lists() {
        int[][] lists = new int[nodes()][];
        Arrays.setAll(lists, node -> Arrays.copyOfRange(neighbours, offsets[node], offsets[node + 1]));
        return lists;
    }

    /** Its rows are in rising order, and keep their entries in {@code room}, which may be longer. */
    Adjacency transposed(int[] room) {
        return transposed(nodes(), room);
    }

    /** The same where the entries are below {@code width}. */
    Adjacency transposed(int width, int[] room) {
        int[] starts = starts(width, neighbours, offsets[nodes()], 1);
        int[] next = starts.clone();
        Adjacency columns = new Adjacency(starts, room, new double[weights.length]);
        for (int node = 0; node < nodes(); node++) {
            for (int e = offsets[node]; e < offsets[node + 1]; e++) {
                columns.set(next[neighbours[e]]++, node, weights, e);
            }
        }
        return columns;
    }

    /** The transposed rows, in which repeats have become one entry with the sum of their weights. It uses these rows up. */
    Adjacency transposedWithoutRepeats(int[] room) {
        Adjacency sorted = transposed(room);
        int kept = 0;
        for (int node = 0; node < nodes(); node++) {
            offsets[node] = kept;
            for (int e = sorted.offsets[node]; e < sorted.offsets[node + 1]; e++) {
                if (e == sorted.offsets[node] || room[e] != room[e - 1]) {
                    set(kept++, room[e], sorted.weights, e);
                } else if (weights.length > 0) {
                    weights[kept - 1] += sorted.weights[e];
                }
            }
        }
        offsets[nodes()] = kept;
        if (kept == neighbours.length) {
            return this;
        }
        double[] sums = Arrays.copyOf(weights, Math.min(kept, weights.length));
        return new Adjacency(offsets, Arrays.copyOf(neighbours, kept), sums);
    }

    /** Each entry also the other way round, in no order and without weights. */
    Adjacency bothWays() {
        int[] ends = new int[2 * neighbours.length];
        for (int node = 0; node < nodes(); node++) {
            for (int e = offsets[node]; e < offsets[node + 1]; e++) {
                ends[2 * e] = node;
                ends[2 * e + 1] = neighbours[e];
            }
        }
        return ofEnds(nodes(), ends, ends.length, new double[0], false);
    }

    /** For rows in rising order. */
    boolean isSymmetric() {
        Adjacency other = transposed(new int[neighbours.length]);
        return Arrays.equals(offsets, other.offsets)
                && Arrays.equals(neighbours, other.neighbours)
                && Arrays.equals(weights, other.weights);
    }

    /** The nodes that the rows lead to from this one, itself included. */
    BitSet reached(int root) {
        BitSet found = new BitSet();
        int[] queue = new int[nodes()];
        queue[0] = root;
        found.set(root);
        for (int head = 0, size = 1; head < size; head++) {
            for (int e = offsets[queue[head]]; e < offsets[queue[head] + 1]; e++) {
                if (!found.get(neighbours[e])) {
                    found.set(neighbours[e]);
                    queue[size++] = neighbours[e];
                }
            }
        }
        return found;
    }
}
