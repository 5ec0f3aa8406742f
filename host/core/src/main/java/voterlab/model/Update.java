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
        return switch (word) {
            case "async" -> ASYNC;
            case "sync" -> SYNC;
            default -> throw new InputException("`update` must be async or sync, not '" + word + "'.");
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
