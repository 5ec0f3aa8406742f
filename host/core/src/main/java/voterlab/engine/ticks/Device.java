package voterlab.engine.ticks;

/** Where the kernels of one batch run. It may keep its own copy of the {@link Buffers}. */
public interface Device {
    /** About how many memory reads a thread may make in the next launch, before the host wants control back. */
    long workPerThread();

    /** The host's copy. */
    Buffers buffers();

    /** Runs the kernel on the lanes in use, with the host's job array. */
    void launch(int kernel);

    /** Tells the device that the last launch stopped because of {@link #workPerThread}. */
    default void budgetWasSpent() {}

    /** Gives the device the host's copy. */
    default void send(Buffers.Part which) {}

    /** Brings the host's copy up to date. */
    default void fetch(Buffers.Part which) {}
}
