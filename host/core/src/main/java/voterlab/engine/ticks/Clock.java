package voterlab.engine.ticks;

import voterlab.observables.StateCodec;

/** Turns time into ticks and back for the runs of a batch, one leg at a time. */
interface Clock {
    /** Starts a leg that goes towards the given time, and says whether it gets there. */
    boolean startLeg(double until);

    /** The later legs have so many {@code async} ticks in a unit of time. */
    default void follow(double tickRate) {}

    /** When this leg ends. */
    double legEnd();

    /** The run's number of ticks in this leg. Ask once per run and leg. */
    int ticks(int run);

    /** The times of some of the run's {@code ticks} in this leg, given by their numbers from 1 in rising order. */
    double[] timesOf(int run, int ticks, int[] numbers);

    /** Its state in the middle of a leg. */
    void carry(StateCodec codec);
}
