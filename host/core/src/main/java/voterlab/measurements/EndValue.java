package voterlab.measurements;

import java.util.List;
import java.util.Locale;

/** A number that some experiments keep of each run's end, as a column of runs.arrow. */
public enum EndValue {
    PASSAGE_TIME,

    /** 1 if it has one, and otherwise 0. */
    PASSED,
    COMPONENTS,

    /** As a share of the nodes. */
    LARGEST_COMPONENT,

    /** 1 if the run has ended, and 1% or more of what was its largest component holds another opinion than the commonest there. Otherwise 0. */
    FRAGMENTED;

    public static final List<EndValue> OF_UNTIL = List.of(PASSAGE_TIME, PASSED);
    public static final List<EndValue> OF_REWIRING = List.of(COMPONENTS, LARGEST_COMPONENT, FRAGMENTED);

    public String column() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean isWhole() {
        return this != PASSAGE_TIME && this != LARGEST_COMPONENT;
    }

    public double of(Observation last) {
        return switch (this) {
            case PASSAGE_TIME -> last.passageTime;
            case PASSED -> Double.isNaN(last.passageTime) ? 0 : 1;
            case COMPONENTS -> last.components;
            case LARGEST_COMPONENT -> (double) last.largestComponent / last.nodes;
            case FRAGMENTED -> last.hasEnded && last.activeLinks == 0 && last.dissent >= 0.01 ? 1 : 0;
        };
    }
}
