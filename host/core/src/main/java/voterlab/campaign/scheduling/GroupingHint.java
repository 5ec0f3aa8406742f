package voterlab.campaign.scheduling;

import java.util.Optional;
import voterlab.engine.families.Families;
import voterlab.model.Clusters;
import voterlab.model.Experiment;
import voterlab.observables.Batch;

/** Tells a user who is waiting for independent runs that grouped ones would be faster. */
final class GroupingHint {
    private static final int MIN_RUNS = 512;
    private static final double LONG_SECONDS = 10;

    /** Until then the JIT compiler makes every job look slow. */
    private static final double FIRST_SECONDS = 3;

    private GroupingHint() {}

    /** For work that has taken so long over this share, and is at this experiment. */
    static Optional<String> of(Experiment experiment, int runs, double seconds, double share) {
        boolean helps = runs >= MIN_RUNS
                && !experiment.isGrouped()
                && !experiment.graph().isComplete()
                && !experiment.needsEvents()
                && Families.canGroup(experiment)
                && (experiment.hasDefaultSpread() || Batch.mostRuns(experiment) >= Clusters.GROUP);
        return helps && seconds >= FIRST_SECONDS && seconds > LONG_SECONDS * share
                ? Optional.of("`grouped` would make this several times faster: each run stays exact, but every "
                        + Clusters.GROUP
                        + " share their random numbers, and so are slightly correlated, which the errors allow for")
                : Optional.empty();
    }
}
