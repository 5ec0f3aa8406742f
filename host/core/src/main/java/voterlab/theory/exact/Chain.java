package voterlab.theory.exact;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.input.InputException;
import voterlab.observables.Doubles;

/** The states that can be reached, numbered so that every move is between nearby numbers, and the rates of the moves. */
final class Chain {
    final List<List<Integer>> states;
    final double[] start;
    /** By state: where its moves lead, and their rates. No move leads to the state itself. */
    final int[][] targets;

    final double[][] rates;
    /** The furthest that a move goes in the numbering. */
    final int band;

    final long moves;

    Chain(StateSpace space, int maxStates) {
        Map<List<Integer>, Double> initial = space.start(maxStates);
        states = new ArrayList<>(initial.keySet());
        Map<List<Integer>, Integer> numbers = new HashMap<>();
        states.forEach(state -> numbers.put(state, 0));
        for (int i = 0; i < states.size(); i++) {
            for (List<Integer> next : space.moves(states.get(i)).keySet()) {
                if (numbers.put(next, 0) == null) {
                    states.add(next);
                }
            }
            requireAtMost(states.size(), maxStates);
        }
        states.sort(space.order());
        for (int i = 0; i < states.size(); i++) {
            numbers.put(states.get(i), i);
        }
        start = measure(state -> initial.getOrDefault(state, 0.0));
        targets = new int[start.length][];
        rates = new double[start.length][];
        int furthest = 0;

        for (int i = 0; i < start.length; i++) {
            Map<List<Integer>, Double> out = space.moves(states.get(i));
            out.remove(states.get(i));
            targets[i] = out.keySet().stream()
                    .mapToInt(state -> numbers.getOrDefault(state, -1))
                    .toArray();
            rates[i] = out.values().stream().mapToDouble(rate -> rate).toArray();
            for (int target : targets[i]) {
                furthest = Math.max(furthest, Math.abs(target - i));
            }
        }
        band = furthest;
        moves = Stream.of(targets).mapToLong(out -> out.length).sum();
    }

    static void requireAtMost(double states, int maxStates) {
        if (states > maxStates) {
            throw new InputException("The master equation has more than " + maxStates
                    + " states here, too many to solve. Use a smaller graph or fewer opinions, or simulate.");
        }
    }

    double[] measure(ToDoubleFunction<List<Integer>> observable) {
        return states.stream().mapToDouble(observable).toArray();
    }

    /** 1 for the states that pass a test, and 0 for the others. */
    double[] indicator(IntPredicate test) {
        return Doubles.of(start.length, i -> test.test(i) ? 1 : 0);
    }

    /** The states from which moves lead to one of these, which are among them. */
    BitSet leadingTo(IntPredicate goal) {
        IntArrayList[] sources = new IntArrayList[start.length];
        Arrays.setAll(sources, _ -> new IntArrayList());
        for (int i = 0; i < start.length; i++) {
            for (int target : targets[i]) {
                sources[target].add(i);
            }
        }
        BitSet found = new BitSet();
        IntArrayList open =
                IntArrayList.from(IntStream.range(0, start.length).filter(goal).toArray());
        while (!open.isEmpty()) {
            int state = open.removeLast();
            if (!found.get(state)) {
                found.set(state);
                open.addAll(sources[state]);
            }
        }
        return found;
    }

    /** The mean over the initial states. */
    double atStart(double[] values) {
        double sum = 0;
        for (int i = 0; i < start.length; i++) {
            sum += start[i] > 0 ? start[i] * values[i] : 0;
        }
        return sum;
    }

    /** (I + step · Q) applied to an observable: its mean after one tick, from each state. */
    double[] tick(double[] values, double step) {
        double[] next = new double[values.length];
        for (int i = 0; i < next.length; i++) {
            double change = 0;
            for (int m = 0; m < targets[i].length; m++) {
                change += rates[i][m] * (values[targets[i][m]] - values[i]);
            }
            next[i] = values[i] + step * change;
        }
        return next;
    }
}
