package voterlab.analysis;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.observables.Frame;
import voterlab.progress.Monitor;
import voterlab.results.Result;

/** Measures how long runs wait for extinctions and for consensus, allowing for the ones that were censored. */
public final class Waits {
    private static final String UNSTEADY =
            "runs were censored, and under `ageing` or `changes` their past does not tell how long they would go on";

    private final Result result;
    private final JsonNode experiment;
    private final double tMax;
    private final double[] consensus;

    private final Monitor monitor;

    public Waits(Result result, Monitor monitor) {
        this.monitor = monitor;
        this.result = result;
        experiment = Json.parse(result.experiment());
        tMax = experiment.path("t_max").isNumber() ? experiment.path("t_max").asDouble() : Double.POSITIVE_INFINITY;
        InputException.unless(
                !experiment.has("until"), "These runs stop at `until`, so this measurement would mislead.");
        consensus = result.runs().doubles("consensus_time");
    }

    /** By run, the times of its extinctions. */
    static List<double[]> extinctions(Result result) {
        return result.runs().values("extinction_times").stream()
                .map(times -> ((List<?>) Objects.requireNonNull(times))
                        .stream().mapToDouble(time -> (Double) time).toArray())
                .toList();
    }

    private double end(int run) {
        return Double.isNaN(consensus[run]) ? tMax : consensus[run];
    }

    /** Whether a run would wait on after t_max under the rates that it had from a time on. */
    private boolean isSteadyFrom(double time) {
        return !experiment.has("ageing")
                && experiment
                        .path("changes")
                        .valueStream()
                        .allMatch(row -> row.path("t").asDouble() <= time);
    }

    /**
     * The mean consensus time. If runs were censored, each is taken to wait on for an exponential time, whose mean is the
     * time that runs spent in the second half of the window for each that finished there.
     */
    public Map<String, Object> consensusTime() {
        final int runs = 0;
        final int watched = 1;
        final int censored = 2;
        final int lateWatched = 3;
        final int lateFinished = 4;
        Jackknife groups = new Jackknife(experiment, 5);
        for (int run = 0; run < consensus.length; run++) {
            groups.add(run, runs, 1);
            groups.add(run, watched, end(run));
            groups.add(run, censored, Double.isNaN(consensus[run]) ? 1 : 0);
            groups.add(run, lateWatched, Math.max(0, end(run) - tMax / 2));
            groups.add(run, lateFinished, consensus[run] > tMax / 2 ? 1 : 0);
        }
        groups.caution(IntStream.of(runs, groups.total(censored) == 0 ? runs : lateFinished), "the mean", monitor);
        Jackknife.Estimate bound = groups.ratio(watched, runs);
        Jackknife.Estimate mean = groups.total(censored) == 0
                ? bound
                : groups.estimate(total -> (total.applyAsDouble(watched)
                                + total.applyAsDouble(censored)
                                        * total.applyAsDouble(lateWatched)
                                        / total.applyAsDouble(lateFinished))
                        / total.applyAsDouble(runs));
        boolean isKnown = groups.total(censored) == 0 || isSteadyFrom(tMax / 2);
        if (!isKnown) {
            monitor.note(Monitor.WARNING + "only the lower bound is known, since " + UNSTEADY);
        }
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("mean", isKnown ? mean.value() : Double.NaN);
        values.put("error", isKnown ? mean.error() : Double.NaN);
        values.put("censored", (int) groups.total(censored));
        values.put("lower_bound", bound.value());
        values.put("lower_bound_error", bound.error());
        return values;
    }

    /**
     * For each number ℓ of opinions: t_ℓ, when the mean number alive has fallen to ℓ; and τ_ℓ, the time that runs spent
     * with ℓ opinions for each extinction that ended such a stretch.
     */
    public Frame stages() {
        int opinions = experiment.path("opinions").asInt();
        List<double[]> extinctions = extinctions(result);
        Cascade.requireOnePiece(result, "the stages");
        InputException.unless(
                IntStream.range(0, consensus.length)
                        .allMatch(run -> Double.isNaN(consensus[run]) || extinctions.get(run).length == opinions - 1),
                "In this model an opinion that nobody holds can come back, so its runs have no stages.");
        InputException.unless(
                isSteadyFrom(0) || Arrays.stream(consensus).noneMatch(Double::isNaN),
                "The stages are not known, since " + UNSTEADY + ". Give a later `t_max`.");
        Jackknife groups = new Jackknife(experiment, 2 * opinions);
        for (int run = 0; run < consensus.length; run++) {
            double[] times = extinctions.get(run);
            for (int dead = 0; dead <= times.length; dead++) {
                groups.add(
                        run,
                        2 * dead,
                        (dead < times.length ? times[dead] : end(run)) - (dead > 0 ? times[dead - 1] : 0));
                groups.add(run, 2 * dead + 1, dead < times.length ? 1 : 0);
            }
        }
        groups.caution(IntStream.range(0, opinions).map(dead -> 2 * dead + 1), "a stage", monitor);
        double[] pooled =
                extinctions.stream().flatMapToDouble(Arrays::stream).sorted().toArray();
        Frame frame = new Frame("alive", "t", "t_sem", "tau", "tau_sem", "extinctions");
        for (int dead = 0; dead < opinions - 1; dead++) {
            double time = timeOfMean(pooled, dead);
            // The error of the mean number dead at that time, carried back through the curve.
            double error = dead == 0 ? 0 : errorOfMeanDead(extinctions, time);
            double spread = (timeOfMean(pooled, dead + error) - timeOfMean(pooled, dead - error)) / 2;
            Jackknife.Estimate life = groups.ratio(2 * dead, 2 * dead + 1);
            frame.add(opinions - dead, time, Double.isNaN(time) ? time : spread, life.value(), life.error(), (int)
                    groups.total(2 * dead + 1));
        }
        return frame;
    }

    /** When the mean number of extinctions reaches {@code dead}, or NaN if it never does. */
    private double timeOfMean(double[] pooled, double dead) {
        long rank = Math.round(dead * consensus.length);
        return Double.isNaN(dead) || rank > pooled.length ? Double.NaN : rank <= 0 ? 0 : pooled[(int) rank - 1];
    }

    private double errorOfMeanDead(List<double[]> extinctions, double time) {
        Jackknife groups = new Jackknife(experiment, 2);
        for (int run = 0; run < consensus.length; run++) {
            groups.add(run, 0, (double)
                    Arrays.stream(extinctions.get(run)).filter(t -> t <= time).count());
            groups.add(run, 1, 1);
        }
        return groups.ratio(0, 1).error();
    }
}
