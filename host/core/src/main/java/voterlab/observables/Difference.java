package voterlab.observables;

import java.util.Arrays;
import java.util.Optional;
import voterlab.input.Numbers;
import voterlab.model.Experiment;

/** Finds where two records of the same runs part. */
public final class Difference {
    private Difference() {}

    /** The first run that differs and, if the experiment keeps trajectories, the first time at which it does. */
    public static Optional<String> first(Experiment experiment, Batch one, Batch other) {
        int events = experiment.opinions() - 1;
        for (int run = 0; run < one.runs(); run++) {
            String where = "run " + (one.firstRun() + run) + " differs ";
            int cell = experiment.trajectories() ? Arrays.mismatch(one.trajectories[run], other.trajectories[run]) : -1;
            if (cell >= 0) {
                double time = experiment.times()[cell / one.shape.width()];
                return Optional.of(where + "first at t = " + Numbers.show(time));
            }
            if (experiment.states() && !Arrays.deepEquals(one.states[run], other.states[run])) {
                return Optional.of(where + "in its states");
            }
            int from = run * events;
            int to = from + events;
            if (!Arrays.equals(one.extinctionTimes, from, to, other.extinctionTimes, from, to)
                    || !Arrays.equals(one.extinctOpinions, from, to, other.extinctOpinions, from, to)) {
                return Optional.of(where + "in its extinctions");
            }
            if (Double.compare(one.consensusTimes[run], other.consensusTimes[run]) != 0
                    || one.winners[run] != other.winners[run]
                    || one.finalRhos[run] != other.finalRhos[run]
                    || one.finalMs[run] != other.finalMs[run]
                    || (experiment.finalStates() && !Arrays.equals(one.finalStates[run], other.finalStates[run]))) {
                return Optional.of(where + "in how it ends");
            }
        }
        if (!Arrays.equals(one.endValues, other.endValues) || !one.sums.isSame(other.sums)) {
            return Optional.of("the runs from " + one.firstRun() + " on differ in what was measured");
        }
        return Optional.empty();
    }
}
