package voterlab.measurements;

import java.util.List;

/** The share of each hidden state. */
record StateShares() implements Measurement {
    @Override
    public String name() {
        return "state";
    }

    @Override
    public Need need() {
        return Need.STATES;
    }

    @Override
    public long unit(int nodes) {
        return nodes;
    }

    @Override
    public void measure(Observation[] runs, int first, int count, int column, long[] values) {
        for (int i = 0; i < count; i++) {
            Observation seen = runs[first + i];
            values[i] = seen.states[column];
        }
    }

    @Override
    public List<String> columns(Scope scope) {
        return Names.perOpinion(name(), scope.states());
    }
}
