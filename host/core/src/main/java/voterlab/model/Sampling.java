package voterlab.model;

import static voterlab.input.InputException.unless;

import java.util.OptionalInt;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import voterlab.graph.GraphSpec;
import voterlab.parameters.Settings;

/**
 * Which runs are made, and on how many graphs.
 *
 * @param grouped whether groups were asked for
 * @param stream what else sets the random numbers apart from those of a sweep's other points; usually nothing
 */
public record Sampling(int runs, OptionalInt runsPerGraph, boolean grouped, long seed, String stream) {

    /** The runs on a recipe without a seed are spread over so many graphs, or fewer where each needs more runs. */
    static final int GRAPHS = 32;

    /** Where the user gives a precision and no runs. */
    public static final int MOST_RUNS_FOR_PRECISION = 1_000_000;

    /** The kernels of {@code sync} get the runs that fill them only where that leaves so many graphs. */
    private static final int FEWEST_GRAPHS = 8;

    /** {@code mayBeSpread} is whether the graph stands for its ensemble, and {@code canGroup} whether the runs can be grouped. */
    static Sampling of(Settings given, GraphSpec graph, long seed, boolean mayBeSpread, boolean canGroup) {
        int runs = given.get(Parameters.RUNS, 100);
        unless(runs >= 1, "`runs` must be at least 1, not " + runs + ".");
        boolean grouped = given.get(Parameters.GROUPED, false);
        int planned = Math.min(runs, given.get(Parameters.PLANNED_RUNS, runs));
        int spread = spread(planned, given.get(Parameters.UPDATE, Update.ASYNC), grouped && canGroup);
        int usual = mayBeSpread ? given.get(Parameters.USUAL_RUNS_PER_GRAPH, spread) : 0;
        OptionalInt runsPerGraph = given.get(Parameters.RUNS_PER_GRAPH)
                .map(OptionalInt::of)
                .orElse(usual > 0 ? OptionalInt.of(usual) : OptionalInt.empty());
        unless(runsPerGraph.orElse(1) >= 1, "`runs_per_graph` must be at least 1.");
        String why = graph.options().has("largest_component")
                ? "cannot go with `largest_component`, because N would differ from graph to graph."
                : "applies only to random graphs, and there is only one " + graph.name() + ".";
        unless(runsPerGraph.isEmpty() || graph.isRandom(), "`runs_per_graph` " + why);
        return new Sampling(runs, runsPerGraph, grouped, seed, given.get(Parameters.STREAM, ""));
    }

    /** The runs on each graph. Under {@code sync} they fill a vector of words, a word or a byte of the multi-spin coding. */
    private static int spread(int runs, Update update, boolean inGroups) {
        IntStream sizes = IntStream.of(Byte.SIZE * Long.SIZE, Long.SIZE, Byte.SIZE)
                .filter(size -> update == Update.SYNC && runs / size >= FEWEST_GRAPHS);
        int unit = inGroups ? Clusters.GROUP : sizes.max().orElse(1);
        return Math.ceilDiv(runs, GRAPHS * unit) * unit;
    }

    int graphs() {
        return Math.ceilDiv(runs, runsPerGraph.orElse(runs));
    }

    /** Short enough to retype, and to survive JSON readers that use doubles. */
    public static long freshSeed() {
        return ThreadLocalRandom.current().nextLong(1L << 48);
    }
}
