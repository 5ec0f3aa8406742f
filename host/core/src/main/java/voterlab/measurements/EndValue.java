package voterlab.measurements;

import java.util.function.ToDoubleFunction;

/** A number that a mechanism keeps of each run's end, as a column of runs.arrow. NaN stands for null. */
public record EndValue(String column, Kind kind, ToDoubleFunction<Observation> value) {
    /** What sort of number it is. */
    public enum Kind {
        COUNT,
        /** 1 or 0, so that its mean is a share of the runs. */
        OUTCOME,
        REAL,
        /** The time of an event, which a censored run may yet have. */
        TIME
    }

    /** One that the engine puts into {@link Observation#endValues}. */
    public static EndValue recorded(String column, Kind kind) {
        return new EndValue(column, kind, last -> last.endValues.getOrDefault(column, Double.NaN));
    }

    public boolean isWhole() {
        return kind == Kind.COUNT || kind == Kind.OUTCOME;
    }
}
