package voterlab.graph.network;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A graph in figures. An isolated node counts as a component, and {@code notes} says in words what was done to a file.
 * The three moments of the degree are those of the theory, which leaves isolated nodes out. In a directed graph the edges
 * are arcs, and the degrees are in-degrees.
 */
public record GraphInfo(
        int nodes,
        long edges,
        int components,
        int isolated,
        int largestComponent,
        double meanDegree,
        int minDegree,
        int maxDegree,
        double meanNonzeroDegree,
        double meanSquaredDegree,
        double meanInverseDegree,
        long selfLoopsDropped,
        long repeatedEdgesDropped,
        @JsonUnwrapped @Nullable Directions directions,
        @JsonUnwrapped @Nullable Weights weights,
        @JsonAnyGetter Map<String, Object> structure,
        List<String> notes) {
    /** The figures of {@link StrongComponents}, and the nodes that listen to nobody. */
    public record Directions(
            int strongComponents, int largestStrongComponent, int sourceComponents, int listeningToNobody) {}

    /** Over the edges. */
    public record Weights(double minWeight, double meanWeight, double maxWeight) {}

    public GraphInfo {
        notes = List.copyOf(notes);
    }
}
