package voterlab.observables;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Erf;
import voterlab.input.Numbers;
import voterlab.model.Clusters;

/**
 * A mean over runs that come in independent clusters, such as the runs that share a graph. With G clusters of n_g runs
 * and sums S_g, its squared standard error is G/(G - 1) · Σ (S_g - n_g · mean)² / (Σ n_g)². For clusters of one run
 * that is the usual one. This class alone decides when so few clusters make an error rough.
 */
public final class ClusteredMean {
    /** Fewer clusters than this show their scatter too poorly to be trusted alone. */
    public static final int ENOUGH = 8;

    /** Fewer clusters than this can agree by chance, so their error is widened. */
    private static final int MANY = 64;

    /** A mean that is fewer errors than this from the end of its range rests on fewer than about nine events. */
    private static final double CLEAR_OF_BOUND = 3;

    /** By the number of clusters, once it has been needed. Threads that race here write the same number. */
    private static final double[] WIDENINGS = new double[MANY];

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

    /** Whether so many runs fill too few clusters. */
    public static boolean isRough(Clusters clusters, long runs) {
        return runs / clusters.size() < ENOUGH;
    }

    /** What to tell the user if they do. */
    public static Optional<String> caution(Clusters clusters, long runs) {
        String noun = clusters.kind().name().toLowerCase(Locale.ROOT);
        long count = clusters.count(runs);
        String few = count < ENOUGH ? Numbers.count(count, noun) : "fewer than " + ENOUGH + " whole " + noun + "s";
        String fault =
                count == 1 ? "one " + noun + " gives no errors" : "the errors are rough, since they rest on " + few;
        String remedy = Numbers.count((long) ENOUGH * clusters.size(), "run") + " would mend that";
        return Optional.of(fault + ". " + remedy).filter(_ -> isRough(clusters, runs));
    }

    /** By how many standard errors a mean over so many clusters is off as rarely as a normal one is by {@code sigmas}, after Student. */
    public static double limit(long clusters, double sigmas) {
        return clusters < 2
                ? Double.POSITIVE_INFINITY
                : -new TDistribution(null, (double) (clusters - 1))
                        .inverseCumulativeProbability(Erf.erfc(sigmas / Math.sqrt(2)) / 2);
    }

    /** Whether the error of so many runs depends on what independent runs would give. */
    public static boolean needsRuns(Clusters clusters, long runs) {
        return clusters.size() > 1 && clusters.count(runs) < MANY;
    }

    /** The factor with which the scatter of a few clusters covers the mean as often as two standard errors should. */
    private static double widening(Clusters clusters, long runs) {
        if (!needsRuns(clusters, runs)) {
            return 1;
        }
        int count = (int) clusters.count(runs);
        if (WIDENINGS[count] == 0) {
            WIDENINGS[count] = limit(count, 2) / 2;
        }
        return WIDENINGS[count];
    }

    /**
     * The error to give for so many runs, from the scatter between their clusters. That of a few is widened after Student, and is at
     * least that of independent runs. One cluster gives NaN.
     */
    public static double error(Clusters clusters, long runs, double clustered, DoubleSupplier independent) {
        return likeliestError(clusters, runs, clustered * widening(clusters, runs), independent);
    }

    /** The same before it is widened. */
    public static double likeliestError(Clusters clusters, long runs, double clustered, DoubleSupplier independent) {
        double plain = needsRuns(clusters, runs) ? independent.getAsDouble() : Double.NaN;
        return plain > clustered ? plain : clustered;
    }

    /**
     * Whether a mean is so near a bound that it rests on a few runs or clusters, whose scatter says little of its error. So it is in a late
     * tail. A handful of independent runs is held to less, or it would never have an error.
     */
    public static boolean restsOnFew(Clusters clusters, long runs, double distance, double likeliestError) {
        double clear = clusters.size() > 1 ? CLEAR_OF_BOUND : Math.min(CLEAR_OF_BOUND, Math.sqrt((double) runs) / 2);
        return distance <= clear * likeliestError;
    }

    /** A share of the runs, which has no error if it {@link #restsOnFew}. */
    public static Measured share(Clusters clusters, long runs, Measured share) {
        double distance = Math.min(share.mean(), 1 - share.mean());
        return restsOnFew(clusters, runs, distance, Math.sqrt(distance * (1 - distance) / (double) runs))
                ? new Measured(share.mean(), Double.NaN)
                : share;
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
