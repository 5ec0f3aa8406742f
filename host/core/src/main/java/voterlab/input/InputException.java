package voterlab.input;

import java.util.regex.Pattern;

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

    /** Spells the parameters in a message as command-line options, such as --t-max. Not part of the stable API. */
    public static String withOptions(String message) {
        return Pattern.compile("`([a-z_]+)`")
                .matcher(message)
                .replaceAll(name -> "--" + name.group(1).replace('_', '-'));
    }

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
