package voterlab.input;

/** Refuses work that cannot fit, before it starts. */
public final class Memory {
    private Memory() {}

    public static long heap() {
        return Runtime.getRuntime().maxMemory();
    }

    public static void require(double bytes, String what) {
        if (bytes > 0.8 * heap()) {
            throw new InputException(what + " needs about " + Numbers.show(bytes / 1e9, 3)
                    + " GB of memory, and Java can spare " + Numbers.show(0.8 * heap() / 1e9, 3)
                    + " GB. Ask for less, or raise the limit with VOTERLAB_JAVA_OPTS=-Xmx"
                    + (long) Math.ceil(1.3 * bytes / 1e9) + "g.");
        }
    }
}
