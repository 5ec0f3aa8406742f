package voterlab.observables;

import voterlab.model.Experiment;

/** What an engine has counted in one run at one time. Engines fill the same one again and again. */
public final class Observation {
    /** The nodes of each opinion. */
    public final int[] counts;
    /** The links between each pair of opinions, in the order 01, 02, 12, 03 and so on. Empty when M is large. */
    public final long[] pairLinks;

    public long activeLinks;

    public Observation(Experiment experiment) {
        counts = new int[experiment.opinions()];
        pairLinks = new long[experiment.pairs()];
    }

    public int alive() {
        int alive = 0;
        for (int count : counts) {
            alive += count > 0 ? 1 : 0;
        }
        return alive;
    }
}
