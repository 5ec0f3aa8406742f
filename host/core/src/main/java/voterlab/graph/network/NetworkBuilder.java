package voterlab.graph.network;

import static voterlab.input.InputException.unless;
import static voterlab.input.Numbers.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import voterlab.input.Memory;

/** Collects edges and turns them into a {@link Network} in O(N + E), dropping and counting loops and repeats. */
public final class NetworkBuilder {
    public static final int MAX_NODES = 1_000_000_000;
    public static final int MAX_EDGES = 1_000_000_000;

    /** Both ends of each edge in turn. */
    private int[] ends;

    private int size;
    private long loops;
    private final EdgeOptions options;
    private final boolean directed;

    /** By edge, or empty if they have none. */
    private double[] weights;

    public NetworkBuilder(long expectedEdges) {
        this(expectedEdges, new EdgeOptions(false, false, null));
    }

    NetworkBuilder(long expectedEdges, EdgeOptions options) {
        this.options = options;
        directed = options.directed();
        ends = new int[2 * Math.clamp(expectedEdges, 8, MAX_EDGES)];
        weights = new double[options.weights() != null ? ends.length / 2 : 0];
    }

    /** Makes room for so many edges at once, unless some have been added. */
    void reserve(int edges) {
        if (size == 0 && 2L * edges > ends.length) {
            resize(edges);
        }
    }

    private void resize(int edges) {
        ends = Arrays.copyOf(ends, 2 * edges);
        weights = Arrays.copyOf(weights, weights.length == 0 ? 0 : edges);
    }

    public void add(int a, int b) {
        add(a, b, 1);
    }

    /** Where directions are kept, b listens to a. */
    void add(int a, int b, double weight) {
        if (a == b) {
            loops++;
            return;
        }
        if (size == ends.length) {
            boolean hasRoom = size < 2 * MAX_EDGES;
            unless(hasRoom, "The graph has more than " + MAX_EDGES + " edges, the most that voterlab takes.");
            Memory.require(12.0 * size, "A graph of more than " + count(size / 2, "edge"));
            resize(Math.min(MAX_EDGES, size / 2 + size / 4));
        }
        if (weights.length > 0) {
            weights[size / 2] = weight;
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
            add(newNumbers[ends[i]], newNumbers[ends[i + 1]], weights.length == 0 ? 1 : weights[i / 2]);
        }
    }

    /** A symmetric matrix names each undirected edge twice, which must not double its weight. */
    void halveIfSymmetric(int nodes) {
        if (!directed
                && weights.length > 0
                && Adjacency.ofEnds(nodes, ends, size, weights, true)
                        .transposedWithoutRepeats(new int[size / 2])
                        .isSymmetric()) {
            Arrays.setAll(weights, edge -> weights[edge] / 2);
        }
    }

    public Network build(int nodes) {
        return build(Labels.numbered(nodes), List.of());
    }

    /** Uses the builder up. */
    Network build(Labels labels, List<String> notes) {
        int nodes = labels.size();
        unless(size != 0, "The graph has no edges, so no opinion could ever change.");
        if (options.openWeights() && areEqual(weights, size / 2)) {
            weights = new double[0];
        }
        Adjacency rows = Adjacency.ofEnds(nodes, ends, size, weights, directed).transposedWithoutRepeats(ends);
        if (options.openWeights() && areEqual(rows.weights(), rows.weights().length)) {
            rows = new Adjacency(rows.offsets(), rows.neighbours(), new double[0]);
        }
        boolean areMutual = directed && options.openDirections() && rows.isSymmetric();
        int repeats = size / 2 - rows.neighbours().length / (directed ? 1 : 2);
        List<String> allNotes = new ArrayList<>(notes);
        if (loops + repeats > 0) {
            allNotes.add("dropped " + count(loops, "self-loop") + (weights.length > 0 ? " and added up " : " and ")
                    + count(repeats, directed ? "repeated edge" : "repeated or reversed edge"));
        }
        if (areMutual) {
            allNotes.add("took it as undirected, since every arc is mutual");
        } else if (directed && options.openDirections()) {
            allNotes.add("kept the directions that it declares: along an arc from u to v, v listens to u");
        }
        if (options.openWeights() && rows.weights().length > 0) {
            allNotes.add("kept the weights that it declares");
        }
        return new Network(rows, directed && !areMutual, labels, loops, repeats, allNotes);
    }

    private static boolean areEqual(double[] weights, int count) {
        return weights.length > 0 && Arrays.stream(weights, 0, count).allMatch(weight -> weight == weights[0]);
    }

    /** The same edges among nodes that have other numbers, and may be more. */
    public static Network renumbered(Graph graph, int[] numbers, Labels labels) {
        Memory.require(24.0 * (double) graph.edges(), "A layer that is held edge by edge");
        NetworkBuilder builder = new NetworkBuilder(graph.edges(), EdgeOptions.of(graph));
        graph.forEachEdge((from, to, weight) -> builder.add(numbers[from], numbers[to], weight));
        return builder.build(labels, List.of());
    }
}
