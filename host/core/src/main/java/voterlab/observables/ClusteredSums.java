package voterlab.observables;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import voterlab.model.Clusters;

/** The means of several quantities over runs that are added in order, with errors that allow for their {@link Clusters}. */
public final class ClusteredSums {
    private final Clusters clusters;
    private final List<String> names;
    private final List<ClusteredMean> means;

    /** With each run as a cluster, for as long as there are too few groups. Empty without groups. */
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
            if (ClusteredMean.needsRuns(clusters, runs)) {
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
        return ClusteredMean.error(
                clusters,
                runs,
                derived.applyAsDouble(quantity -> clustered(quantity).error()),
                () -> derived.applyAsDouble(quantity -> plain.get(quantity).error()));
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
            codec.doubles(
                    place == null ? new double[1] : open, place == null ? 0 : place, place == null ? 1 : place + 1);
        }
        for (List<ClusteredMean> series : plain.isEmpty() ? List.of(means) : List.of(means, plain)) {
            ClusteredMean.carry(
                    codec,
                    names.stream()
                            .collect(Collectors.toMap(
                                    name -> name, name -> series.get(Objects.requireNonNull(places.get(name))))),
                    stored);
        }
    }
}
