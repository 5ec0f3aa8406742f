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
    public long of(Observation seen, int column) {
        return density(seen.activeLinks, seen);
    }

    static long density(long links, Observation seen) {
        return Math.round(Observation.density(links, seen.links) * FINE);
    }
}
