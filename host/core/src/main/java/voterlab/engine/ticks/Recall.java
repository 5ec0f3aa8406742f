package voterlab.engine.ticks;

import java.util.function.ObjIntConsumer;
import voterlab.measurements.Observation;

/** The host's side of {@link Job#MEMORY}, for one layout of it. */
public interface Recall {
    /** Takes the states that have just been placed for the first ones. */
    void begin(Lanes lanes);

    /** Adds a run's persistent and overlapping nodes to an observation. It serves the slots of one census. */
    ObjIntConsumer<Observation> counter(Lanes lanes);
}
