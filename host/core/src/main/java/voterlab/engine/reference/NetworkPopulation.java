package voterlab.engine.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.measurements.Need;
import voterlab.measurements.Observation;
import voterlab.model.Experiment;
import voterlab.process.Configuration;
import voterlab.process.Model;
import voterlab.process.rates.States;

/** Each node is a group of its own. */
sealed class NetworkPopulation implements Population permits EvolvingNetwork {
    Model model;
    final States states;
    final boolean[] zealots;
    final int[] held;

    /** Those that the nodes show. */
    final int[] opinions;

    /** By node, those that it listens to, and those that listen to it. A row is replaced, and never changed. */
    final int[][] neighbours;

    private final int[][] listeners;
    private final Graph graph;
    private final int[] types;
    private final int[] counts;
    private final int[] first;
    private final BitSet moved = new BitSet();
    private final boolean findsDomains;

    /** Each node's total rate, or NaN where a move has outdated it. */
    private final double[] totals;

    private long activeLinks;

    NetworkPopulation(Experiment experiment, Network network, Configuration start) {
        model = experiment.model();
        zealots = start.zealots();
        graph = network;
        states = model.states();
        neighbours = new int[zealots.length][];
        held = new int[zealots.length];
        types = new int[zealots.length];
        for (int node = 0; node < zealots.length; node++) {
            neighbours[node] = network.neighbours(node).toArray();
            held[node] = states.ofCell(start.cells()[node]);
            types[node] = start.cells()[node] / states.ownStates();
        }
        listeners = network.isDirected() ? network.listeners() : neighbours;
        opinions = Arrays.stream(held).map(states::shows).toArray();
        counts = new int[experiment.opinions()];
        first = opinions.clone();
        findsDomains = experiment.measures(Need.DOMAINS);
        totals = new double[opinions.length];
        Arrays.fill(totals, Double.NaN);
        for (int node = 0; node < opinions.length; node++) {
            counts[opinions[node]]++;
            activeLinks += opposed(node, neighbours[node]);
        }
        activeLinks /= network.isDirected() ? 1 : 2;
    }

    /** The active links that have the node as an end. */
    private int activeLinksAt(int node) {
        return opposed(node, listeners[node]) + (graph.isDirected() ? opposed(node, neighbours[node]) : 0);
    }

    private int opposed(int node, int[] others) {
        int opposed = 0;
        for (int other : others) {
            opposed += opinions[other] != opinions[node] ? 1 : 0;
        }
        return opposed;
    }

    @Override
    public void follow(Model next) {
        model = next;
        Arrays.fill(totals, Double.NaN);
    }

    @Override
    public int groups() {
        return opinions.length;
    }

    @Override
    public int size(int node) {
        return 1;
    }

    private double activity(int node) {
        return model.activity().followsDegree() && !graph.isWeighted()
                ? model.activity().ofDegree(neighbours[node].length)
                : model.activity().of(graph, node);
    }

    @Override
    public double[] rates(int node) {
        return rates(node, 1);
    }

    /** With a factor on its imitation. */
    final double[] rates(int node, double factor) {
        double[] around = new double[states.count()];
        for (int place = 0; place < neighbours[node].length; place++) {
            around[held[neighbours[node][place]]] += graph.weight(node, place);
        }
        double k = Realization.sum(around);
        double activity = factor * activity(node);
        double[] rates = new double[around.length];
        for (int to = 0; to < rates.length && !zealots[node]; to++) {
            rates[to] = model.rates().of(held[node], to, activity, state -> around[state], k);
        }
        return rates;
    }

    @Override
    public double totalRate(int node) {
        if (Double.isNaN(totals[node])) {
            totals[node] = Realization.sum(rates(node, model.mostPace()));
        }
        return totals[node];
    }

    @Override
    public void move(int node, int state) {
        activeLinks -= activeLinksAt(node);
        counts[opinions[node]]--;
        held[node] = state;
        moved.set(node, moved.get(node) || states.shows(state) != opinions[node]);
        opinions[node] = states.shows(state);
        counts[opinions[node]]++;
        activeLinks += activeLinksAt(node);
        totals[node] = Double.NaN;
        for (int other : listeners[node]) {
            totals[other] = Double.NaN;
        }
    }

    /** Cuts the link between two nodes if there is one, and otherwise makes it. */
    final void toggle(int one, int other) {
        activeLinks -= activeLinksAt(one);
        for (int[] ends : new int[][] {{one, other}, {other, one}}) {
            int[] row = neighbours[ends[0]];
            int[] without = Arrays.stream(row).filter(node -> node != ends[1]).toArray();
            neighbours[ends[0]] = without.length < row.length
                    ? without
                    : IntStream.concat(Arrays.stream(row), IntStream.of(ends[1]))
                            .toArray();
            totals[ends[0]] = Double.NaN;
        }
        activeLinks += activeLinksAt(one);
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
        IntPredicate rests = node -> Realization.sum(rates(node)) == 0
                || (states.hides() && model.endings().isAtRest(held[node], neighbours[node].length, activity(node)));
        return model.endings().anyAbsorbs()
                && IntStream.range(0, opinions.length).allMatch(rests);
    }

    @Override
    public void observe(Observation into) {
        int[] byCell = new int[states.cells()];
        IntStream.range(0, held.length).forEach(node -> byCell[states.cell(held[node], types[node])]++);
        states.observeCells(byCell, into);
        into.activeLinks = activeLinks;
        into.persistent = first.length - moved.cardinality();
        into.overlapping = (int) IntStream.range(0, first.length)
                .filter(node -> opinions[node] == first[node])
                .count();
        if (findsDomains) {
            List<List<Integer>> domains = pieces((one, other) -> opinions[one] == opinions[other]);
            into.domains = domains.size();
            into.largestDomain = largest(domains).size();
        }
        Arrays.fill(into.pairLinks, 0);
        for (int node = 0; node < opinions.length && into.pairLinks.length > 0; node++) {
            for (int other : neighbours[node]) {
                int low = Math.min(opinions[node], opinions[other]);
                int high = Math.max(opinions[node], opinions[other]);
                if (low < high && (graph.isDirected() || other < node)) {
                    into.pairLinks[high * (high - 1) / 2 + low]++;
                }
            }
        }
    }

    /** The connected sets of nodes by the links that a test takes, whatever their directions, in the order of their first nodes. */
    final List<List<Integer>> pieces(BiPredicate<Integer, Integer> joins) {
        List<List<Integer>> pieces = new ArrayList<>();
        BitSet found = new BitSet();
        for (int first = 0; first < opinions.length; first = found.nextClearBit(first)) {
            List<Integer> piece = new ArrayList<>(List.of(first));
            found.set(first);
            for (int i = 0; i < piece.size(); i++) {
                int node = piece.get(i);
                for (int[] row : List.of(neighbours[node], listeners[node])) {
                    for (int other : row) {
                        if (!found.get(other) && joins.test(node, other)) {
                            found.set(other);
                            piece.add(other);
                        }
                    }
                }
            }
            pieces.add(piece);
        }
        return pieces;
    }

    static List<Integer> largest(List<List<Integer>> pieces) {
        return Collections.max(pieces, Comparator.comparingInt(List::size));
    }

    @Override
    public int winner() {
        return opinions[largest(pieces((_, _) -> true)).getFirst()];
    }

    @Override
    public short[] cells(UniformRandomProvider random) {
        short[] cells = new short[held.length];
        IntStream.range(0, held.length).forEach(node -> cells[node] = (short) states.cell(held[node], types[node]));
        return cells;
    }
}
