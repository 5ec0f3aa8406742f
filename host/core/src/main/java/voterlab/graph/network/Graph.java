package voterlab.graph.network;

import java.util.BitSet;
import voterlab.graph.formats.GraphSource;

/** A static, simple graph with at least one edge, on the nodes 0 to N - 1. */
public sealed interface Graph extends GraphSource permits CompleteGraph, Network {
    Labels labels();

    @Override
    default String label(int node) {
        return labels().of(node);
    }

    GraphInfo info();

    /** Whether the cycles of some part that nothing else sways have lengths with a common factor, as in a bipartite graph. */
    boolean isPeriodic();

    /** Each degree that some node has. */
    BitSet occurringDegrees();
}
