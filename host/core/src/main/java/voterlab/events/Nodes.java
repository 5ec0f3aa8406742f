package voterlab.events;

import java.util.Arrays;
import voterlab.measurements.Observation;
import voterlab.process.Configuration;
import voterlab.process.rates.States;

/** What each node holds in one run. */
public final class Nodes {
    final States numbers;
    final boolean[] zealots;
    private final boolean hides;

    /** By node: its state in the table of rates, and the opinion that this shows. They are one array where nothing is hidden. */
    public final short[] states;

    public final short[] opinions;

    /** The nodes in each state, and of each opinion, which are one array too. */
    final int[] inState;

    public final int[] counts;

    /** The cells of the start, which have the types. */
    private final short[] first;

    public Nodes(States numbers, Configuration start) {
        this.numbers = numbers;
        hides = numbers.hides();
        zealots = start.zealots();
        first = start.cells();
        states = new short[first.length];
        opinions = numbers.hides() ? new short[first.length] : states;
        inState = new int[numbers.count()];
        counts = hides ? new int[numbers.opinions()] : inState;
        for (int node = 0; node < first.length; node++) {
            enter(node, numbers.ofCell(first[node]));
        }
    }

    public int size() {
        return states.length;
    }

    /** Whether a state of the table is more than the user's own. */
    public boolean hides() {
        return hides;
    }

    /** A node's state, as the user numbers them. */
    public int own(int node) {
        return hides ? numbers.own(states[node]) : states[node];
    }

    /** The state of the table in which a node has one of those. */
    public int stateFor(int node, int own) {
        return hides ? numbers.of(own, type(node)) : own;
    }

    public int countOwn(int own) {
        int count = 0;
        for (int kind = 0; kind < numbers.kinds(); kind++) {
            count += inState[numbers.ofKind(own, kind)];
        }
        return count;
    }

    public int type(int node) {
        return first[node] / numbers.ownStates();
    }

    public boolean isZealot(int node) {
        return zealots[node];
    }

    private void enter(int node, int state) {
        states[node] = (short) state;
        opinions[node] = (short) numbers.shows(state);
        inState[state]++;
        counts[opinions[node]] += hides ? 1 : 0;
    }

    void set(int node, int state) {
        inState[states[node]]--;
        counts[opinions[node]] -= hides ? 1 : 0;
        enter(node, state);
    }

    /** After {@link #states} have been written directly, where none is hidden. */
    public void recount() {
        Arrays.fill(counts, 0);
        for (short state : states) {
            counts[state]++;
        }
    }

    /** Each node's cell of {@link States}. */
    public short[] cells() {
        short[] cells = new short[states.length];
        for (int node = 0; node < cells.length; node++) {
            cells[node] = (short) numbers.cell(states[node], type(node));
        }
        return cells;
    }

    void observe(Observation into) {
        if (numbers.tellTypes()) {
            numbers.observe(inState, into);
            return;
        }
        int[] byCell = new int[numbers.cells()];
        for (short cell : cells()) {
            byCell[cell]++;
        }
        numbers.observeCells(byCell, into);
    }
}
