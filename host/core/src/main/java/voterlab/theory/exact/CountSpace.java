package voterlab.theory.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import voterlab.model.Experiment;
import voterlab.model.Start;

/** {@code async} on the complete graph. The opinions are alike, so a state is their counts from the largest down. */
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
        Map<List<Integer>, Double> chances = Map.of(Collections.nCopies(opinions, 0), 1.0);
        for (int node = 0; node < nodes(); node++) {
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
        int alive = alive(counts);
        for (int to = 0; to < alive; to++) {
            double pull = StrictMath.pow(counts.get(to) / (nodes() - 1.0), experiment.q());
            for (int from = 0; from < alive; from++) {
                if (from != to) {
                    moves.merge(moved(counts, from, to), counts.get(from) * pull, Double::sum);
                }
            }
        }
        return moves;
    }

    /** With one node more of {@code to}, and one less of {@code from} unless that is -1. */
    private static List<Integer> moved(List<Integer> counts, int from, int to) {
        List<Integer> next = new ArrayList<>(counts);
        if (from >= 0) {
            next.set(from, next.get(from) - 1);
        }
        next.set(to, next.get(to) + 1);
        return sorted(next);
    }

    private static List<Integer> sorted(List<Integer> counts) {
        return counts.stream().sorted(Comparator.reverseOrder()).toList();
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
