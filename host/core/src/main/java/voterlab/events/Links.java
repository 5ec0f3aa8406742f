package voterlab.events;

import java.util.function.IntConsumer;

/** Who listens to whom in one run, and which of those links are active. */
public sealed interface Links permits CompleteLinks, NetworkLinks {
    int degree(int node);

    /** How many of its neighbours show another opinion. */
    int opposed(int node);

    void tally(int node, NeighbourCounts into);

    /** After a node has come to show another opinion. */
    void turned(int node, int from, int to);

    /** Whether a change bears on the rates of some listeners only, and not of all nodes. */
    boolean areLocal();

    /** Those listeners. */
    void forListeners(int node, IntConsumer action);

    long active();

    /** The same, where something watches it after each event. Otherwise it is only 0 or not, as all nodes agree or not. */
    default long watched() {
        return active();
    }

    long count();

    /** Fills {@link Observation#pairLinks}. */
    void countPairs(long[] pairs);

    /** The first node of the largest component. */
    int anchor();
}
