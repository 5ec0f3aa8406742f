package voterlab.theory;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.input.InputException;
import voterlab.model.Experiment;
import voterlab.observables.Frame;
import voterlab.process.Feature;
import voterlab.theory.exact.MasterEquation;
import voterlab.theory.exact.StationaryState;
import voterlab.theory.meanfield.RateEquations;
import voterlab.theory.meanfield.TableEquations;
import voterlab.theory.ode.Equilibria;
import voterlab.theory.pair.PairApproximation;

/** The stationary states: exactly, and by the fixed points of the mean field and of the pair approximation. */
final class StationaryAnswers {
    private static final int MAX_COUNTS = 100_000_000;

    private static final Set<Feature> OF_MEAN_FIELD = Feature.with(
            Feature.RULES_NOISE_AND_ZEALOTS,
            Feature.EVERY_COUNT,
            Feature.STRENGTH,
            Feature.NOISE_BY_OPINION,
            Feature.TRANSITIONS,
            Feature.OWN_RULES);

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
        inPairs = (question.isComplete() ? question.method("mean-field", "hpa") : question.method("hpa", "mean-field"))
                .equals("hpa");
        experiment = changed.apply(question.asyncExperiment(inPairs ? PairApproximation.FEATURES : OF_MEAN_FIELD));
        opinions = experiment.opinions();
        question.require(
                opinions <= (inPairs ? MAX_OPINIONS_IN_PAIRS : GRID.length - 1),
                "up to " + (inPairs ? MAX_OPINIONS_IN_PAIRS : GRID.length - 1) + " opinions with these rates");
        if (!inPairs) {
            question.requireMeanField(experiment);
        }
        zealots = IntStream.range(0, opinions)
                .mapToDouble(a -> (double) experiment.model().zealots().of(a)
                        / experiment.graph().nodes())
                .toArray();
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
        boolean isMeanField =
                question.isComplete() ? !"hpa".equals(question.method()) : "mean-field".equals(question.method());
        if (isMeanField && Question.needed(question.given(), "`q`").model().usesOnly(Set.of(Feature.STRENGTH))) {
            question.method("mean-field", "hpa");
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

    /** Every way to divide so many parts among the opinions from one on. */
    private Stream<int[]> compositions(int first, int parts) {
        return first == opinions - 1
                ? Stream.of(new int[] {parts})
                : IntStream.rangeClosed(0, parts)
                        .boxed()
                        .flatMap(own -> compositions(first + 1, parts - own)
                                .map(rest -> IntStream.concat(IntStream.of(own), Arrays.stream(rest))
                                        .toArray()));
    }

    /** Equal shares come first. The pair approximation has no meaning where a share is 0, so its starts keep clear of that. */
    private List<Equilibria.Point> points() {
        double free = 1 - Arrays.stream(zealots).sum();
        int parts = GRID[opinions] / (inPairs ? 2 : 1);
        int[] equal = IntStream.range(0, opinions).map(_ -> 1).toArray();
        Stream<double[]> shares = Stream.concat(Stream.of(equal), compositions(0, parts))
                .map(counts -> {
                    double[] weights = Arrays.stream(counts)
                            .mapToDouble(own -> inPairs ? Math.max(own, 0.01) : own)
                            .toArray();
                    double total = Arrays.stream(weights).sum();
                    return Arrays.stream(weights)
                            .map(weight -> free * weight / total)
                            .toArray();
                });
        Stream<double[]> starts =
                inPairs ? shares.flatMap(x -> Stream.of(withLinks(x, 0.9), withLinks(x, 0.4))) : shares;
        List<Equilibria.Point> points = equilibria().from(starts);
        points.removeIf(point -> inPairs && !isPossible(point.at()));
        InputException.unless(
                points.stream()
                                .filter(point -> Math.abs(point.leading()) < 1e-6)
                                .count()
                        < LINE,
                "These rates have a whole line of fixed points, as the linear voter model has, so they cannot be listed.");
        return points;
    }

    /** With so large a part of the links that a random arrangement has. */
    private double[] withLinks(double[] shares, double part) {
        DoubleStream links = IntStream.range(1, opinions)
                .boxed()
                .flatMapToDouble(b -> IntStream.range(0, b).mapToDouble(a -> 2 * part * shares[a] * shares[b]));
        return DoubleStream.concat(Arrays.stream(shares), links).toArray();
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
        return IntStream.range(0, opinions)
                .mapToDouble(a -> point.at()[a] + zealots[a])
                .toArray();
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
        Question.needed(question.given(), "`q`")
                .model()
                .requireOnly(Feature.with(Feature.RULES_NOISE_AND_ZEALOTS, Feature.EVERY_COUNT), "A critical noise");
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
        double[] at = inPairs
                ? withLinks(equal, question.pairs(experiment).plateau(opinions) * opinions / (opinions - 1))
                : equal;
        question.require(equilibria().isFixed(at), "opinions that are all alike");
        return equilibria().point(at);
    }

    private boolean hasOrder() {
        return points().stream()
                .anyMatch(point ->
                        point.isStable() && Arrays.stream(shares(point)).max().orElseThrow() > 1.0 / opinions + 1e-3);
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
        while (high - low > 1e-8 * high) {
            double middle = (low + high) / 2;
            if (holds.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }
}
