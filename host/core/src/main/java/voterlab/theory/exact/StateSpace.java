package voterlab.theory.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import voterlab.model.Experiment;
import voterlab.process.rates.States;

/** The states of a master equation, each a list of numbers, and what can be observed in them. */
interface StateSpace {
    Experiment experiment();

    default States states() {
        return experiment().model().states();
    }

    /** The probability of each initial state. */
    Map<List<Integer>, Double> start(int maxStates);

    /** A new map, in a fixed order, of where the state can go and at what rate. */
    Map<List<Integer>, Double> moves(List<Integer> state);

    /** An order in which every move goes only a short way. */
    default Comparator<List<Integer>> order() {
        return StateSpace::lexicographic;
    }

    double rho(List<Integer> state);

    /** The nodes in each cell of {@link States}. */
    int[] cells(List<Integer> state);

    /** What can be seen of it. */
    List<Integer> shown(List<Integer> state);

    /** Whether the states say which opinion is which, so that {@link #winner} means something. */
    default boolean isLabelled() {
        return true;
    }

    /** Once ρ is 0. */
    int winner(List<Integer> state);

    static int lexicographic(List<Integer> one, List<Integer> other) {
        return Arrays.compare(one.toArray(Integer[]::new), other.toArray(Integer[]::new));
    }

    /** A copy with another value at one place. */
    static List<Integer> with(List<Integer> state, int place, int value) {
        List<Integer> next = new ArrayList<>(state);
        next.set(place, value);
        return next;
    }

    /** Counts with one node more of {@code to}, and one less of {@code from} unless that is -1. */
    static List<Integer> moved(List<Integer> counts, int from, int to) {
        List<Integer> next = from < 0 ? counts : with(counts, from, counts.get(from) - 1);
        return with(next, to, next.get(to) + 1);
    }
}
