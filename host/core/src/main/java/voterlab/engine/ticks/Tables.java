package voterlab.engine.ticks;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import voterlab.graph.network.Graph;
import voterlab.kernels.Moves;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.observables.Doubles;
import voterlab.process.rates.Rates;

/** The array {@code rule} in the making, and each node's rate of ticks. Under {@code async} a node gets only as many as its own rates need. */
public class Tables {
    /** By node, or one for all. */
    protected final double[] tickRates;

    protected final Graph graph;
    protected final Rates rates;
    protected final int states;
    protected final double[] activities;
    protected final int[] job;
    protected final IntArrayList rule = new IntArrayList();
    private final boolean hasAliases;

    /** It enters in {@code job} where the tables start. {@code needed} is a node's rate of ticks under {@code async}, by its activity. */
    protected Tables(Experiment experiment, Graph graph, int[] job, DoubleUnaryOperator needed) {
        this.job = job;
        this.graph = graph;
        rates = experiment.model().rates();
        states = rates.states();
        activities = experiment.model().activity().on(graph);
        double[] own = Doubles.map(activities, experiment.update() == Update.SYNC ? _ -> 1 / experiment.dt() : needed);
        // Where nothing can ever change, any rate of ticks will do.
        tickRates = Arrays.stream(own).anyMatch(rate -> rate > 0) ? own : Doubles.map(own, _ -> 1);
        hasAliases = experiment.update() == Update.ASYNC && tickRates.length > 1;
    }

    /** Appends a table, and enters its start in a slot of the job. */
    public final void add(int slot, IntStream items) {
        job[slot] = rule.size();
        items.forEach(rule::add);
    }

    protected static int fraction(double part, double whole) {
        return part == 0 ? 0 : Thresholds.threshold(part / whole);
    }

    /** Adds what picks a node, and its factors of {@link Moves}, from these rates. All but the noise are for an activity of 1. */
    protected final void addNodes(double imitation, double noise, double sampling) {
        if (hasAliases) {
            add(Moves.NODE_ALIASES, Arrays.stream(Thresholds.aliases(tickRates)));
        }
        // Where the ticks follow the activity and there is no noise, every node that gets any has the same factors.
        boolean alike = activities.length == 1 || (noise == 0 && hasAliases);
        job[Moves.FACTOR_STEP] = alike ? 0 : Moves.FACTOR_SIZE;
        job[Moves.FACTORS] = rule.size();
        IntStream nodes = IntStream.range(0, activities.length);
        (alike ? nodes.filter(node -> tickRates[node] > 0).limit(1) : nodes).forEach(node -> {
            rule.add(fraction(activities[node] * imitation, tickRates[node]));
            rule.add(fraction(noise, tickRates[node]));
            rule.add(fraction(activities[node] * sampling, tickRates[node]));
        });
    }
}
