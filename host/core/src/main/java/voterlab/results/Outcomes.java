package voterlab.results;

import java.util.List;
import java.util.stream.Stream;

/** Sums up how runs ended, in their order. Runs that share a graph count as one cluster. */
final class Outcomes {
    private final int clusterSize;
    private final double tMax;
    /** The consensus time cut off at t_max, and then whether each opinion won. */
    private final List<ClusteredMean> estimates;

    private final double[] clusterSums;
    private long runs;
    private long censored;

    /** Wins are counted for so many opinions: all of them, or none. */
    Outcomes(int clusterSize, double tMax, int opinions) {
        this.clusterSize = clusterSize;
        this.tMax = tMax;
        clusterSums = new double[1 + opinions];
        estimates =
                Stream.generate(ClusteredMean::new).limit(clusterSums.length).toList();
    }

    /** A censored run has the time NaN. */
    void add(double consensusTime, int winner) {
        if (Double.isNaN(consensusTime)) {
            censored++;
            clusterSums[0] += tMax;
        } else {
            clusterSums[0] += consensusTime;
            if (clusterSums.length > 1) {
                clusterSums[1 + winner]++;
            }
        }
        if (++runs % clusterSize == 0) {
            for (int i = 0; i < clusterSums.length; i++) {
                estimates.get(i).add(clusterSize, clusterSums[i] / clusterSize);
                clusterSums[i] = 0;
            }
        }
    }

    long runs() {
        return runs;
    }

    long censored() {
        return censored;
    }

    /** A censored run counts as t_max. */
    ClusteredMean time() {
        return estimate(0);
    }

    ClusteredMean wins(int opinion) {
        return estimate(1 + opinion);
    }

    private ClusteredMean estimate(int index) {
        long open = runs % clusterSize;
        return estimates.get(index).with(open, clusterSums[index] / (double) open);
    }

    void carry(Pack pack) {
        runs = pack.whole(runs);
        censored = pack.whole(censored);
        pack.doubles(clusterSums, 0, clusterSums.length);
        estimates.forEach(estimate -> estimate.carry(pack));
    }
}
