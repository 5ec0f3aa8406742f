package voterlab.analysis;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.LongStream;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.model.ExperimentInfo;
import voterlab.results.Result;

/** Whether the opinions that are alive in a result's runs are those that still compete. */
final class Connectedness {
    private Connectedness() {}

    /** Refuses a result on a graph in pieces, each of which can keep an opinion for ever. {@code what} names the measurement. */
    static void requireOnePiece(Result result, String what) {
        ExperimentInfo experiment = result.info();
        InputException.unless(
                !experiment.movesLinks(),
                "Where links move, the graph falls into pieces, which keep opinions alive that no longer compete. So "
                        + what + " would mislead.");
        JsonNode first = result.graphInfo();
        boolean inPieces = first.path("components").asInt() > 1
                || first.path("source_components").asInt() > 1;
        boolean redrawn = experiment.runsPerGraph().isPresent();
        if (!inPieces && redrawn) {
            GraphSpec family = GraphSpec.parse(experiment.graph());
            inPieces = LongStream.range(1, experiment.clusters().count(experiment.runs()))
                    .anyMatch(number -> family.build((int) number).info().components() > 1);
        }
        InputException.unless(
                !inPieces,
                "The graph is in pieces, such as isolated nodes, which keep opinions alive that no longer compete. So "
                        + what + " would mislead. Simulate on its `largest_component`"
                        + (redrawn
                                ? ", for which the recipe needs a seed, or draw from a family whose graphs are connected."
                                : "."));
    }
}
