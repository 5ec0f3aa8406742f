package voterlab.observables;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import voterlab.model.Clusters;

/**
 * A mean over runs that come in independent clusters, such as the runs that share a graph. With G clusters of n_g runs
 * and sums S_g, its squared standard error is G/(G - 1) · Σ (S_g - n_g · mean)² / (Σ n_g)². For clusters of one run
 * that is the usual one. This class alone decides when so few clusters make an error rough.
 */
public final class ClusteredMean {
    /** Fewer groups than this show their scatter too poorly to be trusted alone. */
    public static final int ENOUGH = 8;

    /** The first cluster's mean, taken off every value so that the squares do not cancel. */
    private double shift;

    private long clusters;
    private double runs;
    private double sum;
    private double squaredSums;
    private double sumsTimesRuns;
    private double squaredRuns;

    public void add(long size, double mean) {
        if (size == 0) {
            return;
        }
        if (clusters++ == 0) {
            shift = mean;
        }
        double n = (double) size;
        double total = n * (mean - shift);
        runs += n;
        sum += total;
        squaredSums += total * total;
        sumsTimesRuns += total * n;
        squaredRuns += n * n;
    }

    public double mean() {
        return shift + sum / runs;
    }

    /** NaN with fewer than two clusters. */
    public double error() {
        double mean = sum / runs;
        double scatter = Math.max(0, squaredSums - 2 * mean * sumsTimesRuns + mean * mean * squaredRuns);
        return clusters < 2 ? Double.NaN : Math.sqrt(scatter * (double) clusters / (double) (clusters - 1)) / runs;
    }

    public static boolean isRough(Clusters clusters, long runs) {
        return clusters.areGroups() && clusters.count(runs) < ENOUGH;
    }

    /** The error to give for so many runs, from the scatter between their clusters and that which independent runs would have. */
    public static double error(Clusters clusters, long runs, double clustered, DoubleSupplier independent) {
        double plain = isRough(clusters, runs) ? independent.getAsDouble() : Double.NaN;
        return isRough(clusters, runs) && !(clustered > plain) ? plain : clustered;
    }

    /** A copy with one more cluster, which may be empty. */
    public ClusteredMean with(long size, double mean) {
        ClusteredMean copy = new ClusteredMean();
        copy.shift = shift;
        copy.clusters = clusters;
        copy.runs = runs;
        copy.sum = sum;
        copy.squaredSums = squaredSums;
        copy.sumsTimesRuns = sumsTimesRuns;
        copy.squaredRuns = squaredRuns;
        copy.add(size, mean);
        return copy;
    }

    /** The means by name. {@code stored} names those in the stream; one that is not among them becomes NaN. */
    public static void carry(StateCodec codec, Map<String, ClusteredMean> means, List<String> stored) {
        stored.forEach(name -> means.getOrDefault(name, new ClusteredMean()).carry(codec));
        Set<String> found = new HashSet<>(stored);
        means.forEach((name, mean) -> mean.add(found.contains(name) ? 0 : 1, Double.NaN));
    }

    private void carry(StateCodec codec) {
        shift = codec.real(shift);
        clusters = codec.whole(clusters);
        runs = codec.real(runs);
        sum = codec.real(sum);
        squaredSums = codec.real(squaredSums);
        sumsTimesRuns = codec.real(sumsTimesRuns);
        squaredRuns = codec.real(squaredRuns);
    }
}
