package voterlab.observables;

import java.util.List;
import java.util.stream.Stream;

/** The means of several quantities over runs that are added in order, of which so many at a time share a graph. */
public final class ClusteredSums {
    private final int clusterSize;
    private final List<ClusteredMean> means;
    /** Over the runs of the last graph, until it has had them all. */
    private final double[] open;

    private long runs;

    public ClusteredSums(int clusterSize, int quantities) {
        this.clusterSize = clusterSize;
        open = new double[quantities];
        means = Stream.generate(ClusteredMean::new).limit(quantities).toList();
    }

    public void add(double[] values) {
        boolean closes = ++runs % clusterSize == 0;
        for (int i = 0; i < open.length; i++) {
            open[i] += values[i];
            if (closes) {
                means.get(i).add(clusterSize, open[i] / clusterSize);
                open[i] = 0;
            }
        }
    }

    long runs() {
        return runs;
    }

    public ClusteredMean of(int quantity) {
        long size = runs % clusterSize;
        return means.get(quantity).with(size, open[quantity] / (double) size);
    }

    public void carry(StateCodec codec) {
        runs = codec.whole(runs);
        codec.doubles(open, 0, open.length);
        means.forEach(mean -> mean.carry(codec));
    }
}
