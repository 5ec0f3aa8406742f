package voterlab.analysis;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.measurements.Names;
import voterlab.mechanisms.changes.Changes;
import voterlab.model.ExperimentInfo;
import voterlab.observables.Frame;
import voterlab.progress.Monitor;
import voterlab.results.Result;
import voterlab.results.Table;

/** Measures the state of the runs that have not reached consensus. */
public final class Surviving {
    /** Time for ρ to settle from a random start. */
    private static final double SETTLING = 10;

    private final Result result;
    private final ExperimentInfo experiment;
    private final int opinions;
    private final double lastTime;

    /** When the rates last changed before that, or 0. */
    private final double lastChange;

    private final Monitor monitor;

    public Surviving(Result result, Monitor monitor) {
        this.monitor = monitor;
        this.result = result;
        experiment = result.info();
        InputException.unless(
                !experiment.stopsEarly(), "These runs stop at `until`, so this measurement would mislead.");
        opinions = experiment.opinions();
        lastTime = experiment.lastTime();
        lastChange = experiment
                .mechanism(Changes.class)
                .map(changes -> changes.lastBefore(lastTime))
                .orElse(0.0);
    }

    /**
     * The mean ρ for each number of opinions alive: over the trajectories from {@code tMin} on, or without them over the
     * ends of the censored runs.
     */
    public Frame plateaus(OptionalDouble tMin) {
        // Of two opinions, both compete for as long as any link is active.
        if (opinions > 2) {
            Cascade.requireOnePiece(result, "the plateaus by the number alive");
        }
        Jackknife groups = new Jackknife(experiment, 2 * (opinions + 1));
        Observer observer = (run, alive, rho) -> {
            groups.add(run, 2 * alive, rho);
            groups.add(run, 2 * alive + 1, 1);
        };
        if (result.trajectories().isPresent() || tMin.isPresent()) {
            double[] rho = trajectories().doubles("rho");
            int[] alive = new int[rho.length];
            for (String column : Names.perOpinion("n", opinions)) {
                double[] counts = trajectories().doubles(column);
                Arrays.setAll(alive, row -> alive[row] + (counts[row] > 0 ? 1 : 0));
            }
            forEachRow(
                    tMin.orElse(lastChange + Math.min(SETTLING, (lastTime - lastChange) / 2)),
                    (run, row) -> observer.see(run, alive[row], rho[row]));
        } else {
            double[] rho = result.runs().doubles("final_rho");
            List<double[]> extinctions = Waits.extinctions(result);
            IntStream.range(0, rho.length)
                    .filter(run -> rho[run] > 0)
                    .forEach(run -> observer.see(run, opinions - extinctions.get(run).length, rho[run]));
        }
        Frame frame = new Frame("alive", "rho", "rho_sem", "samples");
        boolean any = false;
        for (int alive = opinions; alive >= 2; alive--) {
            double samples = groups.total(2 * alive + 1);
            if (samples > 0) {
                Jackknife.Estimate rho = groups.ratio(2 * alive, 2 * alive + 1);
                frame.add(alive, rho.value(), rho.error(), (int) samples);
                any = true;
            }
        }
        requireSurvivors(any);
        groups.caution(IntStream.rangeClosed(2, opinions).map(alive -> 2 * alive + 1), "a plateau", monitor);
        return frame;
    }

    /** The distribution of an opinion's count, over the trajectories from {@code tMin} on. */
    public Frame quasiStationary(int opinion, OptionalDouble tMin) {
        if (opinion < 0 || opinion >= opinions) {
            throw new InputException("`opinion` must be from 0 to " + (opinions - 1) + ", not " + opinion + ".");
        }
        double[] counts = trajectories().doubles("n_" + opinion);
        double from = tMin.orElse((lastChange + lastTime) / 2);
        IntSummaryStatistics range = new IntSummaryStatistics();
        forEachRow(from, (_, row) -> range.accept((int) counts[row]));
        requireSurvivors(range.getCount() > 0);
        int all = range.getMax() - range.getMin() + 1;
        Jackknife groups = new Jackknife(experiment, all + 1);
        forEachRow(from, (run, row) -> {
            groups.add(run, (int) counts[row] - range.getMin(), 1);
            groups.add(run, all, 1);
        });
        groups.caution(IntStream.of(all), "the distribution", monitor);
        Frame frame = new Frame("n", "x", "probability", "probability_sem");
        double nodes = result.nodes();
        for (int n = range.getMin(); n <= range.getMax(); n++) {
            Jackknife.Estimate chance = groups.ratio(n - range.getMin(), all);
            frame.add(n, n / nodes, chance.value(), chance.error());
        }
        return frame;
    }

    private interface Observer {
        void see(int run, int alive, double rho);
    }

    private interface RowAction {
        void accept(int run, int row);
    }

    private void forEachRow(double tMin, RowAction action) {
        InputException.unless(
                lastChange == 0 || tMin >= lastChange,
                "The rates change at t = " + Numbers.show(lastChange) + ", so `t_min` must not be before that.");
        double[] times = trajectories().doubles("t");
        double[] rho = trajectories().doubles("rho");
        int samples = experiment.samples();
        for (int row = 0; row < rho.length; row++) {
            if (times[row] >= tMin && rho[row] > 0) {
                action.accept(row / samples, row);
            }
        }
    }

    private Table trajectories() {
        return Trajectories.require(result);
    }

    private static void requireSurvivors(boolean any) {
        InputException.unless(any, "No run survives at the times measured. Use earlier `times`, or a smaller `t_min`.");
    }
}
