package voterlab.observables;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import voterlab.model.Clusters;

/** The means of several quantities over runs that are added in order, with errors that allow for their {@link Clusters}. */
public final class ClusteredSums {
    private final Clusters clusters;
    private final List<ClusteredMean> means;

    /** With each run as a cluster, for as long as there are too few groups. Empty without groups. */
    private final List<ClusteredMean> plain;

    /** Over the runs of the last cluster, until it has had them all. */
    private final double[] open;

    private long runs;

    public ClusteredSums(Clusters clusters, int quantities) {
        this.clusters = clusters;
        open = new double[quantities];
        means = Stream.generate(ClusteredMean::new).limit(quantities).toList();
        plain = Stream.generate(ClusteredMean::new)
                .limit(clusters.areGroups() ? quantities : 0)
                .toList();
    }

    public void add(double... values) {
        boolean closes = ++runs % clusters.size() == 0;
        for (int i = 0; i < open.length; i++) {
            open[i] += values[i];
            if (closes) {
                means.get(i).add(clusters.size(), open[i] / clusters.size());
                open[i] = 0;
            }
            if (clusters.areRough(runs)) {
                plain.get(i).add(1, values[i]);
            }
        }
    }

    long runs() {
        return runs;
    }

    public Measured of(int quantity) {
        return new Measured(clustered(quantity).mean(), error(errors -> errors.applyAsDouble(quantity)));
    }

    /** The error of something derived, from a function that gets the error of each quantity. */
    public double error(ToDoubleFunction<IntToDoubleFunction> derived) {
        return clusters.error(
                runs,
                derived.applyAsDouble(quantity -> clustered(quantity).error()),
                clusters.areRough(runs)
                        ? derived.applyAsDouble(quantity -> plain.get(quantity).error())
                        : Double.NaN);
    }

    private ClusteredMean clustered(int quantity) {
        long size = runs % clusters.size();
        return means.get(quantity).with(size, open[quantity] / (double) size);
    }

    public void carry(StateCodec codec) {
        runs = codec.whole(runs);
        codec.doubles(open, 0, open.length);
        means.forEach(mean -> mean.carry(codec));
        plain.forEach(mean -> mean.carry(codec));
    }
}
