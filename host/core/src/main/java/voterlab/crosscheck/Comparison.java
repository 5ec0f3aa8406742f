package voterlab.crosscheck;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import voterlab.input.Numbers;
import voterlab.model.Experiment;
import voterlab.observables.ClusteredSums;
import voterlab.observables.Frame;
import voterlab.observables.Measured;
import voterlab.results.Result;
import voterlab.theory.exact.MasterEquation;

/**
 * A measured mean and what it should be.
 *
 * @param error the standard error of their difference
 * @param grain how much one run can move the mean, where the scatter of the runs may miss rare events
 */
record Comparison(String what, double measured, double expected, double error, double grain) {
    static final int MIN_CLUSTERS = 30;

    private static final int MAX_TIMES = 8;
    private static final List<String> OBSERVABLES = List.of("rho", "alive", "surviving", "entropy", "m");

    /**
     * The difference in standard errors. An event that no run happened to show leaves no scatter, so the error includes
     * as many such runs as could be missed at the level of {@code limit}.
     */
    double sigmas(double limit) {
        return Math.abs(measured - expected) / (Math.hypot(error, grain * limit / 2) + 1e-10);
    }

    static int clusters(Experiment experiment) {
        return (int) experiment.clusters().count(experiment.runs());
    }

    static List<Comparison> between(Experiment experiment, Result one, Result other) {
        List<Comparison> comparisons = new ArrayList<>();
        for (String column : OBSERVABLES) {
            double[] errors = one.mean().doubles(column + "_sem");
            double[] otherErrors = other.mean().doubles(column + "_sem");
            Arrays.setAll(errors, i -> Math.hypot(errors[i], otherErrors[i]));
            comparisons.addAll(atTimes(experiment, column, one, other.mean().doubles(column), errors, 0));
        }
        for (String column : List.of("consensus_time", "first_extinction_time")) {
            Measured first = cutOff(experiment, one, column);
            Measured second = cutOff(experiment, other, column);
            if (Double.isFinite(first.mean()) && Double.isFinite(second.mean())) {
                double error = Math.hypot(first.error(), second.error());
                comparisons.add(new Comparison(column, first.mean(), second.mean(), error, 0));
            }
        }
        return comparisons;
    }

    static List<Comparison> against(Experiment experiment, Result result, MasterEquation exact) {
        List<Comparison> comparisons = new ArrayList<>();
        double grain = 1.0 / experiment.runs();
        Frame curves = exact.dynamics(experiment.times());
        for (String column : List.of("rho", "alive", "surviving")) {
            double[] errors = result.mean().doubles(column + "_sem");
            comparisons.addAll(atTimes(experiment, column, result, curves.doubles(column), errors, grain));
        }
        if (Double.isInfinite(experiment.tMax())) {
            MasterEquation.Wait wait = exact.consensus();
            Measured time = cutOff(experiment, result, "consensus_time");
            double error = experiment.isGrouped() ? time.error() : wait.sd() / Math.sqrt(experiment.runs());
            comparisons.add(new Comparison("consensus_time", time.mean(), wait.mean(), error, 0));
        }
        return comparisons;
    }

    /** At a few of the sample times, evenly spread and with the last. */
    private static List<Comparison> atTimes(
            Experiment experiment, String column, Result result, double[] expected, double[] errors, double grain) {
        List<Comparison> comparisons = new ArrayList<>();
        double[] times = experiment.times();
        double[] measured = result.mean().doubles(column);
        for (int i = times.length - 1; i >= 0; i -= Math.ceilDiv(times.length, MAX_TIMES)) {
            double error =
                    Double.isNaN(errors[i]) ? mostError(experiment, column, measured[i], expected[i]) : errors[i];
            String what = column + " at t = " + Numbers.show(times[i]);
            comparisons.add(new Comparison(what, measured[i], expected[i], error, grain));
        }
        return comparisons;
    }

    /** For means that are too near a bound to have errors. A variance is at most that distance times the range. */
    private static double mostError(Experiment experiment, String column, double... means) {
        double distance = experiment.measurements().stream()
                .filter(measurement -> measurement.key.equals(column))
                .flatMapToDouble(
                        own -> Arrays.stream(means).map(mean -> own.distanceFromBound(mean, experiment.scope())))
                .map(Math::abs)
                .sum();
        return Math.sqrt(distance * experiment.opinions() / clusters(experiment));
    }

    /** The mean of a time, with t_max for the runs that did not get there. */
    private static Measured cutOff(Experiment experiment, Result result, String column) {
        ClusteredSums sums = new ClusteredSums(experiment.clusters(), List.of("value"));
        Arrays.stream(result.runs().doubles(column)).forEach(t -> sums.add(Double.isNaN(t) ? experiment.tMax() : t));
        return sums.of(0);
    }
}
