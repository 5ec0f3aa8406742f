package voterlab.model;

import java.util.Locale;
import voterlab.input.InputException;

/** The update scheme. */
public enum Update {
    /** The continuous-time chain, exactly. */
    ASYNC,
    /** All nodes at once, in ticks of length dt. */
    SYNC;

    public static Update parse(String word) {
        InputException.unless(word.matches("a?sync"), "`update` must be async or sync, not '" + word + "'.");
        return valueOf(word.toUpperCase(Locale.ROOT));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
