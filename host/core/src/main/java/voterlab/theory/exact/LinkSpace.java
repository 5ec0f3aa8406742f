package voterlab.theory.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import voterlab.graph.network.DisjointSets;
import voterlab.graph.network.Graph;
import voterlab.measurements.Observation;
import voterlab.mechanisms.rewiring.Rewiring;
import voterlab.model.Experiment;
import voterlab.process.rates.Activity;
import voterlab.process.rates.Rates;
import voterlab.process.rates.States;
import voterlab.process.rates.Transition;

/** A tiny graph whose links move. A state is that of {@link NodeSpace}, followed by a number for each node whose bits are its neighbours. */
record LinkSpace(Experiment experiment, Graph graph) implements StateSpace {
    static final int MAX_NODES = 12;

    private int nodes() {
        return graph.nodes();
    }

    private Rewiring rewiring() {
        return experiment.model().mechanism(Rewiring.class).orElseThrow();
    }

    private NodeSpace fixed() {
        return new NodeSpace(experiment, graph);
    }

    private List<Integer> values(List<Integer> state) {
        return state.subList(0, nodes());
    }

    private int row(List<Integer> state, int node) {
        return state.get(nodes() + node);
    }

    private IntStream among(int bits) {
        return IntStream.range(0, nodes()).filter(node -> ((bits >> node) & 1) == 1);
    }

    private int where(IntPredicate test) {
        return IntStream.range(0, nodes()).filter(test).map(node -> 1 << node).sum();
    }

    @Override
    public Map<List<Integer>, Double> start(int maxStates) {
        Map<List<Integer>, Double> start = new LinkedHashMap<>();
        fixed().start(maxStates).forEach((values, chance) -> {
            List<Integer> state = new ArrayList<>(values);
            for (int node = 0; node < nodes(); node++) {
                state.add(graph.neighbours(node).map(other -> 1 << other).sum());
            }
            start.put(state, chance);
        });
        return start;
    }

    @Override
    public Map<List<Integer>, Double> moves(List<Integer> state) {
        States states = states();
        Rates rates = experiment.model().rates();
        Activity paces = experiment.model().activity();
        Map<List<Integer>, Double> moves = new LinkedHashMap<>();
        for (int node = 0; node < nodes(); node++) {
            int from = fixed().held(state, node);
            double[] held = new double[states.count()];
            among(row(state, node)).forEach(other -> held[fixed().held(state, other)]++);
            int k = Integer.bitCount(row(state, node));
            double activity = paces.followsDegree() ? paces.ofDegree(k) : paces.of(graph, node);
            int first = state.get(node) - states.own(from);
            for (int cell = first; cell < first + states.ownStates() && cell < states.cells(); cell++) {
                int to = states.ofCell(cell);
                Transition change = rates.change(from, to);
                double rate = rates.of(from, to, activity, own -> held[own], k);
                double diverted =
                        states.shows(from) == states.shows(to) ? 0 : rewiring().chance() * (rate - change.noise());
                if (rate > diverted) {
                    moves.put(StateSpace.with(state, node, cell), rate - diverted);
                }
                if (diverted > 0) {
                    addRewirings(state, node, change, diverted, moves);
                }
            }
        }
        return moves;
    }

    private void addRewirings(
            List<Integer> state, int node, Transition change, double rate, Map<List<Integer>, Double> moves) {
        List<Integer> shown = shown(state);
        int row = row(state, node);
        int counted = row & where(other -> Arrays.binarySearch(change.counted(), fixed().held(state, other)) >= 0);
        // A link to the node itself stands for none.
        int partners =
                switch (rewiring().target()) {
                    case SAME ->
                        ~row & where(other -> other != node && shown.get(other).equals(shown.get(node)));
                    case RANDOM -> ~row & where(other -> other != node);
                    case FRIENDS -> ~row & where(other -> other != node && (row(state, other) & row) != 0);
                    case NONE -> 1 << node;
                };
        among(counted)
                .forEach(former -> among(partners).forEach(partner -> {
                    List<Integer> next = new ArrayList<>(state);
                    for (int other : new int[] {former, partner}) {
                        next.set(nodes() + node, row(next, node) ^ (1 << other));
                        next.set(nodes() + other, row(next, other) ^ (1 << node));
                    }
                    moves.merge(next, rate / Integer.bitCount(counted) / Integer.bitCount(partners), Double::sum);
                }));
    }

    @Override
    public Comparator<List<Integer>> order() {
        return Comparator.comparing(this::values, fixed().order()).thenComparing(StateSpace::lexicographic);
    }

    @Override
    public double rho(List<Integer> state) {
        List<Integer> shown = shown(state);
        int active = 0;
        int all = 0;
        for (int node = 0; node < nodes(); node++) {
            int own = shown.get(node);
            active += Integer.bitCount(row(state, node) & where(other -> shown.get(other) != own));
            all += Integer.bitCount(row(state, node));
        }
        return Observation.density(active, all);
    }

    @Override
    public int[] cells(List<Integer> state) {
        return fixed().cells(values(state));
    }

    @Override
    public List<Integer> shown(List<Integer> state) {
        return fixed().shown(values(state));
    }

    DisjointSets components(List<Integer> state) {
        DisjointSets pieces = new DisjointSets(nodes());
        IntStream.range(0, nodes()).forEach(node -> among(row(state, node)).forEach(other -> pieces.link(node, other)));
        return pieces;
    }

    @Override
    public int winner(List<Integer> state) {
        return shown(state).get(components(state).anchor());
    }
}
