package voterlab.measurements;

import java.util.List;

/** The share of the links that lie between each pair of opinions. */
record PairDensities() implements Measurement {
    @Override
    public String name() {
        return "rho_pairs";
    }

    @Override
    public Need need() {
        return Need.PAIRS;
    }

    @Override
    public long unit(int nodes) {
        return FINE;
    }

    @Override
    public void measure(Observation[] runs, int first, int count, int column, long[] values) {
        for (int i = 0; i < count; i++) {
            Observation seen = runs[first + i];
            values[i] = ActiveLinks.density(seen.pairLinks[column], seen);
        }
    }

    @Override
    public List<String> columns(Scope scope) {
        return Names.pairs(Need.pairs(scope.opinions()));
    }

    @Override
    public boolean hasError() {
        return false;
    }
}
