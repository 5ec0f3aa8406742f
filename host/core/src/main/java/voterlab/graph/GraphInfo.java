package voterlab.graph;

import java.util.List;

/**
 * A graph in figures. An isolated node counts as a component, and {@code notes} says in words what was done to a file.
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
        long selfLoopsDropped,
        long repeatedEdgesDropped,
        List<String> notes) {
    public GraphInfo {
        notes = List.copyOf(notes);
    }
}
