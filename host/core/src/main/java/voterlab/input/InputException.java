package voterlab.input;

/**
 * A mistake of the user's: the message names the cause and the remedy, and needs no stack trace. It puts parameters in
 * backticks, as in {@code `t_max`}, so that each front end can spell them its own way.
 */
public class InputException extends IllegalArgumentException {
    /** Throws one unless the condition holds. Not part of the stable API. */
    public static void unless(boolean condition, String message) {
        if (!condition) {
            throw new InputException(message);
        }
    }

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
