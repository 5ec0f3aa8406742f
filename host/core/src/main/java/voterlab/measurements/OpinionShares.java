package voterlab.measurements;

import java.util.List;

/** The share of each opinion. */
record OpinionShares() implements Measurement {
    @Override
    public String name() {
        return "x";
    }

    @Override
    public Need need() {
        return Need.COUNTS;
    }

    @Override
    public long unit(int nodes) {
        return nodes;
    }

    @Override
    public void measure(Observation[] runs, int first, int count, int column, long[] values) {
        for (int i = 0; i < count; i++) {
            Observation seen = runs[first + i];
            values[i] = seen.counts[column];
        }
    }

    @Override
    public List<String> columns(Scope scope) {
        return Names.perOpinion(name(), scope.opinions());
    }

    @Override
    public boolean hasError() {
        return false;
    }
}
