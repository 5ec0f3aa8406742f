package voterlab.engine.families.lanes;

import java.util.Set;
import java.util.stream.Stream;
import voterlab.engine.ticks.Examples;
import voterlab.engine.ticks.Family;
import voterlab.engine.ticks.Program;
import voterlab.graph.network.Graph;
import voterlab.kernels.lanes.AsyncNetwork;
import voterlab.kernels.lanes.QuietNetwork;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.process.Feature;

/** Independent {@code async} runs on a network, by {@link AsyncNetwork}, and in quiet tails by {@link QuietNetwork}. */
public record AsyncFamily() implements Family {
    /** A table of more would be too large. */
    private static final int MAX_STATES_IN_TABLE = 1024;

    @Override
    public boolean suits(Experiment experiment) {
        return experiment.update() == Update.ASYNC
                && !experiment.graph().isComplete()
                && (Way.of(experiment) != Way.TABLE
                        || experiment.model().states().ownStates() <= MAX_STATES_IN_TABLE);
    }

    @Override
    public Set<Feature> features() {
        return Feature.OF_KERNELS;
    }

    @Override
    public Program program(Experiment experiment, Graph graph, double lambda) {
        return new AsyncProgram(experiment, graph, lambda, Way.of(experiment));
    }

    @Override
    public boolean remembers() {
        return true;
    }

    @Override
    public Stream<Experiment.Builder> examples() {
        // The last two go quiet at once, and a hub that changes overflows a run's list.
        return Stream.of(
                        Examples.plain(Examples.NETWORK, Update.ASYNC, 3, 11),
                        Examples.general(Examples.NETWORK, Update.ASYNC),
                        Examples.uneven(Update.ASYNC),
                        Examples.onManyGraphs(Update.ASYNC, 5),
                        Examples.hidden(Examples.NETWORK, Update.ASYNC),
                        Examples.inTime(Examples.NETWORK, Update.ASYNC),
                        Stream.of(
                                Examples.weighted(Update.ASYNC, 0.7, 9),
                                Examples.of(Examples.NETWORK, Update.ASYNC, 3, 2, "fractions:0.87,0.13")
                                        .noise(0.001),
                                Examples.of(Examples.NETWORK, Update.ASYNC, 2, 2, "random")
                                        .rule("no-repetition")
                                        .noise(0.1),
                                Examples.of("rr:n=70,k=3", Update.ASYNC, 2, 3, "random")
                                        .zealots("counts:2,0,5")
                                        .noise(0.1),
                                Examples.of("er:n=70,k=2", Update.ASYNC, 1, 3, "random")
                                        .zealots("counts:2,0,5")
                                        .noise(0.1),
                                Examples.directed(Update.ASYNC, 0.8, 3),
                                Examples.of("er:n=70,k=4", Update.ASYNC, 0.8, 2, "random")
                                        .runsPerGraph(2),
                                Examples.of("ba:n=1100,k=2", Update.ASYNC, 1.1, 2, "counts:1096,4")
                                        .runsPerGraph(3),
                                Examples.of("ba:n=1100,k=2", Update.ASYNC, 1.1, 2, "counts:1096,4"),
                                Examples.of("ba:n=1100,k=2", Update.ASYNC, 1.1, 3, "counts:2,1096,2")))
                .flatMap(examples -> examples);
    }
}
