package voterlab.input;

import java.util.regex.Pattern;

/** Spells the parameters in a message as the command line's flags. */
public final class Flags {
    private static final Pattern PARAMETER = Pattern.compile("`([a-z_]+)`");

    private Flags() {}

    public static String spell(String message) {
        return PARAMETER
                .matcher(message)
                .replaceAll(name -> "--" + name.group(1).replace('_', '-'));
    }
}
