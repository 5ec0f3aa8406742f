package voterlab.bench;

import java.util.List;

/** A simulator to be timed. */
interface Simulator {
    /** The seconds that some runs took, without building the graph, and ρ at each sample time. */
    record Timing(double seconds, int runs, List<Double> rho, List<Double> rhoSd) {
        double secondsPerRun() {
            return seconds / runs;
        }
    }

    String name();

    default boolean can(Work work) {
        return true;
    }

    /** It is at its best with a multiple of this many runs. */
    default int granule(Work work) {
        return 1;
    }

    Timing run(Work work, int runs, int seed);
}
