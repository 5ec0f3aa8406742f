package voterlab.graph.network;

import java.util.List;

/**
 * A graph in figures. An isolated node counts as a component, and {@code notes} says in words what was done to a file. The three moments of the degree are those of the theory, which leaves isolated nodes out.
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
        List<String> notes) {
    public GraphInfo {
        notes = List.copyOf(notes);
    }

    GraphInfo withHistory(long loops, long repeats, List<String> newNotes) {
        return new GraphInfo(
                nodes,
                edges,
                components,
                isolated,
                largestComponent,
                meanDegree,
                minDegree,
                maxDegree,
                meanNonzeroDegree,
                meanSquaredDegree,
                meanInverseDegree,
                loops,
                repeats,
                newNotes);
    }
}
