package voterlab.engine.reference;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.network.Network;
import voterlab.model.Experiment;
import voterlab.model.Rates;
import voterlab.model.RunStart;
import voterlab.observables.Observation;

final class NetworkPopulation implements Population {
    private final Rates rule;
    private final boolean[] zealots;
    private final Network network;
    private final short[] opinions;
    private final int[] counts;
    /** Each node's total rate, or NaN where a move has outdated it. */
    private final double[] totals;

    private long activeLinks;

    NetworkPopulation(Experiment experiment, Network network, RunStart deal) {
        rule = experiment.model().rates();
        zealots = deal.zealots();
        this.network = network;
        opinions = deal.opinions();
        counts = new int[experiment.opinions()];
        totals = new double[opinions.length];
        Arrays.fill(totals, Double.NaN);
        for (int node = 0; node < opinions.length; node++) {
            counts[opinions[node]]++;
            activeLinks += opposed(node);
        }
        activeLinks /= 2;
    }

    private int[] neighbours(int node) {
        return Arrays.copyOfRange(network.adjacency(), network.offsets()[node], network.offsets()[node + 1]);
    }

    private int opposed(int node) {
        int opposed = 0;
        for (int other : neighbours(node)) {
            opposed += opinions[other] != opinions[node] ? 1 : 0;
        }
        return opposed;
    }

    @Override
    public int groups() {
        return opinions.length;
    }

    @Override
    public int size(int node) {
        return 1;
    }

    @Override
    public double[] rates(int node) {
        double[] rates = new double[counts.length];
        for (int other : neighbours(node)) {
            rates[opinions[other]]++;
        }
        for (int a = 0; a < rates.length; a++) {
            rates[a] = a == opinions[node] || zealots[node] ? 0 : rule.of((int) rates[a], network.degree(node));
        }
        return rates;
    }

    @Override
    public double totalRate(int node) {
        if (Double.isNaN(totals[node])) {
            totals[node] = Realization.sum(rates(node));
        }
        return totals[node];
    }

    @Override
    public void move(int node, int opinion) {
        activeLinks -= opposed(node);
        counts[opinions[node]]--;
        opinions[node] = (short) opinion;
        counts[opinion]++;
        activeLinks += opposed(node);
        totals[node] = Double.NaN;
        for (int other : neighbours(node)) {
            totals[other] = Double.NaN;
        }
    }

    @Override
    public int count(int opinion) {
        return counts[opinion];
    }

    @Override
    public long activeLinks() {
        return activeLinks;
    }

    @Override
    public void observe(Observation into) {
        System.arraycopy(counts, 0, into.counts, 0, counts.length);
        into.activeLinks = activeLinks;
        Arrays.fill(into.pairLinks, 0);
        for (int node = 0; node < opinions.length && into.pairLinks.length > 0; node++) {
            int high = opinions[node];
            for (int other : neighbours(node)) {
                if (opinions[other] < high) {
                    into.pairLinks[high * (high - 1) / 2 + opinions[other]]++;
                }
            }
        }
    }

    @Override
    public int winner() {
        return opinions[network.components().anchor()];
    }

    @Override
    public short[] opinions(UniformRandomProvider random) {
        return opinions;
    }
}
