package voterlab.results.columns;

import java.util.HashMap;
import java.util.Map;
import voterlab.measurements.EndValue;
import voterlab.model.Clusters;
import voterlab.observables.ClusteredMean;
import voterlab.observables.Measured;

/** The mean of each {@link EndValue} over the runs that have it, which are added in order. */
public final class EndMeans {
    private final Clusters clusters;
    private final Map<EndValue, Mean> means = new HashMap<>();

    private static final class Mean {
        final ClusteredMean independent = new ClusteredMean();
        final ClusteredMean closed = new ClusteredMean();
        long runs;

        /** Over the runs of the last cluster that have the value. */
        double sum;

        long size;
    }

    public EndMeans(Clusters clusters) {
        this.clusters = clusters;
    }

    /** NaN where the run lacks it. */
    public void add(EndValue which, double value) {
        Mean mean = means.computeIfAbsent(which, _ -> new Mean());
        if (!Double.isNaN(value)) {
            mean.independent.add(1, value);
            mean.sum += value;
            mean.size++;
        }
        if (++mean.runs % clusters.size() == 0) {
            mean.closed.add(mean.size, mean.sum / (double) mean.size);
            mean.sum = 0;
            mean.size = 0;
        }
    }

    /** NaN if no run has it. */
    public Measured of(EndValue which) {
        Mean mean = means.getOrDefault(which, new Mean());
        ClusteredMean all = mean.closed.with(mean.size, mean.sum / (double) mean.size);
        Measured found = new Measured(
                all.mean(), ClusteredMean.error(clusters, mean.runs, all.error(), mean.independent::error));
        return which.kind() == EndValue.Kind.OUTCOME ? ClusteredMean.share(clusters, mean.runs, found) : found;
    }
}
