package voterlab.theory.exact;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import voterlab.graph.network.Graph;
import voterlab.measurements.Observation;
import voterlab.model.Experiment;
import voterlab.process.rates.Rates;

/** {@code async} on the complete graph with types or hidden states. A state is the nodes of each value, as {@link InitialProbabilities} has them. */
record CellSpace(Experiment experiment, Graph graph) implements StateSpace {

    @Override
    public Map<List<Integer>, Double> start(int maxStates) {
        InitialProbabilities starts = new InitialProbabilities(experiment);
        // Each node that is added goes through all the states so far, so this bounds the work too.
        int affordable =
                (int) Math.min(10L * maxStates, 2000L * maxStates / graph.nodes() / starts.values() / starts.values());
        Map<List<Integer>, Double> chances = Map.of(Collections.nCopies(starts.values(), 0), 1.0);
        for (int node = 0; node < graph.nodes(); node++) {
            Chain.requireAtMost(chances.size(), affordable);
            Map<List<Integer>, Double> next = new LinkedHashMap<>();
            for (Map.Entry<List<Integer>, Double> earlier : chances.entrySet()) {
                for (int value = 0; value < starts.values(); value++) {
                    double chance = starts.chance(earlier.getKey()::get, node, value);
                    if (chance > 0) {
                        List<Integer> more = StateSpace.moved(earlier.getKey(), -1, value);
                        next.merge(more, earlier.getValue() * chance, Double::sum);
                    }
                }
            }
            chances = next;
        }
        return chances;
    }

    @Override
    public Map<List<Integer>, Double> moves(List<Integer> counts) {
        Map<List<Integer>, Double> moves = new LinkedHashMap<>();
        Rates rates = experiment.model().rates();
        int[] held = states().ofCells(cells(counts));
        double activity = experiment.model().activity().of(graph, 0);
        for (int from = 0; from < states().cells(); from++) {
            int own = states().ofCell(from);
            int first = from - states().own(own);
            IntToDoubleFunction others = state -> held[state] - (state == own ? 1 : 0);
            for (int to = first; to < first + states().ownStates() && counts.get(from) > 0; to++) {
                double rate = rates.of(own, states().ofCell(to), activity, others, graph.nodes() - 1);
                if (rate > 0) {
                    moves.put(StateSpace.moved(counts, from, to), counts.get(from) * rate);
                }
            }
        }
        return moves;
    }

    @Override
    public int[] cells(List<Integer> counts) {
        int[] cells = new int[states().cells()];
        IntStream.range(0, counts.size()).forEach(value -> cells[value % cells.length] += counts.get(value));
        return cells;
    }

    @Override
    public List<Integer> shown(List<Integer> counts) {
        Observation seen = experiment.observation();
        states().observeCells(cells(counts), seen);
        return Arrays.stream(seen.counts).boxed().toList();
    }

    @Override
    public double rho(List<Integer> counts) {
        return new CountSpace(experiment, graph, true).rho(shown(counts));
    }

    @Override
    public int winner(List<Integer> counts) {
        return shown(counts).indexOf(graph.nodes());
    }
}
