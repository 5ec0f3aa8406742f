package voterlab.theory.exact;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.graph.network.Graph;
import voterlab.model.Experiment;
import voterlab.process.InitialDistribution;
import voterlab.process.Model;
import voterlab.process.Zealots;

/** {@code async} on the complete graph, without types or hidden states. A state is the counts. Where the opinions are alike and need no labels, they go from the largest down. */
record CountSpace(Experiment experiment, Graph graph, boolean isLabelled) implements StateSpace {

    @Override
    public Map<List<Integer>, Double> start(int maxStates) {
        int opinions = experiment.opinions();
        if (!(experiment.start() instanceof InitialDistribution.Uniform)) {
            int[] counts = experiment.fixedCounts().orElseThrow();
            return Map.of(sorted(IntStream.of(counts).boxed().toList()), 1.0);
        }
        // Each node that is added goes through all the states so far, so this bounds the work too.
        int affordable = (int) Math.min(maxStates, 200L * maxStates / graph.nodes());
        Zealots zealots = experiment.model().zealots();
        Map<List<Integer>, Double> chances =
                Map.of(IntStream.range(0, opinions).mapToObj(zealots::of).toList(), 1.0);
        for (int node = zealots.total(); node < graph.nodes(); node++) {
            Map<List<Integer>, Double> next = new LinkedHashMap<>();
            chances.forEach((counts, chance) -> {
                for (int a = 0; a < opinions; a++) {
                    next.merge(moved(counts, -1, a), chance / opinions, Double::sum);
                }
            });
            Chain.requireAtMost(next.size(), affordable);
            chances = next;
        }
        return chances;
    }

    @Override
    public Map<List<Integer>, Double> moves(List<Integer> counts) {
        Map<List<Integer>, Double> moves = new LinkedHashMap<>();
        Model model = experiment.model();
        double activity = model.activity().of(graph, 0);
        int opinions = model.revives() || isLabelled ? counts.size() : counts.size() - Collections.frequency(counts, 0);
        for (int to = 0; to < opinions; to++) {
            for (int from = 0; from < opinions; from++) {
                int own = from;
                int free = counts.get(from) - model.zealots().of(from);
                IntToDoubleFunction others = a -> counts.get(a) - (a == own ? 1 : 0);
                double rate = free == 0 ? 0 : model.rates().of(from, to, activity, others, graph.nodes() - 1);
                if (rate > 0) {
                    moves.merge(moved(counts, from, to), free * rate, Double::sum);
                }
            }
        }
        return moves;
    }

    /** With one node more of {@code to}, and one less of {@code from} unless that is -1. */
    private List<Integer> moved(List<Integer> counts, int from, int to) {
        return sorted(StateSpace.moved(counts, from, to));
    }

    private List<Integer> sorted(List<Integer> counts) {
        Stream<Integer> falling = counts.stream().sorted(Comparator.reverseOrder());
        return isLabelled ? counts : falling.toList();
    }

    @Override
    public double rho(List<Integer> counts) {
        double nodes = graph.nodes();
        return counts.stream().mapToDouble(n -> n * (nodes - n)).sum() / nodes / (nodes - 1);
    }

    @Override
    public int[] cells(List<Integer> counts) {
        return counts.stream().mapToInt(count -> count).toArray();
    }

    @Override
    public List<Integer> shown(List<Integer> counts) {
        return counts;
    }

    @Override
    public int winner(List<Integer> counts) {
        return counts.indexOf(graph.nodes());
    }
}
