package voterlab.theory.meanfield;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import voterlab.model.Change;
import voterlab.model.EvenRate;
import voterlab.model.Experiment;
import voterlab.model.Feature;
import voterlab.model.Model;
import voterlab.model.Start;
import voterlab.theory.ode.Ode;

/**
 * The complete graph for large N under any table of rates. Nodes of the same activity form a class, and the state has the share of all
 * nodes that are free, in each class, and hold each opinion. Even rates take the shortcut of {@link RateEquations}, which costs M and not M².
 */
public final class TableEquations {
    public static final Set<Feature> FEATURES = Feature.with(
            RateEquations.FEATURES, Feature.STRENGTH, Feature.NOISE_BY_OPINION, Feature.TRANSITIONS, Feature.ACTIVITY);

    private final Model model;
    private final int opinions;

    /** By class. */
    private final double[] activities;

    /** By opinion, the share of all nodes that are its zealots. */
    private final double[] zealots;

    private TableEquations(Model model, double[] activities, double[] zealots) {
        this.model = model;
        this.activities = activities;
        this.zealots = zealots;
        opinions = model.opinions();
    }

    /** The rate of change of each share, without zealots and with an activity of 1. */
    public static double[] flow(Model model, double[] shares) {
        Optional<EvenRate> even = model.rates().even();
        if (even.isPresent()) {
            return new RateEquations(model.q()).flow(shares, even.get().noise(), new double[shares.length]);
        }
        double[] change = new double[shares.length];
        new TableEquations(model, new double[] {1}, new double[shares.length]).addFlow(shares, change);
        return change;
    }

    /** The shares at each time. */
    public static List<double[]> solve(Experiment experiment, double[] times) {
        Model model = experiment.model();
        int opinions = model.opinions();
        int nodes = experiment.graph().nodes();
        double[] byNode = model.uses(Feature.ACTIVITY)
                ? model.activity().on(experiment.graph().build(0))
                : new double[] {1};
        double[] zealots = IntStream.range(0, opinions)
                .mapToDouble(a -> (double) model.zealots().of(a) / nodes)
                .toArray();
        Optional<EvenRate> even = model.rates().even();
        if (even.isPresent()) {
            return new RateEquations(model.q())
                    .solve(experiment.shares(), times, even.get().noise(), zealots);
        }
        TableEquations equations = new TableEquations(
                model, Arrays.stream(byNode).sorted().distinct().toArray(), zealots);
        double[] shares = experiment.shares();
        double[] start = new double[equations.activities.length * opinions];
        int[] free = IntStream.range(0, byNode.length)
                .filter(node -> byNode.length == 1 || model.zealots().at(node) < 0)
                .toArray();
        for (int node : free) {
            int first = Arrays.binarySearch(equations.activities, byNode[node]) * opinions;
            for (int a = 0; a < opinions; a++) {
                start[first + a] += byNode.length > 1 && experiment.start() instanceof Start.Given given
                        ? (given.opinions()[node] == a ? 1.0 / nodes : 0)
                        : (shares[a] - zealots[a]) / free.length;
            }
        }
        Ode ode = new Ode(equations::addFlow, start, 1e-20);
        return Arrays.stream(times)
                .mapToObj(time -> equations.shares(ode.at(time)))
                .toList();
    }

    private double[] shares(double[] state) {
        double[] shares = zealots.clone();
        for (int i = 0; i < state.length; i++) {
            shares[i % opinions] += state[i];
        }
        return shares;
    }

    private void addFlow(double[] state, double[] change) {
        double[] shares = shares(state);

        for (int from = 0; from < opinions; from++) {
            for (int to = 0; to < opinions; to++) {
                Change move = model.rates().change(from, to);
                double x = Arrays.stream(move.counted())
                        .mapToDouble(a -> shares[a])
                        .sum();
                double pull = x > 0 ? move.strength() * StrictMath.pow(x, model.q()) : 0;
                for (int kind = 0; kind < activities.length; kind++) {
                    double flux = state[kind * opinions + from] * (activities[kind] * pull + move.noise());
                    change[kind * opinions + from] -= flux;
                    change[kind * opinions + to] += flux;
                }
            }
        }
    }
}
