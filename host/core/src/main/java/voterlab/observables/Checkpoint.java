package voterlab.observables;

import java.util.function.Consumer;
import java.util.function.Predicate;

/** Where an engine saves a batch that is under way, and finds it again. */
public interface Checkpoint {
    /** Saves nothing. */
    Checkpoint NONE = new Checkpoint() {};

    /** Cheap enough to ask after every launch. */
    default boolean isDue() {
        return false;
    }

    default void save(Consumer<StateCodec> state) {}

    /** Whether there was a saved state, and the reader could use it. One that cannot must change nothing. */
    default boolean restore(Predicate<StateCodec> state) {
        return false;
    }
}
