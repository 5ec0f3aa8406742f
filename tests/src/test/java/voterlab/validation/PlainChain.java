package voterlab.validation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * Any small Markov chain, written out for the tests so that it shares nothing with the product. A state is a list of numbers.
 * With a {@code dt} above 0, the moves are chances in a tick of that length, and otherwise rates.
 */
final class PlainChain {
    private final Function<List<Integer>, Map<List<Integer>, Double>> rule;
    private final double dt;
    private final Map<List<Integer>, Map<List<Integer>, Double>> known = new HashMap<>();

    PlainChain(Function<List<Integer>, Map<List<Integer>, Double>> rule, double dt) {
        this.rule = rule;
        this.dt = dt;
    }

    /** The rate at which an item of a state takes another value. */
    interface Rate {
        double of(List<Integer> state, int item, int value);
    }

    /** One in which each of the first so many items has so many values, and changes by itself. */
    static PlainChain ofNodes(int nodes, int values, Rate rate, double dt) {
        return new PlainChain(state -> movesOfNodes(state, nodes, values, rate, dt), dt);
    }

    static Map<List<Integer>, Double> movesOfNodes(List<Integer> state, int nodes, int values, Rate rate, double dt) {
        Map<List<Integer>, Double> moves = new HashMap<>(dt > 0 ? Map.of(state, 1.0) : Map.of());
        for (int node = 0; node < nodes; node++) {
            Map<List<Integer>, Double> earlier = dt > 0 ? Map.copyOf(moves) : Map.of(state, 1.0);
            for (int value = 0; value < values; value++) {
                double own = value == state.get(node) ? 0 : rate.of(state, node, value) * (dt > 0 ? dt : 1);
                for (Map.Entry<List<Integer>, Double> from :
                        own > 0 ? earlier.entrySet() : Set.<Map.Entry<List<Integer>, Double>>of()) {
                    moves.merge(with(from.getKey(), node, value), own * from.getValue(), Double::sum);
                    if (dt > 0) {
                        moves.merge(from.getKey(), -own * from.getValue(), Double::sum);
                    }
                }
            }
        }
        return moves;
    }

    static List<Integer> with(List<Integer> state, int item, int value) {
        List<Integer> next = new ArrayList<>(state);
        next.set(item, value);
        return next;
    }

    Map<List<Integer>, Double> moves(List<Integer> state) {
        return known.computeIfAbsent(state, _ -> {
            Map<List<Integer>, Double> moves = new HashMap<>(rule.apply(state));
            moves.remove(state);
            return moves;
        });
    }

    /** The change of the chances in a unit of time, or in a tick, times a factor. */
    private Map<List<Integer>, Double> flow(Map<List<Integer>, Double> chances, double factor) {
        Map<List<Integer>, Double> flow = new HashMap<>();
        chances.forEach((from, chance) -> moves(from).forEach((to, rate) -> {
            flow.merge(to, factor * chance * rate, Double::sum);
            flow.merge(from, -factor * chance * rate, Double::sum);
        }));
        return flow;
    }

    Map<List<Integer>, Double> after(Map<List<Integer>, Double> start, double time) {
        Map<List<Integer>, Double> chances = new HashMap<>(start);
        long steps = dt > 0 ? Math.round(time / dt) : (long) Math.ceil(time / 0.25);
        for (long step = 0; step < steps; step++) {
            Map<List<Integer>, Double> term = Map.copyOf(chances);
            for (int order = 1; order <= (dt > 0 ? 1 : 28); order++) {
                term = flow(term, dt > 0 ? 1 : time / (double) steps / order);
                term.forEach((state, change) -> chances.merge(state, change, Double::sum));
            }
        }
        return chances;
    }

    static double mean(Map<List<Integer>, Double> chances, ToDoubleFunction<List<Integer>> value) {
        return chances.entrySet().stream()
                .mapToDouble(state -> state.getValue() * value.applyAsDouble(state.getKey()))
                .sum();
    }

    /** With these themselves, and not through those that stop. */
    List<List<Integer>> reachedFrom(Collection<List<Integer>> start, Predicate<List<Integer>> stops) {
        List<List<Integer>> states = new ArrayList<>(start);
        Set<List<Integer>> seen = new HashSet<>(start);
        for (int i = 0; i < states.size(); i++) {
            if (!stops.test(states.get(i))) {
                moves(states.get(i)).keySet().stream().filter(seen::add).forEach(states::add);
            }
        }
        return states;
    }

    /** The mean of the time until it stops, times a cost, plus a prize for where it stops. */
    double untilItStops(
            Map<List<Integer>, Double> start,
            Predicate<List<Integer>> stops,
            double cost,
            ToDoubleFunction<List<Integer>> prize) {
        List<List<Integer>> states = reachedFrom(start.keySet(), stops);
        Map<List<Integer>, Integer> numbers = new HashMap<>();
        states.forEach(state -> numbers.put(state, numbers.size()));
        double[] values = new double[states.size()];
        int[][] targets = new int[values.length][0];
        double[][] rates = new double[values.length][0];
        for (int i = 0; i < values.length; i++) {
            List<Integer> state = states.get(i);
            if (stops.test(state)) {
                values[i] = prize.applyAsDouble(state);
            } else {
                targets[i] = moves(state).keySet().stream()
                        .mapToInt(to -> numbers.getOrDefault(to, -1))
                        .toArray();
                rates[i] = moves(state).values().stream()
                        .mapToDouble(rate -> rate / (dt > 0 ? dt : 1))
                        .toArray();
            }
        }
        for (double change = 1; change > 1e-11; ) {
            change = 0;
            for (int i = 0; i < values.length; i++) {
                double sum = cost;
                double total = 0;
                for (int move = 0; move < targets[i].length; move++) {
                    sum += rates[i][move] * values[targets[i][move]];
                    total += rates[i][move];
                }
                double next = total == 0 ? values[i] : sum / total;
                change = Math.max(change, Math.abs(next - values[i]));
                values[i] = next;
            }
        }
        return mean(start, state -> values[numbers.getOrDefault(state, -1)]);
    }
}
