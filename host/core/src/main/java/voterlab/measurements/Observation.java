package voterlab.measurements;

/** What an engine has counted in one run at one time. Engines fill the same one again and again. */
public final class Observation {
    /** The nodes of each opinion. */
    public final int[] counts;
    /** The links between each pair of opinions, in the order 01, 02, 12, 03 and so on. Empty when M is large. */
    public final long[] pairLinks;

    /** The nodes in each hidden state, and by type those of each opinion. Empty where there are none. */
    public final int[] states;

    public final int[] byType;

    public final int nodes;
    public long activeLinks;

    /** All links, active or not. */
    public long links;

    /** Whether the run has reached consensus. */
    public boolean hasEnded;

    public Observation(int nodes, Scope scope) {
        int opinions = scope.opinions();
        states = new int[scope.states()];
        byType = new int[scope.types() * opinions];
        this.nodes = nodes;
        counts = new int[opinions];
        pairLinks = new long[Need.pairs(opinions)];
    }

    public int alive() {
        int alive = 0;
        for (int count : counts) {
            alive += count > 0 ? 1 : 0;
        }
        return alive;
    }
}
