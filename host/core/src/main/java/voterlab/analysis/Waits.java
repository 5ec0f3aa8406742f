package voterlab.analysis;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import voterlab.input.InputException;
import voterlab.model.ExperimentInfo;
import voterlab.observables.Frame;
import voterlab.observables.Measured;
import voterlab.progress.Monitor;
import voterlab.results.Result;

/** Measures how long runs wait for extinctions and for consensus, allowing for the ones that were censored. */
public final class Waits {
    private static final String UNSTEADY =
            "runs were censored, and under `ageing`, `changes` or a `model` their past does not tell how long they would go on";

    private static final String NOT_FLAT =
            "runs were censored, and the rate at which the last ones ended is not shown to be steady. Give a longer `t_max`, or more `runs`";

    private final Result result;
    private final ExperimentInfo experiment;
    private final double tMax;
    private final double[] consensus;

    private final Monitor monitor;

    public Waits(Result result, Monitor monitor) {
        this.monitor = monitor;
        this.result = result;
        experiment = result.info();
        tMax = experiment.tMax();
        InputException.unless(
                !experiment.stopsEarly(), "These runs stop at `until`, so this measurement would mislead.");
        consensus = result.runs().doubles("consensus_time");
    }

    /** By run, the times of its extinctions. */
    static List<double[]> extinctions(Result result) {
        return result.runs().values("extinction_times").stream()
                .map(times -> ((List<?>) Objects.requireNonNull(times))
                        .stream().mapToDouble(time -> (Double) time).toArray())
                .toList();
    }

    /** Whether a run would wait on after t_max under the rates that it had from a time on. */
    private boolean isSteadyFrom(double time) {
        return experiment.mechanisms().stream().allMatch(mechanism -> mechanism.isMemorylessFrom(time));
    }

    /** The mean consensus time, as {@link CensoredWaits} gives it, and its lower bound. */
    public Map<String, Object> consensusTime() {
        CensoredWaits waits = waits(_ -> 0, run -> consensus[run]);
        waits.caution("the mean", monitor);
        boolean isSteady = waits.censored() == 0 || isSteadyFrom(tMax / 2);
        Measured mean = isSteady ? waits.mean() : Measured.UNKNOWN;
        if (Double.isNaN(mean.mean())) {
            monitor.note(Monitor.WARNING + "only the lower bound is known, since " + (isSteady ? NOT_FLAT : UNSTEADY));
        }
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("mean", mean.mean());
        values.put("error", mean.error());
        values.put("censored", waits.censored());
        values.put("lower_bound", waits.lowerBound().mean());
        values.put("lower_bound_error", waits.lowerBound().error());
        return values;
    }

    /** From when each run began to wait and when it stopped, either of which is NaN if that never came. */
    private CensoredWaits waits(IntToDoubleFunction start, IntToDoubleFunction stop) {
        double[] lengths = new double[consensus.length];
        boolean[] isCut = new boolean[consensus.length];
        for (int run = 0; run < consensus.length; run++) {
            double stopped = stop.applyAsDouble(run);
            lengths[run] = (Double.isNaN(stopped) ? tMax : stopped) - start.applyAsDouble(run);
            isCut[run] = Double.isNaN(stopped) && !Double.isNaN(lengths[run]);
        }
        return new CensoredWaits(experiment, lengths, isCut);
    }

    /** When a run had lost so many opinions, or NaN if it never did. */
    private static double timeOf(double[] extinctions, int dead) {
        return dead == 0 ? 0 : dead <= extinctions.length ? extinctions[dead - 1] : Double.NaN;
    }

    /**
     * For each number ℓ of opinions: t_ℓ, when the mean number alive has fallen to ℓ; and τ_ℓ, the mean time for which
     * ℓ opinions last, as {@link CensoredWaits} gives it.
     */
    public Frame stages() {
        int opinions = experiment.opinions();
        List<double[]> extinctions = extinctions(result);
        Connectedness.requireOnePiece(result, "the stages");
        InputException.unless(
                IntStream.range(0, consensus.length)
                        .allMatch(run -> Double.isNaN(consensus[run]) || extinctions.get(run).length == opinions - 1),
                "In this model an opinion that nobody holds can come back, so its runs have no stages.");
        InputException.unless(
                isSteadyFrom(0) || Arrays.stream(consensus).noneMatch(Double::isNaN),
                "The stages are not known, since " + UNSTEADY + ". Give a later `t_max`.");
        Monitor once = Monitor.withoutRepeats(monitor, new HashSet<>());
        double[] pooled =
                extinctions.stream().flatMapToDouble(Arrays::stream).sorted().toArray();
        Frame frame = new Frame("alive", "t", "t_sem", "tau", "tau_sem", "extinctions");
        for (int dead = 0; dead < opinions - 1; dead++) {
            double time = timeOfMean(pooled, dead);
            // The error of the mean number dead at that time, carried back through the curve.
            double error = dead == 0 ? 0 : errorOfMeanDead(extinctions, time);
            double spread = (timeOfMean(pooled, dead + error) - timeOfMean(pooled, dead - error)) / 2;
            int before = dead;
            CensoredWaits waits =
                    waits(run -> timeOf(extinctions.get(run), before), run -> timeOf(extinctions.get(run), before + 1));
            waits.caution("a stage", once);

            frame.add(opinions - dead, time, Double.isNaN(time) ? time : spread, waits.mean(), waits.ended());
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
