package voterlab.theory.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import voterlab.model.Experiment;
import voterlab.model.Start;

/** {@code async} on the complete graph. A state is the counts: without zealots the opinions are alike, so from the largest down. */
record CountSpace(Experiment experiment) implements StateSpace {
    private int nodes() {
        return experiment.graph().nodes();
    }

    @Override
    public Map<List<Integer>, Double> start(int maxStates) {
        int opinions = experiment.opinions();
        if (!(experiment.start() instanceof Start.Uniform)) {
            return Map.of(
                    sorted(Arrays.stream(experiment.fixedCounts().orElseThrow())
                            .boxed()
                            .toList()),
                    1.0);
        }
        // Each node that is added goes through all the states so far, so this bounds the work too.
        int affordable = (int) Math.min(maxStates, 200L * maxStates / nodes());
        Map<List<Integer>, Double> chances = Map.of(
                IntStream.range(0, opinions)
                        .mapToObj(experiment.model().zealots()::of)
                        .toList(),
                1.0);
        for (int node = experiment.model().zealots().total(); node < nodes(); node++) {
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
        int opinions =
                experiment.model().revives() || experiment.model().zealots().total() > 0
                        ? counts.size()
                        : alive(counts);
        for (int to = 0; to < opinions; to++) {
            double pull =
                    counts.get(to) == nodes() ? 0 : experiment.model().rates().of(counts.get(to), nodes() - 1);
            for (int from = 0; from < opinions; from++) {
                int free = counts.get(from) - experiment.model().zealots().of(from);
                if (from != to && free > 0 && pull > 0) {
                    moves.merge(moved(counts, from, to), free * pull, Double::sum);
                }
            }
        }
        return moves;
    }

    /** With one node more of {@code to}, and one less of {@code from} unless that is -1. */
    private List<Integer> moved(List<Integer> counts, int from, int to) {
        List<Integer> next = new ArrayList<>(counts);
        if (from >= 0) {
            next.set(from, next.get(from) - 1);
        }
        next.set(to, next.get(to) + 1);
        return sorted(next);
    }

    private List<Integer> sorted(List<Integer> counts) {
        return experiment.model().zealots().total() > 0
                ? counts
                : counts.stream().sorted(Comparator.reverseOrder()).toList();
    }

    @Override
    public Comparator<List<Integer>> order() {
        return StateSpace::lexicographic;
    }

    @Override
    public double rho(List<Integer> counts) {
        return counts.stream().mapToDouble(n -> (double) n * (nodes() - n)).sum() / nodes() / (nodes() - 1);
    }

    @Override
    public int alive(List<Integer> counts) {
        return counts.size() - Collections.frequency(counts, 0);
    }
}
