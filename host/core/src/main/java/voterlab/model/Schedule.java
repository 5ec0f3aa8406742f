package voterlab.model;

import static voterlab.input.InputException.unless;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import voterlab.graph.GraphSpec;
import voterlab.input.Numbers;
import voterlab.mechanisms.until.Until;
import voterlab.parameters.Settings;
import voterlab.process.Feature;
import voterlab.process.Mechanism;
import voterlab.process.Model;
import voterlab.process.Stage;
import voterlab.process.rates.Imitation;

/**
 * How time passes in a run, and when the run is observed.
 *
 * @param dt the length of a {@code sync} tick
 * @param times which must not be changed
 * @param tMax when unfinished runs are censored; infinite when every run goes on to consensus
 * @param burnIn without an absorbing state: the time from which the samples count as stationary
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Schedule(Update update, double dt, double[] times, double tMax, OptionalDouble burnIn) {
    /** Below this, thresholds in steps of 2^-30 would be too coarse for the chance to flip in one tick. */
    private static final double MIN_DT = 1e-5;
    /** Where there is no absorbing state or the rates change, and no times are given. */
    private static final int USUAL_SAMPLES = 201;

    /** The runs are on so many {@code graphs}. */
    static Schedule of(Settings given, List<Stage> stages, GraphSpec graph, int graphs) {
        Model model = stages.getFirst().model();
        Update update = given.get(Parameters.UPDATE, Update.ASYNC);
        for (Mechanism mechanism : model.mechanisms()) {
            unless(
                    update == Update.ASYNC || mechanism.allowsSync(),
                    mechanism.name() + " needs async as `update`: it is defined for one node at a time.");
        }
        double longest = stages.stream()
                .map(Stage::model)
                .mapToDouble(own -> update == Update.SYNC && own.activity().followsDegree()
                        ? longestByDegree(given, own, graph, graphs)
                        : 1 / own.maxRate())
                .min()
                .orElseThrow();
        longest = model.actsAlone() ? Math.min(1, longest) : longest;
        unless(Double.isFinite(longest), "Every rate is 0 at every time, so no opinion could ever change.");
        double limit = longest;
        double dt = given.get(Parameters.DT)
                .map(asked -> checkedDt(asked, update, limit))
                // A longer tick would undo a factor that all rates have.
                .orElse(update == Update.SYNC && !ExperimentJson.isEarlier(given) ? Math.min(1, longest) : longest);

        Optional<double[]> asked = given.get(Parameters.TIMES).map(SampleTimes::checked);
        double last = asked.map(times -> times[times.length - 1]).orElse(Double.POSITIVE_INFINITY);
        double tMax = given.get(Parameters.T_MAX, last);
        unless(tMax >= 0, "`t_max` must be a number from 0 up, not " + Numbers.show(tMax) + ".");
        unless(
                asked.isEmpty() || tMax >= last,
                "`t_max` is " + Numbers.show(tMax) + ", before the last of `times`, " + Numbers.show(last) + ".");
        for (Mechanism mechanism : model.mechanisms()) {
            unless(
                    mechanism.allowsStationary() || !given.has(Parameters.BURN_IN),
                    "With " + mechanism.name() + " nothing is stationary, so there is no `burn_in`.");
        }
        boolean endless = model.isEndless() && model.mechanisms().stream().allMatch(Mechanism::allowsStationary);
        boolean endsItself = given.has(Until.CONDITION)
                || (given.has(Parameters.T_MAX) && model.endValues().contains(Until.PASSAGE_TIME));
        unless(
                Double.isFinite(tMax) || !model.actsAlone() || endsItself,
                "Nothing tells when the runs of a `model` end. Give `times`, `t_max`, or `until`, as in until='consensus'.");
        Optional<String> doubt =
                Double.isInfinite(tMax) && !model.actsAlone() ? whyItMayNotEnd(model) : Optional.empty();
        String reason = given.has(Until.CONDITION)
                ? "Nothing tells when `until` will hold, and a run may not end in any other way."
                : doubt.orElse("");
        unless(doubt.isEmpty(), reason + " Give `t_max` or `times`.");
        boolean isFollowed = endless || (model.uses(Feature.CHANGES) && !ExperimentJson.isEarlier(given));
        double[] times = asked.orElseGet(() -> tMax == 0 || Double.isInfinite(tMax)
                ? new double[] {0}
                : isFollowed ? throughout(tMax, stages) : new double[] {0, tMax});

        unless(
                endless || !given.has(Parameters.BURN_IN),
                "`burn_in` applies only where nothing absorbs: with `noise`, or `zealots` of two opinions.");
        double lastTime = times[times.length - 1];
        double burnIn = given.get(Parameters.BURN_IN, lastTime / 2);
        unless(
                burnIn >= 0 && burnIn <= lastTime,
                "`burn_in` must be from 0 to the last of `times`, " + Numbers.show(lastTime) + ".");
        return new Schedule(update, dt, times, tMax, endless ? OptionalDouble.of(burnIn) : OptionalDouble.empty());
    }

    /** Evenly spaced times, and that of each change. */
    private static double[] throughout(double tMax, List<Stage> stages) {
        DoubleStream even = Arrays.stream(SampleTimes.parse("0:" + tMax + ":" + USUAL_SAMPLES));
        DoubleStream changes = stages.stream().mapToDouble(Stage::start).filter(time -> time < tMax);
        return DoubleStream.concat(even, changes).sorted().distinct().toArray();
    }

    /** A dt that is given for several graphs is checked by {@link Feasibility}, on each in its turn. */
    private static double longestByDegree(Settings given, Model model, GraphSpec graph, int graphs) {
        if (graphs > 1 && given.get(Parameters.DT).isPresent()) {
            return Double.MAX_VALUE;
        }
        unless(
                graphs <= Sampling.GRAPHS,
                "With sync on more than " + Sampling.GRAPHS
                        + " graphs, an `activity` by degree needs a `dt`, because the largest allowed differs from graph to graph.");
        return IntStream.range(0, graphs)
                .mapToDouble(number -> 1 / model.maxRate(graph.build(number)))
                .min()
                .orElseThrow();
    }

    private static double checkedDt(double asked, Update update, double longest) {
        unless(update == Update.SYNC, "`dt` applies only when `update` is sync: async runs in continuous time.");
        String range = "`dt` must be from " + Numbers.show(MIN_DT) + " to 1/Λ = " + longest + ", not " + asked;
        unless(!(asked > longest * (1 + 1e-12)), range + ": a node's chances to change would add up to more than 1.");
        unless(asked >= MIN_DT, range + ". For the limit of small dt, use async.");
        return Math.min(asked, longest);
    }

    private static Optional<String> whyItMayNotEnd(Model model) {
        Optional<String> ofMechanism = model.mechanisms().stream()
                .flatMap(mechanism -> mechanism.whyRunsMayNotEnd().stream())
                .findFirst();
        if (model.uses(Feature.CHANGES)) {
            return ofMechanism;
        }
        if (model.isEndless()) {
            return Optional.of(
                    !model.uses(Feature.NOISE) && model.endings().ofZealots().count() < 2
                            ? "With these rates no consensus can last, so no run ever ends."
                            : "With noise, or zealots of two opinions, no run ever ends.");
        }
        if (model.endings().isEndless()) {
            return Optional.of("These `zealots` may stay linked to other opinions for ever.");
        }
        if (model.rates().anyRule(Imitation::canFreeze)) {
            return Optional.of("Under this `rule` a run can freeze short of consensus.");
        }
        return ofMechanism;
    }
}
