package voterlab.theory;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import voterlab.input.InputException;
import voterlab.model.Experiment;
import voterlab.observables.Doubles;
import voterlab.observables.Frame;
import voterlab.process.Feature;
import voterlab.process.Model;
import voterlab.theory.exact.MasterEquation;
import voterlab.theory.exact.StationaryState;
import voterlab.theory.meanfield.RateEquations;
import voterlab.theory.meanfield.TableEquations;
import voterlab.theory.ode.Equilibria;
import voterlab.theory.pair.PairApproximation;

/** The stationary states: exactly, and by the fixed points of the mean field and of the pair approximation. */
final class StationaryAnswers {
    private static final int MAX_COUNTS = 100_000_000;

    private static final Set<Feature> OF_MEAN_FIELD = Feature.with(TableEquations.OF_ONE_CLASS, Feature.THRESHOLD);

    /** By the number of opinions, into how many parts the shares are cut for the starts. */
    private static final int[] GRID = {0, 0, 100, 24, 12, 10, 6};

    private static final int MAX_OPINIONS_IN_PAIRS = 4;

    /** So many marginal points are taken for a line of them. */
    private static final int LINE = 10;

    /** The search for a critical noise starts here. */
    private static final double LEAST_NOISE = 1e-7;

    private final Question question;
    private final Experiment experiment;
    private final boolean inPairs;
    private final int opinions;

    /** By opinion, as shares of all nodes. The variables leave them out. */
    private final double[] zealots;

    private StationaryAnswers(Question question, UnaryOperator<Experiment> changed) {
        this.question = question;
        inPairs = inPairs(question);
        experiment = changed.apply(question.asyncExperiment(inPairs ? PairApproximation.FEATURES : OF_MEAN_FIELD));
        opinions = experiment.opinions();
        int most = inPairs ? MAX_OPINIONS_IN_PAIRS : GRID.length - 1;
        question.require(opinions <= most, "up to " + most + " opinions with these rates");
        if (!inPairs) {
            question.requireMeanField(experiment);
        }
        double nodes = experiment.graph().nodes();
        zealots = Doubles.of(opinions, a -> experiment.model().zealots().of(a) / nodes);
    }

    private static boolean inPairs(Question question) {
        String method =
                question.isComplete() ? question.method("mean-field", "hpa") : question.method("hpa", "mean-field");
        return method.equals("hpa");
    }

    static Object stationary(Question question) {
        Experiment experiment = question.exactExperiment();
        StationaryState state =
                StationaryState.of(experiment, experiment.graph().build(0), MAX_COUNTS, MasterEquation.MAX_STATES);
        Map<String, Object> values = state.moments();
        values.put("distribution", state.distribution());
        return values;
    }

    static Object fixedPoints(Question question) {
        if (!inPairs(question)
                && Question.needed(question.given(), "`q`").model().usesOnly(Set.of(Feature.STRENGTH))) {
            return CompleteAnswers.fixedPoints(question);
        }
        return new StationaryAnswers(question, UnaryOperator.identity()).table();
    }

    private Equilibria equilibria() {
        if (!inPairs) {
            return new Equilibria(TableEquations.ofFreeShares(experiment, zealots), opinions);
        }
        PairApproximation pairs = question.pairs(experiment);
        return new Equilibria((y, change) -> pairs.flow(opinions, y, change), opinions);
    }

    /** Every way to divide so many parts among the opinions that follow those with the earlier counts. */
    private Stream<int[]> compositions(int[] earlier, int parts) {
        if (earlier.length == opinions - 1) {
            return Stream.of(ArrayUtils.add(earlier, parts));
        }
        Stream<Integer> choices = IntStream.rangeClosed(0, parts).boxed();
        return choices.flatMap(own -> compositions(ArrayUtils.add(earlier, own), parts - own));
    }

    /** The free nodes in proportion to the counts. The pair approximation has no meaning where a share is 0, so it keeps clear of that. */
    private Stream<double[]> starts(int[] counts) {
        double[] weights = Doubles.of(opinions, a -> inPairs ? Math.max(counts[a], 0.01) : counts[a]);
        double[] x = Doubles.map(weights, weight -> (1 - Doubles.sum(zealots)) * weight / Doubles.sum(weights));
        return inPairs ? Stream.of(0.9, 0.4).map(part -> PairApproximation.withLinks(x, part)) : Stream.of(x);
    }

    /** The start from equal shares comes first. */
    private List<Equilibria.Point> points() {
        int parts = GRID[opinions] / (inPairs ? 2 : 1);
        int[] equal = IntStream.range(0, opinions).map(_ -> 1).toArray();
        Stream<int[]> grid = Stream.concat(Stream.of(equal), compositions(new int[0], parts));
        List<Equilibria.Point> points = equilibria().from(grid.flatMap(this::starts));
        points.removeIf(point -> inPairs && !isPossible(point.at()));
        Predicate<Equilibria.Point> isMarginal = point -> Math.abs(point.leading()) < 1e-6;
        InputException.unless(
                points.stream().filter(isMarginal).count() < LINE,
                "These rates have a whole line of fixed points, as the linear voter model has, so they cannot be listed.");
        return points;
    }

    /** Whether it has active links, and no more of them than its opinions have ends. */
    private boolean isPossible(double[] at) {
        double[] ends = new double[opinions];
        for (int b = 1, link = opinions; b < opinions; b++) {
            for (int a = 0; a < b; a++, link++) {
                ends[a] += at[link];
                ends[b] += at[link];
            }
        }
        return IntStream.range(0, opinions).allMatch(a -> ends[a] > 1e-9 && ends[a] < 2 * at[a]);
    }

    private double[] shares(Equilibria.Point point) {
        return Doubles.of(opinions, a -> point.at()[a] + zealots[a]);
    }

    private Frame table() {
        Frame frame = Frame.withShares(opinions, "alive", "rho", "stability", "eigenvalue", "m");
        List<Equilibria.Point> points = points();
        points.sort(Comparator.comparingDouble(point -> point.at()[0]));
        for (Equilibria.Point point : points) {
            double[] x = shares(point);
            int alive = (int) Arrays.stream(x).filter(share -> share > 0).count();
            double rho = inPairs ? Arrays.stream(point.at()).skip(opinions).sum() : RateEquations.rho(x);
            frame.add(alive, rho, point.stability(), point.leading(), x[0] - x[1], x);
        }
        return frame;
    }

    static Object criticalNoise(Question question) {
        Model model = Question.needed(question.given(), "`q`").model();
        model.requireOnly(Feature.with(Feature.RULES_NOISE_AND_ZEALOTS, Feature.EVERY_COUNT), "A critical noise");
        DoubleFunction<StationaryAnswers> at = noise -> new StationaryAnswers(
                question, given -> given.toBuilder().noise(noise).build());
        InputException.unless(
                at.apply(LEAST_NOISE).disorder().leading() < Double.POSITIVE_INFINITY,
                "The rates of this `rule` jump at equal shares, so in the mean field no noise makes those stable. "
                        + "For two opinions, `degrees` or a `graph` gives that of a network.");
        double critical = lastWith(noise -> at.apply(noise).disorder().leading() > 0);
        double spinodal = lastWith(noise -> at.apply(noise).hasOrder());
        boolean jumps = spinodal > critical + 1e-5 * Math.max(critical, 0.01);
        String transition = jumps ? "discontinuous" : critical > 0 ? "continuous" : "none";
        return Theory.values("critical", critical, "spinodal", jumps ? spinodal : critical, "transition", transition);
    }

    /** The point of equal shares. */
    private Equilibria.Point disorder() {
        double[] equal = Arrays.stream(zealots).map(own -> 1.0 / opinions - own).toArray();
        double active = inPairs ? question.pairs(experiment).plateau(opinions) * opinions / (opinions - 1) : 0;
        double[] at = inPairs ? PairApproximation.withLinks(equal, active) : equal;
        question.require(equilibria().isFixed(at), "opinions that are all alike");
        return equilibria().point(at);
    }

    private boolean hasOrder() {
        Stream<Equilibria.Point> stable = points().stream().filter(Equilibria.Point::isStable);
        return stable.map(this::shares).flatMapToDouble(Arrays::stream).anyMatch(x -> x > 1.0 / opinions + 1e-3);
    }

    /** The greatest noise up to which something holds, or 0. */
    private static double lastWith(DoublePredicate holds) {
        if (!holds.test(LEAST_NOISE)) {
            return 0;
        }
        double low = LEAST_NOISE;
        double high = 1.0 / 16;
        for (; holds.test(high); high *= 4) {
            low = high;
        }
        double width = high - low;
        for (; width > 1e-8 * (low + width); width /= 2) {
            low += holds.test(low + width / 2) ? width / 2 : 0;
        }
        return low + width / 2;
    }
}
