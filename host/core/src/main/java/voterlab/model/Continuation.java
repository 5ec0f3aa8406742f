package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import voterlab.graph.GraphSpec;
import voterlab.parameters.ModelParameters;
import voterlab.parameters.Settings;
import voterlab.process.InitialDistribution;
import voterlab.progress.Monitor;

/** What runs that go on from others keep of those. {@code origin} is the experiment that the start was taken from, or null. */
final class Continuation {

    private Continuation() {}

    /** Where the request leaves out something that the earlier runs had. */
    static Stream<String> warnings(Experiment experiment, Settings given, JsonNode origin) {
        List<String> warnings = new ArrayList<>();
        boolean goesOn = experiment.start() instanceof InitialDistribution.Each;
        if (goesOn && origin.hasNonNull("zealots") && !given.has(ModelParameters.ZEALOTS)) {
            warnings.add(
                    "`init` comes from runs with zealots, who are now free to change. To keep them, give `zealots` by node");
        }
        int earlier = origin.path("runs_per_graph").asInt();
        int now = experiment.runsPerGraph().orElse(0);
        if (origin.path("graph").asText().contains(",seed=")
                && experiment.graph().recipe().isPresent()
                && (goesOn ? earlier != now : earlier + now > 0)) {
            warnings.add(
                    "`init` comes from a run on one random graph, and with `runs_per_graph` these runs may be on others");
        }
        return warnings.stream().map(text -> Monitor.WARNING + text);
    }

    /** They stay on their graph, if they are on the same recipe. */
    static Optional<Long> graphSeed(GraphSpec asked, JsonNode origin) {
        String sameRecipe = asked + ",seed=";
        return Optional.of(origin.path("graph").asText())
                .filter(earlier -> earlier.startsWith(sameRecipe))
                .map(earlier -> Long.valueOf(earlier.substring(sameRecipe.length())));
    }
}
