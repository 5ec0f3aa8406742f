package voterlab.results.columns;

import voterlab.measurements.EndValue;
import voterlab.model.Clusters;
import voterlab.observables.ClusteredMean;
import voterlab.observables.Measured;

/** The mean of an {@link EndValue} over the runs that have it, which are added in order. */
public final class EndMean {
    private final Clusters clusters;
    private final boolean isShare;
    private final ClusteredMean independent = new ClusteredMean();
    private final ClusteredMean closed = new ClusteredMean();
    private long runs;

    /** Over the runs of the last cluster that have the value. */
    private double sum;

    private long size;

    public EndMean(Clusters clusters, EndValue value) {
        this.clusters = clusters;
        isShare = value.kind() == EndValue.Kind.OUTCOME;
    }

    /** NaN where the run lacks it. */
    public void add(double value) {
        if (!Double.isNaN(value)) {
            independent.add(1, value);
            sum += value;
            size++;
        }
        if (++runs % clusters.size() == 0) {
            closed.add(size, sum / (double) size);
            sum = 0;
            size = 0;
        }
    }

    /** NaN if no run has it. */
    public Measured mean() {
        ClusteredMean all = closed.with(size, sum / (double) size);
        Measured found = new Measured(all.mean(), ClusteredMean.error(clusters, runs, all.error(), independent::error));
        return isShare ? ClusteredMean.share(clusters, runs, found) : found;
    }
}
