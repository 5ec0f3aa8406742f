package voterlab.engine.reference;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.network.Graph;
import voterlab.model.Experiment;
import voterlab.model.Model;
import voterlab.model.Rates;
import voterlab.model.Zealots;
import voterlab.observables.Observation;
import voterlab.random.Arrangement;

final class CompletePopulation implements Population {
    private final Rates rule;
    private final Model model;
    private final double activity;
    private final Zealots zealots;
    private final int nodes;
    private final int[] counts;
    /** For each opinion, another's holder's rate to take it up, unless the model is wide. */
    private final double[] pull;

    CompletePopulation(Experiment experiment, Graph graph, short[] opinions) {
        model = experiment.model();
        activity = model.activity().of(graph, 0);
        rule = experiment.model().rates();
        zealots = experiment.model().zealots();
        nodes = opinions.length;
        counts = new int[experiment.opinions()];
        pull = new double[counts.length];
        Arrays.fill(pull, rule.of(0, nodes - 1));
        for (int opinion : opinions) {
            add(opinion, 1);
        }
    }

    private void add(int opinion, int change) {
        counts[opinion] += change;
        pull[opinion] = counts[opinion] == nodes ? 0 : rule.of(counts[opinion], nodes - 1);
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
        double[] rates = pull.clone();
        rates[own] = 0;
        if (model.isWide() && counts[own] > 0) {
            Arrays.setAll(
                    rates,
                    to -> model.rate(
                            own, to, activity, opinion -> counts[opinion] - (opinion == own ? 1 : 0), nodes - 1));
        }
        return rates;
    }

    @Override
    public double totalRate(int own) {
        return size(own) == 0 ? 0 : size(own) * Realization.sum(rates(own));
    }

    @Override
    public void move(int own, int opinion) {
        add(own, -1);
        add(opinion, 1);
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
