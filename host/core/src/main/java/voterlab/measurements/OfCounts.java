package voterlab.measurements;

import java.util.function.IntToLongFunction;
import java.util.function.ToLongFunction;

/** One number that follows from the counts. */
record OfCounts(String name, IntToLongFunction units, ToLongFunction<Observation> value) implements Measurement {

    @Override
    public Need need() {
        return Need.COUNTS;
    }

    @Override
    public long unit(int nodes) {
        return units.applyAsLong(nodes);
    }

    @Override
    public long of(Observation seen, int column) {
        return value.applyAsLong(seen);
    }
}
