package voterlab.engine;

import voterlab.observables.Batch;

/** An engine made ready for one experiment on one graph. Several threads may use it at once. */
public interface Runner {
    /** A batch must start at a multiple of this many runs, counted from the first run on its graph. */
    default int granule() {
        return 1;
    }

    /** The best size for a batch, when the experiment has so many runs for each thread. */
    int batchRuns(int runsPerThread);

    /** How many threads work on one batch. */
    default int threadsPerBatch() {
        return 1;
    }

    /** The memory on the heap that each run of a batch takes while it is under way. */
    double bytesPerRun();

    /** The method, in a few words for the user. */
    String method();

    void run(Batch batch);
}
