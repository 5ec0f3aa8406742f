package voterlab.progress;

/** Hears what a simulation has to say while it runs. Both methods are called on the thread that started it. */
public interface Monitor {
    /** Ignores everything. */
    Monitor SILENT = new Monitor() {};

    /** Something that the user should know, such as the engine chosen or a warning. */
    default void note(String message) {}

    /** Called several times a second with the share of the work that is done, from 0 to 1. */
    default void progress(double share) {}
}
