package voterlab.measurements;

import java.util.function.ToLongFunction;

/** One number that is counted only if {@code measure} asks for it. A share is counted in nodes. */
record OnRequest(String name, Need need, boolean isShare, ToLongFunction<Observation> value) implements Measurement {
    @Override
    public long unit(int nodes) {
        return isShare ? nodes : 1;
    }

    @Override
    public void measure(Observation[] runs, int first, int count, int column, long[] values) {
        for (int i = 0; i < count; i++) {
            Observation seen = runs[first + i];
            values[i] = value.applyAsLong(seen);
        }
    }

    @Override
    public double distanceFromBound(double mean, Scope scope) {
        return isShare ? Math.min(mean, 1 - mean) : mean - 1;
    }
}
