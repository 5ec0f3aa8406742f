package voterlab.graph.network;

import java.util.List;
import java.util.stream.IntStream;
import voterlab.input.Memory;

/** Every node linked to every other. No edge is stored. */
public record CompleteGraph(int nodes, Structure structure) implements Graph {
    public CompleteGraph(int nodes) {
        this(nodes, Structure.NONE);
    }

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
        return new GraphInfo(
                nodes,
                edges(),
                1,
                0,
                nodes,
                k,
                k,
                k,
                k,
                (double) k * k,
                1.0 / k,
                0,
                0,
                null,
                null,
                structure.figures(),
                List.of());
    }

    @Override
    public boolean isPeriodic() {
        return nodes == 2;
    }

    /** The same graph, edge by edge. */
    public Network withEdges() {
        Memory.require(
                24.0 * (double) edges(), "The complete graph with nodes that differ, which is held edge by edge,");
        NetworkBuilder builder = new NetworkBuilder(edges());
        forEachEdge(builder::add);
        return builder.build(nodes);
    }
}
