package voterlab.analysis;

import static voterlab.input.InputException.unless;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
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
        unless(!experiment.stopsEarly(), "These runs stop at `until`, so this measurement would mislead.");
        opinions = experiment.opinions();
        lastTime = experiment.lastTime();
        Optional<Changes> changes = experiment.mechanism(Changes.class);
        lastChange = changes.isPresent() ? changes.get().lastBefore(lastTime) : 0;
    }

    /**
     * The mean ρ for each number of opinions alive: over the trajectories from {@code tMin} on, or without them over the
     * ends of the censored runs.
     */
    public Frame plateaus(OptionalDouble tMin) {
        // Of two opinions, both compete for as long as any link is active.
        if (opinions > 2) {
            Connectedness.requireOnePiece(result, "the plateaus by the number alive");
        }
        Jackknife groups = new Jackknife(experiment, 2 * (opinions + 1));
        if (result.trajectories().isPresent() || tMin.isPresent()) {
            double[] rho = trajectories().doubles("rho");
            int[] alive = new int[rho.length];
            for (String column : Names.perOpinion("n", opinions)) {
                double[] counts = trajectories().doubles(column);
                Arrays.setAll(alive, row -> alive[row] + (counts[row] > 0 ? 1 : 0));
            }
            double from = tMin.orElse(lastChange + Math.min(SETTLING, (lastTime - lastChange) / 2));
            survivingRows(from).forEach(row -> add(groups, row / experiment.samples(), alive[row], rho[row]));
        } else {
            double[] rho = result.runs().doubles("final_rho");
            List<double[]> extinctions = Waits.extinctions(result);
            IntStream.range(0, rho.length)
                    .filter(run -> rho[run] > 0)
                    .forEach(run -> add(groups, run, opinions - extinctions.get(run).length, rho[run]));
        }
        Frame frame = new Frame("alive", "rho", "rho_sem", "samples");

        for (int alive = opinions; alive >= 2; alive--) {
            double samples = groups.total(2 * alive + 1);
            if (samples > 0) {

                frame.add(alive, groups.ratio(2 * alive, 2 * alive + 1), (int) samples);
            }
        }
        requireSurvivors(!frame.rows().isEmpty());
        groups.caution(IntStream.rangeClosed(2, opinions).map(alive -> 2 * alive + 1), "a plateau", monitor);
        return frame;
    }

    private static void add(Jackknife groups, int run, int alive, double rho) {
        groups.add(run, 2 * alive, rho);
        groups.add(run, 2 * alive + 1, 1);
    }

    /** The distribution of an opinion's count, over the trajectories from {@code tMin} on. */
    public Frame quasiStationary(int opinion, OptionalDouble tMin) {
        Numbers.inRange("opinion", opinion, 0, opinions - 1);
        double[] counts = trajectories().doubles("n_" + opinion);
        double from = tMin.orElse((lastChange + lastTime) / 2);
        IntSummaryStatistics range =
                survivingRows(from).map(row -> (int) counts[row]).summaryStatistics();
        requireSurvivors(range.getCount() > 0);
        int all = range.getMax() - range.getMin() + 1;
        Jackknife groups = new Jackknife(experiment, all + 1);
        survivingRows(from).forEach(row -> {
            groups.add(row / experiment.samples(), (int) counts[row] - range.getMin(), 1);
            groups.add(row / experiment.samples(), all, 1);
        });
        groups.caution(IntStream.of(all), "the distribution", monitor);
        Frame frame = new Frame("n", "x", "probability", "probability_sem");
        double nodes = result.nodes();
        for (int n = range.getMin(); n <= range.getMax(); n++) {

            frame.add(n, n / nodes, groups.ratio(n - range.getMin(), all));
        }
        return frame;
    }

    /** The rows of the trajectories from a time on at which the run has not ended. */
    private IntStream survivingRows(double tMin) {
        unless(
                lastChange == 0 || tMin >= lastChange,
                "The rates change at t = " + Numbers.show(lastChange) + ", so `t_min` must not be before that.");
        double[] times = trajectories().doubles("t");
        double[] rho = trajectories().doubles("rho");
        return IntStream.range(0, rho.length).filter(row -> times[row] >= tMin && rho[row] > 0);
    }

    private Table trajectories() {
        return Trajectories.require(result);
    }

    private static void requireSurvivors(boolean any) {
        unless(any, "No run survives at the times measured. Use earlier `times`, or a smaller `t_min`.");
    }
}
