package voterlab.campaign.scheduling;

import org.jspecify.annotations.Nullable;
import voterlab.campaign.work.FinishedRuns;
import voterlab.campaign.work.Range;
import voterlab.model.Experiment;
import voterlab.model.sweeps.Precision;
import voterlab.model.sweeps.Sweep;
import voterlab.results.columns.RunningSums;

/** How many runs a point needs, as far as the runs that are held can tell. */
public final class StoppingRule {
    private final Sweep.Point point;
    private final Precision precision;
    private final FinishedRuns finished;
    private @Nullable RunningSums sums;

    public StoppingRule(Sweep.Point point, Precision precision, FinishedRuns finished) {
        this.point = point;
        this.precision = precision;
        this.finished = finished;
    }

    /** With a precision: the runs at which it was met, or else at the first look that still has gaps before it. */
    public int runs() {
        Experiment experiment = point.experiment();
        if (!precision.isSet()) {
            return experiment.runs();
        }
        if (sums == null) {
            sums = finished.startOf(point);
        }
        while (true) {
            int seen = sums.runs();
            boolean look = seen > 0 && Precision.nextLook(experiment, seen - 1) == seen;
            if (seen == experiment.runs() || (look && (sums.meets(precision) || sums.isCensoredFor(precision)))) {
                return seen;
            }
            Range next = new Range(seen, (int) Math.min(experiment.runs(), Precision.nextLook(experiment, seen)));
            if (!finished.gaps(point.number(), next).isEmpty()) {
                return next.end();
            }
            finished.forEachBatch(point, next, sums::add);
        }
    }
}
