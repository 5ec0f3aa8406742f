package voterlab.observables;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.model.Clusters;

/** The means of several quantities over runs that are added in order, with errors that allow for their {@link Clusters}. */
public final class ClusteredSums {
    private static final double ROUNDING = 1e-12;

    private final Clusters clusters;
    private final List<String> names;
    private final List<ClusteredMean> means;

    /** With each run as a cluster, for as long as there are too few clusters. Empty where the runs are independent. */
    private final List<ClusteredMean> plain;

    /** Over the runs of the last cluster, until it has had them all. */
    private final double[] open;

    private long runs;

    public ClusteredSums(Clusters clusters, List<String> names) {
        this.names = names;
        int quantities = names.size();
        this.clusters = clusters;
        open = new double[quantities];
        means = Stream.generate(ClusteredMean::new).limit(quantities).toList();
        plain = Stream.generate(ClusteredMean::new)
                .limit(clusters.size() > 1 ? quantities : 0)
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
            if (ClusteredMean.needsRuns(clusters, runs)) {
                plain.get(i).add(1, values[i]);
            }
        }
    }

    public long runs() {
        return runs;
    }

    public Measured of(int quantity) {
        return new Measured(clustered(quantity).mean(), error(errors -> errors.applyAsDouble(quantity)));
    }

    /** From the scatter of single runs where the clusters are few. It leaves out what they share, and is far less noisy. */
    public double errorByRuns(int quantity) {
        return (ClusteredMean.needsRuns(clusters, runs) ? plain.get(quantity) : clustered(quantity)).error();
    }

    /** The error of something derived, from a function that gets the error of each quantity. */
    public double error(ToDoubleFunction<IntToDoubleFunction> derived) {
        double ofClusters = derived.applyAsDouble(i -> clustered(i).error());
        DoubleSupplier ofRuns = () -> derived.applyAsDouble(i -> plain.get(i).error());
        return ClusteredMean.error(clusters, runs, ofClusters, ofRuns);
    }

    /** Whether a quantity's mean is as far from 0 as chance makes a normal one by {@code sigmas}. Empty if there are too few runs to tell. */
    public Optional<Boolean> differsFromZero(int quantity, double sigmas) {
        ClusteredMean mean = clustered(quantity);
        double error = ClusteredMean.likeliestError(
                clusters, runs, mean.error(), () -> plain.get(quantity).error());
        double size = Math.abs(mean.mean());
        return runs < ClusteredMean.ENOUGH || Double.isNaN(error)
                ? Optional.empty()
                : Optional.of(size > sigmas * error + ROUNDING && size > ClusteredMean.limit(runs, sigmas) * error);
    }

    /** That of a quantity which is 0 or 1 in each run. */
    Measured share(int quantity) {
        return ClusteredMean.share(clusters, runs, of(quantity));
    }

    private ClusteredMean clustered(int quantity) {
        long size = runs % clusters.size();
        return means.get(quantity).with(size, open[quantity] / (double) size);
    }

    /** Each quantity goes under its name. Format 1 has no names, and holds {@code inFormatOne} in that order. */
    public void carry(StateCodec codec, List<String> inFormatOne) {
        List<String> stored = codec.format() == 1 ? inFormatOne : codec.names(names);
        Map<String, Integer> places = new HashMap<>();
        names.forEach(name -> places.put(name, places.size()));
        runs = codec.whole(runs);
        for (String name : stored) {
            Integer place = places.get(name);
            double value = codec.real(place == null ? 0 : open[place]);
            if (place != null) {
                open[place] = value;
            }
        }
        ClusteredMean.carry(codec, byName(means), stored);
        if (codec.format() < 3) {
            // Only the first groups had plain means, which cannot be added to.
            ClusteredMean.carry(codec, Map.of(), clusters.areGroups() ? stored : List.of());
            ClusteredMean.carry(codec, byName(plain), List.of());
        } else if (!plain.isEmpty()) {
            ClusteredMean.carry(codec, byName(plain), stored);
        }
    }

    private Map<String, ClusteredMean> byName(List<ClusteredMean> series) {
        return IntStream.range(0, series.size()).boxed().collect(Collectors.toMap(names::get, series::get));
    }
}
