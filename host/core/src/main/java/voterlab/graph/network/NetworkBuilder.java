package voterlab.graph.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import voterlab.input.InputException;
import voterlab.input.Memory;
import voterlab.input.Numbers;

/** Collects edges and turns them into a {@link Network} in O(N + E), dropping and counting loops and repeats. */
public final class NetworkBuilder {
    public static final int MAX_NODES = 1_000_000_000;
    public static final int MAX_EDGES = 1_000_000_000;

    /** Both ends of each edge in turn. */
    private int[] ends;

    private int size;
    private long loops;

    public NetworkBuilder(long expectedEdges) {
        ends = new int[2 * Math.clamp(expectedEdges, 8, MAX_EDGES)];
    }

    /** Makes room for so many edges at once, unless some have been added. */
    void reserve(int edges) {
        if (size == 0 && 2L * edges > ends.length) {
            ends = new int[2 * edges];
        }
    }

    public void add(int a, int b) {
        if (a == b) {
            loops++;
            return;
        }
        if (size == ends.length) {
            if (size == 2 * MAX_EDGES) {
                throw new InputException(
                        "The graph has more than " + MAX_EDGES + " edges, the most that voterlab takes.");
            }
            Memory.require(12.0 * size, "A graph of more than " + Numbers.count(size / 2, "edge"));
            ends = Arrays.copyOf(ends, 2 * Math.min(MAX_EDGES, size / 2 + size / 4));
        }
        ends[size++] = a;
        ends[size++] = b;
    }

    /** The ends of edge i are 2i and 2i + 1. */
    public int end(int index) {
        return ends[index];
    }

    public int ends() {
        return size;
    }

    /** Nodes that get the same number become one. */
    void renumber(int[] newNumbers) {
        int count = size;
        size = 0;
        for (int i = 0; i < count; i += 2) {
            add(newNumbers[ends[i]], newNumbers[ends[i + 1]]);
        }
    }

    public Network build(int nodes) {
        return build(Labels.numbered(nodes), List.of());
    }

    /** Uses the builder up. */
    Network build(Labels labels, List<String> notes) {
        int nodes = labels.size();
        if (size == 0) {
            throw new InputException("The graph has no edges, so no opinion could ever change.");
        }
        int[] starts = new int[nodes + 1];
        for (int i = 0; i < size; i++) {
            starts[ends[i] + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        int[] next = starts.clone();
        int[] unsorted = new int[size];
        for (int i = 0; i < size; i++) {
            unsorted[next[ends[i]]++] = ends[i ^ 1];
        }
        // The matrix is symmetric, so transposing it only sorts each row, and brings repeats together.
        int[] sorted = ends;
        System.arraycopy(starts, 0, next, 0, nodes);
        for (int node = 0; node < nodes; node++) {
            for (int e = starts[node]; e < starts[node + 1]; e++) {
                sorted[next[unsorted[e]]++] = node;
            }
        }
        int[] offsets = next;
        int kept = 0;
        for (int node = 0; node < nodes; node++) {
            offsets[node] = kept;
            for (int e = starts[node]; e < starts[node + 1]; e++) {
                if (e == starts[node] || sorted[e] != sorted[e - 1]) {
                    unsorted[kept++] = sorted[e];
                }
            }
        }
        offsets[nodes] = kept;
        int[] neighbours = kept == size ? unsorted : Arrays.copyOf(unsorted, kept);
        int repeats = (size - kept) / 2;
        List<String> allNotes = new ArrayList<>(notes);
        if (loops + repeats > 0) {
            allNotes.add("dropped " + Numbers.count(loops, "self-loop") + " and "
                    + Numbers.count(repeats, "repeated or reversed edge"));
        }
        return new Network(offsets, neighbours, labels, loops, repeats, allNotes);
    }
}
