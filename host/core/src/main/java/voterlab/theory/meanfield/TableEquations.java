package voterlab.theory.meanfield;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import voterlab.model.Experiment;
import voterlab.observables.Doubles;
import voterlab.process.Feature;
import voterlab.process.InitialDistribution;
import voterlab.process.Model;
import voterlab.process.Zealots;
import voterlab.process.rates.Imitation;
import voterlab.process.rates.MultiOpinionRule;
import voterlab.process.rates.Rates;
import voterlab.process.rates.States;
import voterlab.process.rates.Transition;
import voterlab.process.rates.UniformRate;
import voterlab.theory.ode.Ode;

/**
 * The complete graph for large N under any table of rates. Nodes of the same activity and type form a class, and the state has the share of
 * all nodes that are free, in each class, and in each own state. Uniform rates take the shortcut of {@link RateEquations}, which costs M and not M².
 */
public final class TableEquations {
    /** Those under which all nodes are alike. A threshold would make the flow jump. */
    public static final Set<Feature> OF_ONE_CLASS = Set.of(
            Feature.NO_REPETITION,
            Feature.NOISE,
            Feature.ZEALOTS,
            Feature.STRENGTH,
            Feature.NOISE_BY_OPINION,
            Feature.TRANSITIONS,
            Feature.CUSTOM_RULE,
            Feature.MULTI_OPINION_RULE,
            Feature.EVERY_COUNT,
            Feature.OWN_RULES);

    public static final Set<Feature> FEATURES =
            Feature.with(OF_ONE_CLASS, Feature.ACTIVITY, Feature.TYPES, Feature.SHOWS);

    private final Rates rates;
    private final States states;

    /** That at which a function is read. */
    private final int degree;

    private final List<NodeClass> classes;

    /** By cell, the share of all nodes that are zealots in it. */
    private final double[] zealots;

    private record NodeClass(double activity, int type) {}

    private TableEquations(Experiment experiment, List<NodeClass> classes, double[] zealots) {
        rates = experiment.model().rates();
        states = rates.numbers();
        degree = experiment.graph().nodes() - 1;
        this.classes = classes;
        this.zealots = zealots;
    }

    private static Optional<UniformRate> shortcut(Model model) {
        boolean isPlain = !model.types().exist() && !model.uses(Feature.SHOWS);
        return model.rates().even().filter(even -> isPlain && even.rule() instanceof Imitation.Power);
    }

    /** The rate of change of each own state's share, without types or zealots, and with an activity of 1. */
    public static double[] flow(Experiment experiment, double[] shares) {
        Optional<UniformRate> even = shortcut(experiment.model());
        if (even.isPresent()) {
            return new RateEquations(experiment.q()).flow(shares, even.get().noise(), new double[shares.length]);
        }
        double[] change = new double[shares.length];
        ofFreeShares(experiment, new double[shares.length]).add(shares, change);
        return change;
    }

    /** The flow of the shares of the nodes that are no zealots, without types and with an activity of 1. */
    public static Ode.Flow ofFreeShares(Experiment experiment, double[] zealots) {
        return new TableEquations(experiment, List.of(new NodeClass(1, 0)), zealots)::addFlow;
    }

    /** The share of each cell at each time. */
    public static List<double[]> solve(Experiment experiment, double[] times) {
        Model model = experiment.model();
        int owns = model.states().ownStates();
        int nodes = experiment.graph().nodes();
        double[] shares = experiment.shares();
        Zealots given = model.zealots();
        double[] fixed = Doubles.of(owns, a -> (double) given.of(a) / nodes);
        Optional<UniformRate> even = shortcut(model);
        if (even.isPresent()) {
            double noise = even.get().noise();
            return new RateEquations(model.rule().q()).solve(shares, times, noise, fixed);
        }
        double[] activities = model.uses(Feature.ACTIVITY)
                ? model.activity().on(experiment.graph().build(0))
                : new double[] {1};
        // Where nothing tells the nodes apart, one stands for all.
        boolean byNode = activities.length > 1 || model.types().areListed();
        boolean named = byNode && given.areNamed();
        double freeShare = named ? 1 - (double) given.total() / nodes : 1;
        double[] zealots = new double[model.states().cells()];
        Map<NodeClass, double[]> free = new LinkedHashMap<>();
        for (int node = 0; node < (byNode ? nodes : 1); node++) {
            int listed = model.types().at(node);
            int lastType = listed < 0 ? model.states().types() - 1 : listed;
            for (int type = Math.max(0, listed); type <= lastType; type++) {
                double weight = (listed < 0 ? (double) model.types().size(type) / nodes : 1) / (byNode ? nodes : 1);
                double[] own = free.computeIfAbsent(
                        new NodeClass(activities[node % activities.length], type), _ -> new double[owns]);
                for (int a = 0; a < owns; a++) {
                    zealots[type * owns + a] += weight * (!named ? fixed[a] : given.at(node) == a ? 1 : 0);
                    double share = byNode && experiment.start() instanceof InitialDistribution.Given start
                            ? (start.opinions()[node] == a ? 1 : 0)
                            : (shares[a] - fixed[a]) / freeShare;
                    own[a] += named && given.at(node) >= 0 ? 0 : weight * share;
                }
            }
        }
        TableEquations equations = new TableEquations(experiment, List.copyOf(free.keySet()), zealots);
        double[] start = free.values().stream().flatMapToDouble(Arrays::stream).toArray();
        List<double[]> states = new Ode(equations::addFlow, start, 1e-20).at(times);
        return states.stream().map(equations::byCell).toList();
    }

    private double[] byCell(double[] state) {
        double[] shares = zealots.clone();
        int owns = states.ownStates();
        for (int i = 0; i < state.length; i++) {
            shares[classes.get(i / owns).type * owns + i % owns] += state[i];
        }
        return shares;
    }

    private void addFlow(double[] state, double[] change) {
        double[] byCell = byCell(state);
        double[] held = new double[states.count()];
        IntStream.range(0, byCell.length).forEach(cell -> held[states.ofCell(cell)] += byCell[cell]);
        int owns = states.ownStates();
        Map<Integer, Double> pulls = new HashMap<>();
        for (int i = 0; i < state.length; i++) {
            NodeClass nodes = classes.get(i / owns);
            int from = states.of(i % owns, nodes.type);
            for (int own = 0; own < owns; own++) {
                int to = states.of(own, nodes.type);
                Transition move = rates.change(from, to);
                double pull = pulls.computeIfAbsent(from * held.length + to, _ -> pull(move, to, held));
                double flux = state[i] * (nodes.activity * pull + move.noise());
                change[i] -= flux;
                change[i - i % owns + own] += flux;
            }
        }
    }

    private double pull(Transition move, int to, double[] held) {
        if (move.strength() > 0 && move.rule() instanceof MultiOpinionRule multi) {
            return move.strength()
                    * multi.rates(rates.byOpinion(state -> Math.max(0, held[state]) * degree))[states.shows(to)];
        }
        double share =
                Arrays.stream(move.counted()).mapToDouble(state -> held[state]).sum();
        return move.strength() == 0 ? 0 : move.strength() * move.rule().meanField(Math.max(0, share), degree);
    }
}
