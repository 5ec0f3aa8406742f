package voterlab.engine.reference;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.network.Graph;
import voterlab.measurements.Observation;
import voterlab.model.Experiment;
import voterlab.model.Model;
import voterlab.model.Zealots;
import voterlab.random.Arrangement;

final class CompletePopulation implements Population {
    private final Model model;
    private final double activity;
    private final Zealots zealots;
    private final int nodes;
    private final int[] counts;

    CompletePopulation(Experiment experiment, Graph graph, short[] opinions) {
        model = experiment.model();
        activity = model.activity().of(graph, 0);

        zealots = experiment.model().zealots();
        nodes = opinions.length;
        counts = new int[experiment.opinions()];

        for (int opinion : opinions) {
            counts[opinion]++;
        }
    }

    @Override
    public int groups() {
        return counts.length;
    }

    @Override
    public int size(int own) {
        return counts[own] - zealots.of(own);
    }

    @Override
    public double[] rates(int own) {
        double[] rates = new double[counts.length];
        if (counts[own] > 0) {
            Arrays.setAll(
                    rates,
                    to -> model.rates()
                            .of(own, to, activity, opinion -> counts[opinion] - (opinion == own ? 1 : 0), nodes - 1));
        }
        return rates;
    }

    @Override
    public double totalRate(int own) {
        return size(own) == 0 ? 0 : size(own) * Realization.sum(rates(own));
    }

    @Override
    public void move(int own, int opinion) {
        counts[own]--;
        counts[opinion]++;
    }

    @Override
    public int count(int opinion) {
        return counts[opinion];
    }

    @Override
    public long activeLinks() {
        long ends = 0;
        for (long n : counts) {
            ends += n * (nodes - n);
        }
        return ends / 2;
    }

    @Override
    public boolean isAtRest() {
        return model.endings().anyAbsorbs() && totalRate(winner()) == 0;
    }

    @Override
    public void observe(Observation into) {
        System.arraycopy(counts, 0, into.counts, 0, counts.length);
        into.activeLinks = activeLinks();
        int pair = 0;
        for (int high = 1; pair < into.pairLinks.length; high++) {
            for (int low = 0; low < high; low++) {
                into.pairLinks[pair++] = (long) counts[low] * counts[high];
            }
        }
    }

    @Override
    public int winner() {
        return Arrays.stream(counts).boxed().toList().indexOf(nodes);
    }

    @Override
    public short[] opinions(UniformRandomProvider random) {
        return Arrangement.shuffled(counts, random);
    }
}
