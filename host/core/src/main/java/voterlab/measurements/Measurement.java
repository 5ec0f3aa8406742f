package voterlab.measurements;

import java.util.List;

/**
 * Something that is measured in each run at each sample time, and averaged in mean.arrow. It gives whole numbers of some unit, so
 * that they add up exactly in any order. Its sums are stored under its name, so the name and the unit must never change.
 */
public interface Measurement {
    /** The unit for a real number between -16 and 16. */
    long FINE = 1L << 59;

    String name();

    Need need();

    /** What 1 is held as, on a graph of so many nodes. Unless that is {@link #FINE}, each value must fit an int. */
    long unit(int nodes);

    /** Puts the values of one of its {@link #columns} into {@code values}, for so many runs from {@code first} on. */
    void measure(Observation[] runs, int first, int count, int column, long[] values);

    default List<String> columns(Scope scope) {
        return List.of(name());
    }

    /** Whether each column gets a standard error. */
    default boolean hasError() {
        return true;
    }

    /** How far a mean is from the nearest value at which runs pile up, as ρ does at 0 once most of them have ended. */
    default double distanceFromBound(double mean, Scope scope) {
        return Math.min(mean, 1 - mean);
    }

    /** Whether the mean leaves out the runs that have ended. */
    default boolean isOfSurvivors() {
        return false;
    }
}
