package voterlab.measurements;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import voterlab.input.InputException;
import voterlab.input.TextFile;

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
    TYPES,
    /** The variables of a user's model. */
    VARIABLES,
    /** The nodes that have never changed their opinion. This and the next two are counted on request. */
    PERSISTENCE,
    /** Those that hold their first. */
    OVERLAP,
    /** The connected sets of nodes that agree. */
    DOMAINS;

    public static final List<Need> ON_REQUEST = List.of(PERSISTENCE, OVERLAP, DOMAINS);

    /** There are M(M - 1)/2 pairs, too many for a table beyond this. */
    private static final int MAX_OPINIONS_WITH_PAIRS = 16;

    /** How many pairs are counted among so many opinions: all, or none. */
    public static int pairs(int opinions) {
        return opinions <= MAX_OPINIONS_WITH_PAIRS ? opinions * (opinions - 1) / 2 : 0;
    }

    /** As {@code measure} has it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Set<Need> asked(List<String> words) {
        return words.stream()
                .map(word -> ON_REQUEST.stream()
                        .filter(need -> need.word().equals(word.strip()))
                        .findAny()
                        .orElseThrow(
                                () -> new InputException("`measure` takes any of persistence, overlap and domains, not "
                                        + TextFile.quote(word) + ".")))
                .collect(Collectors.toUnmodifiableSet());
    }

    boolean isMet(Scope scope) {
        return switch (this) {
            case COUNTS, LINKS -> true;
            case PAIRS -> pairs(scope.opinions()) > 0;
            case STATES -> scope.states() > 0;
            case VARIABLES -> !scope.variables().isEmpty();
            case TYPES -> scope.types() > 0;
            case PERSISTENCE, OVERLAP, DOMAINS -> scope.asked().contains(this);
        };
    }
}
