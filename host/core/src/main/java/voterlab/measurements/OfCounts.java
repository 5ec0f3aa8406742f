package voterlab.measurements;

/** One number that follows from the counts. */
record OfCounts(String name, OfCounts.Kind kind) implements Measurement {
    /** The logarithms of the counts met so far, or 0. Threads that race here write the same number. */
    private static final double[] LOGS = new double[1 << 17];

    enum Kind {
        ALIVE,
        ENTROPY,
        MAGNETIZATION,
        ABSOLUTE_MAGNETIZATION,
        SURVIVING
    }

    @Override
    public Need need() {
        return Need.COUNTS;
    }

    @Override
    public long unit(int nodes) {
        return switch (kind) {
            case ALIVE, SURVIVING -> 1;
            case ENTROPY -> FINE;
            case MAGNETIZATION, ABSOLUTE_MAGNETIZATION -> nodes;
        };
    }

    @Override
    public void measure(Observation[] runs, int first, int count, int column, long[] values) {
        for (int i = 0; i < count; i++) {
            Observation seen = runs[first + i];
            values[i] = switch (kind) {
                case ALIVE -> seen.alive();
                case ENTROPY -> entropy(seen);
                case MAGNETIZATION -> seen.counts[0] - seen.counts[1];
                case ABSOLUTE_MAGNETIZATION -> Math.abs(seen.counts[0] - seen.counts[1]);
                case SURVIVING -> seen.hasEnded ? 0 : 1;
            };
        }
    }

    @Override
    public double distanceFromBound(double mean, Scope scope) {
        return switch (kind) {
            case ALIVE -> Math.min(mean - 1, scope.opinions() - mean);
            case ENTROPY -> mean;
            case MAGNETIZATION, ABSOLUTE_MAGNETIZATION -> 1 - Math.abs(mean);
            case SURVIVING -> Math.min(mean, 1 - mean);
        };
    }

    private static long entropy(Observation seen) {
        double whole = log(seen.nodes);
        double entropy = 0;
        for (int count : seen.counts) {
            if (count > 0 && count < seen.nodes) {
                entropy += count * (whole - log(count));
            }
        }
        return (long) (entropy / seen.nodes * FINE);
    }

    private static double log(int count) {
        if (count >= LOGS.length) {
            return StrictMath.log(count);
        }
        if (LOGS[count] == 0) {
            LOGS[count] = StrictMath.log(count);
        }
        return LOGS[count];
    }
}
