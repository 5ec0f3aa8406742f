package voterlab.graph.network;

import voterlab.graph.formats.GraphSource;

/** A static, simple, undirected graph with at least one edge, on the nodes 0 to N - 1. */
public sealed interface Graph extends GraphSource permits CompleteGraph, Network {
    Labels labels();

    @Override
    default String label(int node) {
        return labels().of(node);
    }

    GraphInfo info();

    /** Whether some component with an edge has no odd cycle. */
    boolean hasBipartiteComponent();
}
