package voterlab.engine;

import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import voterlab.observables.Batch;

/**
 * An engine made ready for one experiment on one graph. Several threads may use it at once.
 *
 * @param granule a batch must start at a multiple of this many runs, counted from the first run on its graph
 * @param batchRuns the best size for a batch, from the runs that the experiment has for each thread
 * @param bytesPerRun the memory on the heap that each run of a batch takes while it is under way
 * @param method in a few words for the user
 */
public record Runner(
        int granule,
        IntUnaryOperator batchRuns,
        int threadsPerBatch,
        double bytesPerRun,
        String method,
        Consumer<Batch> work) {
    public void run(Batch batch) {
        work.accept(batch);
    }
}
