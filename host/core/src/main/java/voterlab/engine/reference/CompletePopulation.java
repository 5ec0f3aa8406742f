package voterlab.engine.reference;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.network.Graph;
import voterlab.measurements.Observation;
import voterlab.model.Experiment;
import voterlab.process.Configuration;
import voterlab.process.Model;
import voterlab.process.rates.States;

final class CompletePopulation implements Population {
    private Model model;
    private final States states;
    private final Graph graph;

    /** By cell. */
    private final int[] counts;

    private final int[] zealots;

    CompletePopulation(Experiment experiment, Graph graph, Configuration start) {
        model = experiment.model();
        states = model.states();
        this.graph = graph;
        counts = new int[states.cells()];
        zealots = new int[counts.length];
        for (int node = 0; node < graph.nodes(); node++) {
            counts[start.cells()[node]]++;
            zealots[start.cells()[node]] += start.zealots()[node] ? 1 : 0;
        }
    }

    @Override
    public void follow(Model next) {
        model = next;
    }

    @Override
    public int groups() {
        return counts.length;
    }

    @Override
    public int size(int cell) {
        return counts[cell] - zealots[cell];
    }

    @Override
    public double[] rates(int cell) {
        double[] rates = new double[states.count()];
        int[] held = states.ofCells(counts);
        int own = states.ofCell(cell);
        double activity = model.activity().of(graph, 0);
        for (int to = 0; to < rates.length && counts[cell] > 0; to++) {
            rates[to] = model.rates().of(own, to, activity, a -> held[a] - (a == own ? 1 : 0), graph.nodes() - 1);
        }
        return rates;
    }

    @Override
    public double totalRate(int cell) {
        return size(cell) == 0 ? 0 : size(cell) * Realization.sum(rates(cell));
    }

    @Override
    public void move(int cell, int state) {
        counts[cell]--;
        counts[states.cell(state, cell / states.ownStates())]++;
    }

    private int[] shown() {
        int[] shown = new int[states.opinions()];
        for (int cell = 0; cell < counts.length; cell++) {
            shown[states.shows(states.ofCell(cell))] += counts[cell];
        }
        return shown;
    }

    @Override
    public int count(int opinion) {
        return states.cells() == states.opinions() && !states.hides() ? counts[opinion] : shown()[opinion];
    }

    @Override
    public long activeLinks() {
        long ends = 0;
        for (long n : shown()) {
            ends += n * (graph.nodes() - n);
        }
        return ends / 2;
    }

    @Override
    public boolean isAtRest() {
        IntPredicate rests = cell ->
                totalRate(cell) == 0 || (states.hides() && model.endings().isAtRest(states.ofCell(cell), graph, 0));
        return model.endings().anyAbsorbs() && IntStream.range(0, counts.length).allMatch(rests);
    }

    @Override
    public void observe(Observation into) {
        states.observeCells(counts, into);
        into.activeLinks = activeLinks();
        into.takeOpinionsForDomains();
        int pair = 0;
        for (int high = 1; pair < into.pairLinks.length; high++) {
            for (int low = 0; low < high; low++) {
                into.pairLinks[pair++] = (long) into.counts[low] * into.counts[high];
            }
        }
    }

    @Override
    public int winner() {
        return Arrays.stream(shown()).boxed().toList().indexOf(graph.nodes());
    }

    @Override
    public short[] cells(UniformRandomProvider random) {
        return model.types().arrange(counts, random);
    }
}
