package voterlab.input;

import java.util.Locale;

/** Refuses work that cannot fit, before it starts. */
public final class Memory {
    private Memory() {}

    public static long heap() {
        return Runtime.getRuntime().maxMemory();
    }

    public static void require(double bytes, String what) {
        if (bytes > 0.8 * heap()) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s needs about %.1f GB of memory, and Java may use %.1f GB. "
                            + "Ask for less, or raise the limit with VOTERLAB_JAVA_OPTS=-Xmx%dg.",
                    what,
                    bytes / 1e9,
                    heap() / 1e9,
                    (long) Math.ceil(1.3 * bytes / 1e9)));
        }
    }
}
