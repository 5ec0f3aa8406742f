package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import voterlab.parameters.ModelParameters;
import voterlab.parameters.Settings;
import voterlab.process.InitialDistribution;
import voterlab.progress.Monitor;

/** Warnings where runs go on from others, and the request leaves out something that those had. */
final class ContinuationWarnings {

    private ContinuationWarnings() {}

    /** {@code origin} is the experiment that the start was taken from, or null. */
    static Stream<String> ofStart(Experiment experiment, Settings given, JsonNode origin) {
        List<String> doubts = new ArrayList<>();
        boolean goesOn = experiment.start() instanceof InitialDistribution.Each;
        if (goesOn && origin.hasNonNull("zealots") && !given.has(ModelParameters.ZEALOTS)) {
            doubts.add(
                    "`init` comes from runs with zealots, who are now free to change. To keep them, give `zealots` by node");
        }
        int earlier = origin.path("runs_per_graph").asInt();
        int now = experiment.runsPerGraph().orElse(0);
        if (origin.path("graph").asText().contains(",seed=")
                && experiment.graph().recipe().isPresent()
                && (goesOn ? earlier != now : earlier + now > 0)) {
            doubts.add(
                    "`init` comes from a run on one random graph, and with `runs_per_graph` these runs may be on others");
        }
        return doubts.stream().map(doubt -> Monitor.WARNING + doubt);
    }
}
