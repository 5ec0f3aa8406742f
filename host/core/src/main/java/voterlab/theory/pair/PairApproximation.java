package voterlab.theory.pair;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import voterlab.input.InputException;
import voterlab.kernels.Ledger;
import voterlab.mechanisms.rewiring.Rewiring;
import voterlab.process.Feature;
import voterlab.process.Model;
import voterlab.process.rates.Imitation;
import voterlab.process.rates.UniformRate;
import voterlab.theory.ode.Ode;

/**
 * The homogeneous pair approximation, for any M and any rates. Each neighbour of a node of opinion a is taken to hold b with
 * probability ρ_ab/(2 x_a), whatever the node's degree and its other neighbours.
 */
public final class PairApproximation {
    public static final Set<Feature> FEATURES = Feature.with(Feature.RULES_AND_NOISE, Rewiring.FEATURE);

    private static final int SEARCH_STEPS = 200;
    private static final Rewiring NONE = new Rewiring(0, Rewiring.Target.SAME);

    private final BinomialAverages flips;
    private final double meanDegree;

    /** The rule alone, the chance to rewire in place of following it, and whether the partner is a random node and not a like-minded one. */
    private final BinomialAverages pulls;

    private final double rewire;
    private final boolean toRandom;

    public PairApproximation(Degrees degrees, double q) {
        this(degrees, new UniformRate(new Imitation.Power(q), 0), NONE);
    }

    /** For a model with no other than its {@link #FEATURES}. Where links move, the degrees are taken to keep their distribution. */
    public PairApproximation(Degrees degrees, Model model) {
        this(degrees, model.rates().even().orElseThrow(), rewiring(model));
    }

    private PairApproximation(Degrees degrees, UniformRate rates, Rewiring rewiring) {
        InputException.unless(covers(rewiring), "The pair approximation covers only same and random as `rewire_to`.");
        rewire = rewiring.chance();
        toRandom = rewiring.target() == Rewiring.Target.RANDOM;
        Imitation rule = rates.rule();
        flips = new BinomialAverages(degrees, (n, k) -> (1 - rewire) * rule.rate(n, k) + rates.noise());
        pulls = new BinomialAverages(degrees, (n, k) -> n == 0 ? 0 : rule.rate(n, k));
        meanDegree = degrees.moment(1);
    }

    private static Rewiring rewiring(Model model) {
        return model.mechanism(Rewiring.class).orElse(NONE);
    }

    private static boolean covers(Rewiring rewiring) {
        return rewiring.target() == Rewiring.Target.SAME || rewiring.target() == Rewiring.Target.RANDOM;
    }

    /** Whether it is the paper's model with links that move in a way that the approximation covers. */
    public static boolean canFragment(Model model) {
        Optional<Rewiring> rewiring = model.mechanism(Rewiring.class);
        return model.usesOnly(Set.of(Rewiring.FEATURE)) && rewiring.isPresent() && covers(rewiring.get());
    }

    /** How often a node moves a link away from an opinion that each neighbour holds with this chance. */
    private double cuts(double chance) {
        return rewire == 0 ? 0 : rewire * pulls.at(chance).rate();
    }

    /** The least chance to rewire at which there is no plateau. */
    public static double fragmentation(Degrees degrees, Model model) {
        UniformRate rates = model.rates().even().orElseThrow();
        double low = 0;
        // Bisection: the answer lies between low and low + width.
        for (double width = 1; width > 1e-9; width /= 2) {
            Rewiring middle = new Rewiring(low + width / 2, rewiring(model).target());
            low = new PairApproximation(degrees, rates, middle).plateau(model.opinions()) > 0 ? middle.chance() : low;
        }
        return low;
    }

    /** The ρ that a random start with equal shares comes down to, or 0 if it comes down all the way. */
    public double plateau(int opinions) {
        UnivariateFunction growth = rho -> {
            BinomialAverages.Means means = flips.at(rho / (opinions - 1));
            double lost = cuts(rho / (opinions - 1)) / (toRandom ? opinions : 1);
            return (means.others() * (1 - rho) - means.agreeing() - lost)
                    / Math.max(Double.MIN_NORMAL, means.agreeing() + lost);
        };
        double random = (opinions - 1.0) / opinions;
        if (growth.value(random) > -1e-12) {
            // A rule that favours the rarer opinion takes ρ up from there.
            return growth.value(random) < 1e-12
                    ? random
                    : new BrentSolver(1e-15, 1e-15, 0).solve(500, growth, random, 1 - 1e-12);
        }
        for (int step = SEARCH_STEPS - 1; step >= 0; step--) {
            double low = random * Math.max(step, 1e-6) / SEARCH_STEPS;
            if (growth.value(low) > 0) {
                return new BrentSolver(1e-15, 1e-15, 0).solve(500, growth, low, random * (step + 1) / SEARCH_STEPS);
            }
        }
        return 0;
    }

    /** The large-degree approximation of the plateau. It is negative, or has no meaning, unless μ > 2q. */
    public static double largeDegreePlateau(double meanDegree, double q, int opinions) {
        return (opinions - 1) * (meanDegree - 2 * q) / (opinions * (meanDegree - q));
    }

    /** From a random arrangement of the shares: at each time the shares, and then ρ_01, ρ_02, ρ_12 and so on. */
    public List<double[]> solve(double[] shares, double[] times) {
        return new Ode((y, change) -> flow(shares.length, y, change), withLinks(shares, 1), 1e-40).at(times);
    }

    /** The shares, followed by so large a part of the link densities that a random arrangement has. */
    public static double[] withLinks(double[] shares, double part) {
        int opinions = shares.length;
        double[] start = Arrays.copyOf(shares, opinions + opinions * (opinions - 1) / 2);
        for (int b = 1; b < opinions; b++) {
            for (int a = 0; a < b; a++) {
                start[link(opinions, a, b)] = 2 * part * shares[a] * shares[b];
            }
        }
        return start;
    }

    private static int link(int opinions, int a, int b) {
        return opinions + Ledger.pair(Math.min(a, b), Math.max(a, b));
    }

    /** When a node goes from a to b, its ab links become inactive, its aa links become ab, and its ac links become bc. */
    public void flow(int opinions, double[] y, double[] change) {
        double[] sees = new double[opinions];
        for (int a = 0; a < opinions; a++) {
            if (y[a] <= 0) {
                continue;
            }
            double same = 1;
            for (int b = 0; b < opinions; b++) {
                sees[b] = b == a ? 0 : Math.clamp(y[link(opinions, a, b)] / (2 * y[a]), 0, 1);
                same -= sees[b];
            }
            double links = 2 * y[a] / meanDegree;
            for (int b = 0; b < opinions; b++) {
                if (b == a) {
                    continue;
                }
                BinomialAverages.Means means = flips.at(sees[b]);
                change[a] -= y[a] * means.rate();
                change[b] += y[a] * means.rate();
                change[link(opinions, a, b)] += links * (means.others() * same - means.agreeing());
                double cut = links * cuts(sees[b]);
                change[link(opinions, a, b)] -= cut;
                for (int c = 0; c < opinions; c++) {
                    if (c != a && toRandom) {
                        change[link(opinions, a, c)] += cut * y[c];
                    }
                    if (c != a && c != b) {
                        change[link(opinions, a, c)] -= links * means.others() * sees[c];
                        change[link(opinions, b, c)] += links * means.others() * sees[c];
                    }
                }
            }
        }
    }
}
