package voterlab.measurements;

/** The order parameter √[(M Σx² − 1)/(M − 1)], which is 0 for equal shares, 1 when one opinion has all nodes, and |m| for two opinions. */
public record Order() implements Measurement {
    @Override
    public String name() {
        return "order";
    }

    @Override
    public Need need() {
        return Need.COUNTS;
    }

    @Override
    public long unit(int nodes) {
        return FINE;
    }

    @Override
    public void measure(Observation[] runs, int first, int count, int column, long[] values) {
        for (int i = 0; i < count; i++) {
            Observation seen = runs[first + i];
            values[i] = (long) (of(seen.counts, seen.nodes) * FINE);
        }
    }

    @Override
    public double distanceFromBound(double mean, Scope scope) {
        return 1 - mean;
    }

    public static double of(int[] counts, int nodes) {
        double opinions = counts.length;
        double squares = 0;
        for (int count : counts) {
            // Nothing cancels in this form.
            squares += (opinions * count - nodes) * (opinions * count - nodes);
        }
        return Math.sqrt(squares / (opinions * (opinions - 1))) / nodes;
    }
}
