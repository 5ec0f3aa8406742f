package voterlab.events;

import voterlab.input.InputException;

/** A user's event has failed in a run. The runs before it are sound. */
public final class RunFault extends InputException {
    public final int run;

    public RunFault(String message, int run, Throwable cause) {
        super(message, cause);
        this.run = run;
    }
}
