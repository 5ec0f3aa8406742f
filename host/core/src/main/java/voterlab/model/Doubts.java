package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import voterlab.graph.GraphSpec;
import voterlab.progress.Monitor;

/** Warnings where a start that was listed node by node may have made another model than the one that was meant. */
final class Doubts {
    private Doubts() {}

    /** {@code origin} is the experiment that the start was taken from, or null. */
    static Stream<String> ofStart(Experiment experiment, Experiment.Builder given, JsonNode origin) {
        List<String> doubts = new ArrayList<>();
        int opinions = experiment.model().states().ownStates();
        boolean goesOn = experiment.start() instanceof Start.Each;
        boolean isImplied =
                given.get(Parameter.OPINIONS).isEmpty() && !experiment.model().uses(Feature.SHOWS);
        if (isImplied
                && experiment.start() instanceof Start.Given listed
                && listed.counts(opinions)[0] == 0
                && opinions > 2
                && opinions != origin.path("opinions").asInt()
                && !experiment.model().uses(Feature.TRANSITIONS)
                && !experiment.model().uses(Feature.STRENGTH)) {
            doubts.add("opinions are numbered from 0, and nobody holds opinion 0. So the model has " + opinions
                    + " opinions, and `noise` would bring that one in. For " + (opinions - 1)
                    + " opinions, number them from 0 to " + (opinions - 2) + ". To keep it so, set `opinions`");
        }
        if (isImplied && origin.path("opinions").asInt() > opinions) {
            doubts.add("`init` comes from a model with " + origin.path("opinions") + " opinions, but shows only "
                    + opinions + ", so this model has " + opinions + ". To keep them all, set `opinions`");
        }
        if (goesOn
                && origin.hasNonNull("zealots")
                && given.get(Parameter.ZEALOTS).isEmpty()) {
            doubts.add(
                    "`init` comes from runs with zealots, who are now free to change. To keep them, give `zealots` by node");
        }
        String graph = origin.path("graph").asText();
        if (graph.contains(",seed=") && experiment.graph().recipe().isPresent()) {
            boolean redraws = origin.hasNonNull("runs_per_graph")
                    || experiment.runsPerGraph().isPresent();
            if (redraws
                    && (!goesOn
                            || origin.path("runs_per_graph").asInt()
                                    != experiment.runsPerGraph().orElse(0))) {
                doubts.add(
                        "`init` comes from a run on one random graph, and with `runs_per_graph` these runs may be on others");
            } else if (given.hasOpenGraph() && !graph.equals(experiment.graph().toString())) {
                doubts.add(
                        "`init` comes from a run on " + GraphSpec.shortName(graph)
                                + ", but this `graph` has no seed, so it is drawn anew. To stay on that one, name it as `graph`");
            }
        }
        return doubts.stream().map(doubt -> Monitor.WARNING + doubt);
    }
}
