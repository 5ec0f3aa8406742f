package voterlab.progress;

import java.util.concurrent.CancellationException;

/** Lets Ctrl-C end a long computation. */
public final class Interrupts {
    private Interrupts() {}

    /** Throws {@link CancellationException} if this thread has been interrupted. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
    }
}
