package voterlab.graph;

import java.util.stream.IntStream;

/** A static, simple, undirected graph with at least one edge, on the nodes 0 to N - 1. */
public sealed interface Graph permits CompleteGraph, Network {
    int nodes();

    long edges();

    int degree(int node);

    /** A node's neighbours in rising order. */
    IntStream neighbours(int node);

    Labels labels();

    GraphInfo info();

    /** Whether some component with an edge has no odd cycle. */
    boolean hasBipartiteComponent();
}
