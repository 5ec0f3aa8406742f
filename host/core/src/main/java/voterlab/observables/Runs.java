package voterlab.observables;

import java.util.function.Supplier;
import voterlab.measurements.Observation;

/** Consecutive runs, to which an engine reports as {@link Batch} describes. The methods number them from 0. */
public interface Runs {
    int firstRun();

    int runs();

    /** Records some of a block's runs, which go on, from its item {@code first} on. It returns the first item that is left. */
    int sample(RunBlock block, int first);

    void extinction(int run, int opinion, double time);

    void finish(int run, Observation last, double consensusTime, int winner, Supplier<short[]> opinions);

    void report(double runsDone, double time);

    Checkpoint checkpoint();

    void carry(StateCodec codec);
}
