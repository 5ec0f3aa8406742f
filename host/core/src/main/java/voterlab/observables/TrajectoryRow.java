package voterlab.observables;

import java.util.Arrays;
import voterlab.measurements.Observation;
import voterlab.model.Experiment;

/** Where each number lies in what is kept of one run at one sample time: the active links, the counts, the pairs' links, any hidden states, and where links move all links. */
public record TrajectoryRow(int opinions, int pairs, int states, boolean movesLinks) {
    public static final int ACTIVE_LINKS = 0;

    static TrajectoryRow of(Experiment experiment) {
        boolean movesLinks = experiment.model().movesLinks();
        return new TrajectoryRow(experiment.opinions(), experiment.pairs(), experiment.tracedStates(), movesLinks);
    }

    public int count(int opinion) {
        return 1 + opinion;
    }

    public int pair(int pair) {
        return count(opinions) + pair;
    }

    public int state(int state) {
        return pair(pairs) + state;
    }

    public int width() {
        return state(states) + (movesLinks ? 1 : 0);
    }

    /** Enters an observation at these sample times. */
    void fill(long[] trajectory, int fromSample, int toSample, Observation seen) {
        for (int row = fromSample * width(); row < toSample * width(); row += width()) {
            trajectory[row + ACTIVE_LINKS] = seen.activeLinks;
            for (int a = 0; a < opinions; a++) {
                trajectory[row + count(a)] = seen.counts[a];
            }
            System.arraycopy(seen.pairLinks, 0, trajectory, row + pair(0), pairs);
            for (int own = 0; own < states; own++) {
                trajectory[row + state(own)] = seen.states[own];
            }
            Arrays.fill(trajectory, row + state(states), row + width(), seen.links);
        }
    }
}
