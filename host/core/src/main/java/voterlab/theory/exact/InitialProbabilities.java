package voterlab.theory.exact;

import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import voterlab.model.Experiment;
import voterlab.process.InitialDistribution;
import voterlab.process.Types;
import voterlab.process.Zealots;
import voterlab.process.rates.States;

/** The probabilities of an initial configuration, node by node. A node's <em>value</em> is its cell of {@link States}, plus the number of cells for a zealot. */
record InitialProbabilities(Experiment experiment) {
    private States states() {
        return experiment.model().states();
    }

    int values() {
        return states().cells() * (experiment.model().zealots().total() > 0 ? 2 : 1);
    }

    /** The chance of a value for a node, after those before it have had each value so often. */
    double chance(IntUnaryOperator earlier, int node, int value) {
        Types types = experiment.model().types();
        int owns = states().ownStates();
        int type = value % states().cells() / owns;
        double left = experiment.graph().nodes() - node;
        double ofType = types.areListed()
                ? (types.at(node) == type ? 1 : 0)
                : (types.size(type) - sum(earlier, other -> other % states().cells() / owns == type)) / left;
        return ofType == 0 ? 0 : ofType * ofState(earlier, node, value % owns, value >= states().cells());
    }

    private double ofState(IntUnaryOperator earlier, int node, int own, boolean isZealot) {
        Zealots zealots = experiment.model().zealots();
        int cells = states().cells();
        int owns = states().ownStates();
        double left = experiment.graph().nodes() - node;
        int same = sum(earlier, other -> other % owns == own && other >= cells == isZealot);
        if (isZealot) {
            return zealots.areNamed() ? (zealots.at(node) == own ? 1 : 0) : (zealots.of(own) - same) / left;
        }
        double freeLeft = experiment.graph().nodes() - zealots.total() - sum(earlier, other -> other < cells);
        double free = zealots.areNamed() ? (zealots.at(node) < 0 ? 1 : 0) : freeLeft / left;
        double ofStart =
                switch (experiment.start()) {
                    case InitialDistribution.Each _ ->
                        throw new IllegalStateException("No theory takes a start for each run");
                    case InitialDistribution.Uniform _ -> 1.0 / owns;
                    case InitialDistribution.Given given -> given.opinions()[node] == own ? 1 : 0;
                    case InitialDistribution.Counts fixed -> (fixed.counts()[own] - same) / freeLeft;
                };
        return free == 0 ? 0 : free * ofStart;
    }

    private int sum(IntUnaryOperator earlier, IntPredicate values) {
        return IntStream.range(0, values()).filter(values).map(earlier).sum();
    }
}
