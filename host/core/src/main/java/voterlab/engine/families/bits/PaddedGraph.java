package voterlab.engine.families.bits;

import java.util.Arrays;
import java.util.stream.IntStream;
import voterlab.graph.network.Network;
import voterlab.input.InputException;
import voterlab.input.Memory;
import voterlab.kernels.bits.Planes;

/**
 * A network as the kernels with {@link Planes} read it. The neighbours have the padded rows, the two ends of every link for the census, and
 * perhaps for each node those who listen to it. Each is a node's number times its words.
 */
final class PaddedGraph {
    final int[] offsets;
    final int[] neighbours;

    private final Network network;
    private final int words;

    PaddedGraph(Network network, int words, boolean withListeners) {
        this.network = network;
        this.words = words;
        int nodes = network.nodes();
        long rows = IntStream.range(0, nodes)
                .mapToLong(node -> network.degree(node) + (long) padding(node))
                .sum();
        double length = (double) rows + (withListeners ? 3.0 : 2.0) * (double) network.edges();
        InputException.unless(
                Math.max(length, 4.0 * words * nodes) < Integer.MAX_VALUE - Planes.RUNS,
                "This graph is too large for runs that are made 64 at a time.");
        Memory.require(Integer.BYTES * length, "A copy of the graph");
        neighbours = new int[(int) length];
        offsets = new int[nodes + Planes.LISTENERS + (withListeners ? nodes + 1 : 0)];
        offsets[nodes + Planes.ENDS] = (int) rows;
        int end = (int) rows;
        for (int node = 0; node < nodes; node++) {
            addRow(node);
            end = addLinks(node, end);
        }
        if (withListeners) {
            addListeners(end);
        }
    }

    private int padding(int node) {
        return -network.degree(node) & (Planes.CHUNK - 1);
    }

    private void addRow(int node) {
        int from = Planes.rowStart(offsets[node]);
        int row = network.offsets()[node];
        int k = network.degree(node);
        for (int place = 0; place < k + padding(node); place++) {
            neighbours[from + place] = words * (place < k ? network.adjacency()[row + place] : node);
        }
        offsets[node + 1] = from + k + 2 * padding(node);
    }

    /** Each edge is listed at its higher end, and each arc at its listener. */
    private int addLinks(int node, int first) {
        int end = first;
        for (int e = network.offsets()[node]; e < network.offsets()[node + 1]; e++) {
            if (network.isDirected() || network.adjacency()[e] < node) {
                neighbours[end++] = words * node;
                neighbours[end++] = words * network.adjacency()[e];
            }
        }
        return end;
    }

    /** A counting sort of the arcs by their speakers. Each row is filled from its end. */
    private void addListeners(int first) {
        int nodes = network.nodes();
        int rows = nodes + Planes.LISTENERS;
        for (int speaker : network.adjacency()) {
            offsets[rows + speaker]++;
        }
        offsets[rows] += first;
        Arrays.parallelPrefix(offsets, rows, offsets.length, Integer::sum);
        for (int node = 0; node < nodes; node++) {
            for (int e = network.offsets()[node]; e < network.offsets()[node + 1]; e++) {
                neighbours[--offsets[rows + network.adjacency()[e]]] = words * node;
            }
        }
    }
}
