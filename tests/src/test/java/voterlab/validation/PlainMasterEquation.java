package voterlab.validation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The master equation on five nodes, written out for the tests so that it shares nothing with the product. A state is the opinions as digits.
 *
 * @param edges the pairs that ρ counts
 */
record PlainMasterEquation(List<List<Integer>> edges, int opinions, Rate rate) {
    static final int NODES = 5;

    /** That of a node for another opinion, given everybody's. */
    interface Rate {
        double of(int[] state, int node, int to);
    }

    /** On an undirected graph, with a rate of n and k, and the nodes that never change. */
    PlainMasterEquation(
            List<List<Integer>> edges, int opinions, ToDoubleBiFunction<Integer, Integer> rate, IntPredicate zealot) {
        this(edges, opinions, (state, node, to) -> {
            int[] others = edges.stream()
                    .filter(edge -> edge.contains(node))
                    .mapToInt(edge -> edge.get(0) + edge.get(1) - node)
                    .toArray();
            return zealot.test(node)
                    ? 0
                    : rate.applyAsDouble(
                            (int) Arrays.stream(others)
                                    .filter(other -> state[other] == to)
                                    .count(),
                            others.length);
        });
    }

    private int states() {
        return (int) Math.pow(opinions, NODES);
    }

    private int opinion(int state, int node) {
        return state / (int) Math.pow(opinions, node) % opinions;
    }

    private double rate(int state, int node, int to) {
        return to == opinion(state, node)
                ? 0
                : rate.of(
                        IntStream.range(0, NODES)
                                .map(other -> opinion(state, other))
                                .toArray(),
                        node,
                        to);
    }

    /** One tick of all nodes, or the generator if dt is 0. */
    private RealMatrix matrix(double dt) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(states(), states());
        for (int from = 0; from < states(); from++) {
            int state = from;
            double[][] rates = IntStream.range(0, NODES)
                    .mapToObj(node -> IntStream.range(0, opinions)
                            .mapToDouble(a -> rate(state, node, a))
                            .toArray())
                    .toArray(double[][]::new);
            for (int to = 0; to < states(); to++) {
                double chance = 1;
                double single = 0;
                int changes = 0;
                for (int node = 0; node < NODES; node++) {
                    boolean stays = opinion(from, node) == opinion(to, node);
                    chance *= stays ? 1 - dt * Arrays.stream(rates[node]).sum() : dt * rates[node][opinion(to, node)];
                    single += rates[node][opinion(to, node)];
                    changes += stays ? 0 : 1;
                }
                if (dt > 0) {
                    matrix.setEntry(from, to, chance);
                } else if (changes == 1) {
                    matrix.setEntry(from, to, single);
                    matrix.addToEntry(from, from, -single);
                }
            }
        }
        return matrix;
    }

    /** The means of ρ and m at time t. A dt of 0 is continuous time. */
    Map<String, Double> at(double t, double dt, int[] start) {
        RealMatrix matrix = matrix(dt);
        RealVector chances = new ArrayRealVector(states());
        chances.setEntry(
                IntStream.range(0, NODES)
                        .map(node -> start[node] * (int) Math.pow(opinions, node))
                        .sum(),
                1);
        double step = dt > 0 ? dt : 0.05;
        for (long tick = 0; tick < Math.round(t / step); tick++) {
            if (dt > 0) {
                chances = matrix.preMultiply(chances);
            } else {
                RealVector term = chances;
                for (int order = 1; order < 20; order++) {
                    term = matrix.preMultiply(term).mapMultiply(step / order);
                    chances = chances.add(term);
                }
            }
        }
        double rho = 0;
        double m = 0;
        for (int state = 0; state < states(); state++) {
            for (List<Integer> edge : edges) {
                rho += opinion(state, edge.get(0)) == opinion(state, edge.get(1))
                        ? 0
                        : chances.getEntry(state) / edges.size();
            }
            for (int node = 0; node < NODES; node++) {
                m += opinion(state, node) > 1 ? 0 : (1 - 2 * opinion(state, node)) * chances.getEntry(state) / NODES;
            }
        }
        return Map.of("rho", rho, "m", m);
    }
}
