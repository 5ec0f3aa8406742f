package voterlab.process;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Graph;
import voterlab.measurements.EndValue;

/**
 * Something that a model does beyond its table of rates, with the values of its parameters. Each default is the cautious answer, so a new
 * mechanism overrides only what it knows better. Immutable.
 */
public interface Mechanism {
    /** How messages name it: its main parameter, in backquotes. */
    String name();

    /** What a summary says of it beside the model's other parameters, or nothing. */
    String text();

    /** What an engine or a theory must support to take it. Empty if the process stays the same. */
    default Optional<Feature> feature() {
        return Optional.of(new Feature(name()));
    }

    /** Refuses a model or a graph that it cannot go with. */
    default void check(Model model, GraphSpec graph) {}

    /** The same for what only the graph itself shows. */
    default void check(Supplier<Graph> graph) {}

    /** Whether it changes single nodes in ways that nothing can foresee, and so needs no imitation beside it. */
    default boolean actsAlone() {
        return false;
    }

    /** The values that a user has named, which {@code transitions} can name too. */
    default Map<String, Object> parameters() {
        return Map.of();
    }

    /** The columns that it adds to the table of means. */
    default List<String> variables() {
        return List.of();
    }

    /** Whether {@code async} runs need the event engine. */
    default boolean needsEvents() {
        return true;
    }

    default boolean allowsSync() {
        return false;
    }

    /** Whether the nodes' last states are enough to go on from a run. */
    default boolean allowsContinuing() {
        return false;
    }

    /** Whether runs that never end approach a stationary state. */
    default boolean allowsStationary() {
        return true;
    }

    /** Whether a run's chance to end from some time on depends on its configuration alone. */
    default boolean isMemorylessFrom(double time) {
        return false;
    }

    /** Whether the graph changes in the course of a run. */
    default boolean movesLinks() {
        return false;
    }

    /** Whether it can bring back any opinion, so that no state absorbs. */
    default boolean undoesConsensus() {
        return false;
    }

    /** Whether the rough estimates of the consensus time under imitation still hold. */
    default boolean keepsEstimates() {
        return false;
    }

    /** Whether it ends a long coexistence of opinions on this graph. */
    default boolean endsCoexistence(Graph graph) {
        return false;
    }

    /** The greatest factor that it puts on a node's rate of imitation. */
    default double mostPace() {
        return 1;
    }

    /** Why a run needs a last time, or nothing if it is as sure to end as without the mechanism. */
    default Optional<String> whyRunsMayNotEnd() {
        return Optional.of("With " + name() + ", nothing tells whether a run will end.");
    }

    /** The columns that it adds to the table of runs. */
    default List<EndValue> endValues() {
        return List.of();
    }

    /** Adds its lines to the summary of a result. */
    default void summarise(Report report) {}

    /** A summary that is being written, and the result that it is of. */
    interface Report {
        void line(String label, String text);

        List<Mechanism> mechanisms();

        /** The mean over the runs, with its standard error. */
        String mean(EndValue value);

        /** A column of the table of runs, with NaN for null. */
        double[] column(String name);

        /** The runs that had not reached consensus by {@link #tMax}. */
        long censored();

        double tMax();

        boolean isStationary();

        OptionalDouble predicted(String quantity);

        String methodOf(String quantity);
    }
}
