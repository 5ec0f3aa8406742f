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
    public long of(Observation seen, int column) {
        return seen.states[column];
    }

    @Override
    public List<String> columns(Scope scope) {
        return Names.perOpinion(name(), scope.states());
    }

    @Override
    public boolean hasError() {
        return false;
    }
}
