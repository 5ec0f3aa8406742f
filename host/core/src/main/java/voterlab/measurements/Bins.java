package voterlab.measurements;

/** The bins of a count from 0 to N, in a stationary distribution. Up to N = 200 each count has its own. */
public record Bins(int nodes) {
    /** A distribution is kept for so many opinions. */
    public static final int MOST_OPINIONS = 16;

    private static final int MOST = 201;

    private int width() {
        return Math.ceilDiv(nodes + 1, MOST);
    }

    public int count() {
        return of(nodes) + 1;
    }

    public int of(int holders) {
        return holders / width();
    }

    public int lowest(int bin) {
        return bin * width();
    }

    public int highest(int bin) {
        return Math.min(nodes, lowest(bin) + width() - 1);
    }

    /** The share of the nodes in its middle. */
    public double share(int bin) {
        return (lowest(bin) + (double) highest(bin)) / 2 / nodes;
    }
}
