package voterlab.events;

import voterlab.measurements.Observation;
import voterlab.process.Model;

/** Something that plugs into one {@link Run}: a way in which nodes differ, something else that they can do, or a measurement. */
public interface Plugin {
    /** Whether the next three methods matter. The others are asked only when something happens, but these at every try. */
    default boolean paces() {
        return false;
    }

    /** A factor on the node's imitation. */
    default double pace(int node, double now) {
        return 1;
    }

    /** The most that it can be from now on, until the node next turns. */
    default double mostPace(int node, double now) {
        return 1;
    }

    /** After each try of a node that left its opinion as it was. */
    default void tried(int node) {}

    /** Whether each node must be tried at the rate 1, because the tries themselves count. */
    default boolean countsTries() {
        return false;
    }

    /** Imitation is about to bring the node from one state to another that shows another opinion. True if something else has happened in place of that. */
    default boolean diverts(int node, int from, int to) {
        return false;
    }

    /** Once, when the run is ready and before anything else happens. The plugins that measure hear it last. */
    default void start() {}

    /** When its next event of its own comes, such as one of the whole system. It is asked again after each {@link #fire}, and whenever rates or links have changed. */
    default double nextEvent(double now) {
        return Double.POSITIVE_INFINITY;
    }

    /**
     * Makes that event, which may {@link Run#change} any nodes. It may go on with those up to the {@code latest} time, for as long as nothing ends
     * the run. It returns the time of the last.
     */
    default double fire(double latest) {
        return latest;
    }

    /** The model that holds from now on: at the start, and wherever the rates change. */
    default void follow(Model model) {}

    /** Whether the next method matters. */
    default boolean hearsTurns() {
        return true;
    }

    /** The node has come to show another opinion. */
    default void turned(int node, int from, int to, double now) {}

    /** Before the run is observed. It puts the counts right, if it has set states that nothing has heard of. */
    default void recount() {}

    /** Adds what it measures. */
    default void observe(Observation into) {}

    /** The same once more, when the run has stopped. */
    default void finish(Observation into) {}
}
