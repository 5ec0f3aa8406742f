package voterlab.engine.reference;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.network.Network;
import voterlab.measurements.Observation;
import voterlab.model.Experiment;
import voterlab.model.Model;
import voterlab.model.RunStart;
import voterlab.model.States;

final class NetworkPopulation implements Population {
    private final Model model;
    private final boolean[] zealots;
    private final Network network;
    private final int[][] listeners;
    private final States states;
    private final int[] held;
    private final int[] types;

    /** Those that the nodes show. */
    private final int[] opinions;

    private final int[] counts;
    /** Each node's total rate, or NaN where a move has outdated it. */
    private final double[] totals;

    private long activeLinks;

    NetworkPopulation(Experiment experiment, Network network, int[][] listeners, RunStart deal) {
        this.listeners = listeners;
        model = experiment.model();
        zealots = deal.zealots();
        this.network = network;
        states = model.states();
        held = IntStream.range(0, zealots.length)
                .map(node -> states.ofCell(deal.cells()[node]))
                .toArray();
        types = IntStream.range(0, zealots.length)
                .map(node -> deal.cells()[node] / states.ownStates())
                .toArray();
        opinions = Arrays.stream(held).map(states::shows).toArray();
        counts = new int[experiment.opinions()];
        totals = new double[opinions.length];
        Arrays.fill(totals, Double.NaN);
        for (int node = 0; node < opinions.length; node++) {
            counts[opinions[node]]++;
            activeLinks += opposed(node, neighbours(node));
        }
        activeLinks /= network.isDirected() ? 1 : 2;
    }

    /** By node, those that listen to it. */
    static int[][] listeners(Network network) {
        IntStream.Builder[] lists =
                Stream.generate(IntStream::builder).limit(network.nodes()).toArray(IntStream.Builder[]::new);
        IntStream.range(0, lists.length)
                .forEach(node -> network.neighbours(node).forEach(other -> lists[other].add(node)));
        return Stream.of(lists).map(list -> list.build().toArray()).toArray(int[][]::new);
    }

    private int[] neighbours(int node) {
        return Arrays.copyOfRange(network.adjacency(), network.offsets()[node], network.offsets()[node + 1]);
    }

    /** The active links that have the node as an end. */
    private int activeLinksAt(int node) {
        return opposed(node, listeners[node]) + (network.isDirected() ? opposed(node, neighbours(node)) : 0);
    }

    private int opposed(int node, int[] others) {
        int opposed = 0;
        for (int other : others) {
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
        double[] around = new double[states.count()];
        int[] others = neighbours(node);
        for (int place = 0; place < others.length; place++) {
            around[held[others[place]]] += network.weight(node, place);
        }
        double k = Realization.sum(around);
        double activity = model.activity().of(network, node);
        double[] rates = new double[around.length];
        for (int to = 0; to < rates.length && !zealots[node]; to++) {
            rates[to] = model.rates().of(held[node], to, activity, state -> around[state], k);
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
    public void move(int node, int state) {
        activeLinks -= activeLinksAt(node);
        counts[opinions[node]]--;
        held[node] = state;
        opinions[node] = states.shows(state);
        counts[opinions[node]]++;
        activeLinks += activeLinksAt(node);
        totals[node] = Double.NaN;
        for (int other : listeners[node]) {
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
    public boolean isAtRest() {
        return model.endings().anyAbsorbs()
                && IntStream.range(0, opinions.length)
                        .allMatch(node -> totalRate(node) == 0
                                || (states.hides() && model.endings().isAtRest(held[node], network, node)));
    }

    @Override
    public void observe(Observation into) {
        int[] byCell = new int[states.cells()];
        IntStream.range(0, held.length).forEach(node -> byCell[states.cell(held[node], types[node])]++);
        states.observeCells(byCell, into);
        into.activeLinks = activeLinks;
        Arrays.fill(into.pairLinks, 0);
        for (int node = 0; node < opinions.length && into.pairLinks.length > 0; node++) {
            for (int other : neighbours(node)) {
                int low = Math.min(opinions[node], opinions[other]);
                int high = Math.max(opinions[node], opinions[other]);
                if (low < high && (network.isDirected() || other < node)) {
                    into.pairLinks[high * (high - 1) / 2 + low]++;
                }
            }
        }
    }

    @Override
    public int winner() {
        return opinions[network.components().anchor()];
    }

    @Override
    public short[] cells(UniformRandomProvider random) {
        short[] cells = new short[held.length];
        IntStream.range(0, held.length).forEach(node -> cells[node] = (short) states.cell(held[node], types[node]));
        return cells;
    }
}
