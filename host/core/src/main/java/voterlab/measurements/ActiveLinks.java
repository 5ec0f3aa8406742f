package voterlab.measurements;

/** ρ, the share of the links whose ends disagree. */
record ActiveLinks(String name, boolean isOfSurvivors) implements Measurement {

    @Override
    public Need need() {
        return Need.LINKS;
    }

    @Override
    public long unit(int nodes) {
        return FINE;
    }

    @Override
    public void measure(Observation[] runs, int first, int count, int column, long[] values) {
        for (int i = 0; i < count; i++) {
            Observation seen = runs[first + i];
            values[i] = density(seen.activeLinks, seen);
        }
    }

    static long density(long links, Observation seen) {
        return (long) (Observation.density(links, seen.links) * FINE);
    }
}
