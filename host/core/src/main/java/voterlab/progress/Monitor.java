package voterlab.progress;

import java.util.Set;

/** Hears what a simulation has to say while it runs. Both methods are called on the thread that started it. */
public interface Monitor {
    /** Ignores everything. */
    Monitor SILENT = new Monitor() {};

    /** Starts a note that says where voterlab had to guess what was meant. Not part of the stable API. */
    String WARNING = "warning: ";

    /** Passes on only the notes that are not in {@code shown} yet. Not part of the stable API. */
    static Monitor withoutRepeats(Monitor monitor, Set<String> shown) {
        return new Monitor() {
            @Override
            public void note(String message) {
                if (shown.add(message)) {
                    monitor.note(message);
                }
            }

            @Override
            public void standing(String text) {
                monitor.standing(text);
            }

            @Override
            public void progress(double share) {
                monitor.progress(share);
            }

            @Override
            public void progress(String stage, double share) {
                monitor.progress(stage, share);
            }
        };
    }

    /** Something that the user should know, such as the engine chosen or a warning. */
    default void note(String message) {}

    /** Called several times a second with the share of the work that is done, from 0 to 1. */
    default void progress(double share) {}

    /** Says where the runs stand, for the next {@link #progress}. Not part of the stable API. */
    default void standing(String text) {}

    /** The same as {@link #progress(double)} for a stage before the runs, as often as its caller likes. Not part of the stable API. */
    default void progress(String stage, double share) {}
}
