package voterlab.observables;

import java.util.function.Supplier;
import voterlab.measurements.Observation;

/** Consecutive runs, to which an engine reports as {@link Batch} describes. The methods number them from 0. */
public interface Runs {
    int firstRun();

    int runs();

    void sample(int run, Observation seen, Supplier<short[]> opinions);

    void extinction(int run, int opinion, double time);

    void finish(int run, Observation last, double consensusTime, int winner, Supplier<short[]> opinions);

    void report(double runsDone);

    Checkpoint checkpoint();

    void carry(StateCodec codec);
}
