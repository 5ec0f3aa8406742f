package voterlab.graph.network;

import java.util.List;
import java.util.stream.IntStream;

/** Every node linked to every other. No edge is stored. */
public record CompleteGraph(int nodes) implements Graph {
    @Override
    public long edges() {
        return (long) nodes * (nodes - 1) / 2;
    }

    @Override
    public int degree(int node) {
        return nodes - 1;
    }

    @Override
    public IntStream neighbours(int node) {
        return IntStream.range(0, nodes).filter(other -> other != node);
    }

    @Override
    public Labels labels() {
        return Labels.numbered(nodes);
    }

    @Override
    public GraphInfo info() {
        int k = nodes - 1;
        return new GraphInfo(nodes, edges(), 1, 0, nodes, k, k, k, k, (double) k * k, 1.0 / k, 0, 0, List.of());
    }

    @Override
    public boolean hasBipartiteComponent() {
        return nodes == 2;
    }
}
