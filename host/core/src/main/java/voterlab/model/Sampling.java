package voterlab.model;

import static voterlab.input.InputException.unless;

import java.util.OptionalInt;
import java.util.concurrent.ThreadLocalRandom;
import voterlab.graph.GraphSpec;

/**
 * Which runs are made.
 *
 * @param grouped whether groups were asked for
 * @param stream what else sets the random numbers apart from those of a sweep's other points; usually nothing
 */
record Sampling(int runs, OptionalInt runsPerGraph, boolean grouped, long seed, String stream) {
    static Sampling of(Experiment.Builder given, GraphSpec graph, long seed) {
        int runs = given.get(Parameter.RUNS, 100);
        unless(runs >= 1, "`runs` must be at least 1, not " + runs + ".");
        OptionalInt runsPerGraph =
                given.get(Parameter.RUNS_PER_GRAPH).map(OptionalInt::of).orElse(OptionalInt.empty());
        unless(runsPerGraph.orElse(1) >= 1, "`runs_per_graph` must be at least 1.");
        unless(
                runsPerGraph.isEmpty() || graph.isRandom(),
                graph.options().has("largest_component")
                        ? "`runs_per_graph` cannot go with `largest_component`, because N would differ from graph to graph."
                        : "`runs_per_graph` applies only to random graphs, and there is only one " + graph.name()
                                + ".");
        return new Sampling(
                runs, runsPerGraph, given.get(Parameter.GROUPED, false), seed, given.get(Parameter.STREAM, ""));
    }

    /** Short enough to retype, and to survive JSON readers that use doubles. */
    static long freshSeed() {
        return ThreadLocalRandom.current().nextLong(1L << 48);
    }
}
