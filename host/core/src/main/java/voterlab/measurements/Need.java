package voterlab.measurements;

/** What an engine must have counted in a run for a {@link Measurement}. */
public enum Need {
    COUNTS,
    /** The active links, and all links. */
    LINKS,
    /** The links between each pair of opinions. */
    PAIRS,
    /** The nodes in each hidden state. */
    STATES,
    /** Those of each type and opinion. */
    TYPES;

    /** There are M(M - 1)/2 pairs, too many for a table beyond this. */
    private static final int MAX_OPINIONS_WITH_PAIRS = 16;

    /** How many pairs are counted among so many opinions: all, or none. */
    public static int pairs(int opinions) {
        return opinions <= MAX_OPINIONS_WITH_PAIRS ? opinions * (opinions - 1) / 2 : 0;
    }

    boolean isMet(Scope scope) {
        return switch (this) {
            case COUNTS, LINKS -> true;
            case PAIRS -> pairs(scope.opinions()) > 0;
            case STATES -> scope.states() > 0;
            case TYPES -> scope.types() > 0;
        };
    }
}
