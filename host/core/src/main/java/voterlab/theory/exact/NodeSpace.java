package voterlab.theory.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.model.Experiment;
import voterlab.model.Update;

/** Any tiny graph: a state is the value of each node, as {@link InitialProbabilities} has them. Under {@code sync}, a move's rate is its chance over dt. */
record NodeSpace(Experiment experiment, Graph graph) implements StateSpace {
    @Override
    public Map<List<Integer>, Double> start(int maxStates) {
        InitialProbabilities starts = new InitialProbabilities(experiment);
        return outcomes((earlier, value) ->
                starts.chance(other -> Collections.frequency(earlier, other), earlier.size(), value));
    }

    private int values() {
        return new InitialProbabilities(experiment).values();
    }

    private int opinion(List<Integer> state, int node) {
        return states().shows(held(state, node));
    }

    int held(List<Integer> state, int node) {
        return states().ofCell(state.get(node) % states().cells());
    }

    @Override
    public List<Integer> shown(List<Integer> state) {
        return IntStream.range(0, state.size())
                .mapToObj(node -> opinion(state, node))
                .toList();
    }

    @Override
    public int[] cells(List<Integer> state) {
        int[] counts = new int[states().cells()];
        state.forEach(value -> counts[value % counts.length]++);
        return counts;
    }

    /** Every state that can arise when the nodes choose in turn, each with the given chances after the earlier ones. */
    private Map<List<Integer>, Double> outcomes(ToDoubleBiFunction<List<Integer>, Integer> chanceOf) {
        Map<List<Integer>, Double> chances = Map.of(List.of(), 1.0);
        for (int node = 0; node < graph.nodes(); node++) {
            Map<List<Integer>, Double> next = new LinkedHashMap<>();
            chances.forEach((earlier, chance) -> {
                for (int opinion = 0; opinion < values(); opinion++) {
                    double step = chanceOf.applyAsDouble(earlier, opinion);
                    if (step > 0) {
                        List<Integer> longer = new ArrayList<>(earlier);
                        longer.add(opinion);
                        next.put(longer, chance * step);
                    }
                }
            });
            chances = next;
        }
        return chances;
    }

    @Override
    public Map<List<Integer>, Double> moves(List<Integer> state) {
        double[][] rates = new double[graph.nodes()][];
        Arrays.setAll(rates, node -> rates(state, node));
        if (experiment.update() == Update.SYNC) {
            double dt = experiment.dt();
            Map<List<Integer>, Double> moves = outcomes((earlier, opinion) -> {
                double[] own = rates[earlier.size()];
                return opinion.equals(state.get(earlier.size()))
                        ? 1 - dt * Arrays.stream(own).sum()
                        : dt * own[opinion];
            });
            moves.replaceAll((_, chance) -> chance / dt);
            return moves;
        }
        Map<List<Integer>, Double> moves = new LinkedHashMap<>();
        for (int node = 0; node < rates.length; node++) {
            for (int opinion = 0; opinion < rates[node].length; opinion++) {
                if (rates[node][opinion] > 0) {
                    moves.put(StateSpace.with(state, node, opinion), rates[node][opinion]);
                }
            }
        }
        return moves;
    }

    private double[] rates(List<Integer> state, int node) {
        double[] held = new double[states().count()];
        int[] others = graph.neighbours(node).toArray();
        for (int place = 0; place < others.length; place++) {
            held[held(state, others[place])] += graph.weight(node, place);
        }
        double k = Arrays.stream(held).sum();
        double activity = experiment.model().activity().of(graph, node);
        double[] rates = new double[values()];
        int first = state.get(node) - states().own(held(state, node));
        for (int to = first; to < first + states().ownStates() && to < states().cells(); to++) {
            rates[to] =
                    experiment.model().rates().of(held(state, node), states().ofCell(to), activity, a -> held[a], k);
        }
        return rates;
    }

    @Override
    public Comparator<List<Integer>> order() {
        return Comparator.<List<Integer>>comparingInt(
                        state -> state.stream().mapToInt(a -> a).sum())
                .thenComparing(StateSpace::lexicographic);
    }

    @Override
    public double rho(List<Integer> state) {
        IntUnaryOperator opposed = node -> graph.neighbours(node)
                .map(other -> opinion(state, other) == opinion(state, node) ? 0 : 1)
                .sum();
        double active = IntStream.range(0, graph.nodes()).map(opposed).sum();
        return active / ((graph.isDirected() ? 1 : 2) * (double) graph.edges());
    }

    @Override
    public int winner(List<Integer> state) {
        return opinion(
                state, graph instanceof Network network ? network.components().anchor() : 0);
    }
}
