package voterlab.engine;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import voterlab.graph.network.Graph;
import voterlab.observables.Batch;

/**
 * An engine made ready for one experiment on one graph. Several threads may use it at once.
 *
 * @param granule a batch must start at a multiple of this many runs, counted from the first run on its graph
 * @param batchRuns the best size for a batch, from the runs that the experiment has for each thread
 * @param bytesPerRun the memory on the heap that each run of a batch takes while it is under way
 * @param method in a few words for the user
 * @param graphs on how many graphs it likes to have runs at once
 * @param together makes the runs of batches that follow each other, each on the graph in the same place. The first graph is the one that it is ready for.
 */
public record Runner(
        int granule,
        IntUnaryOperator batchRuns,
        int threadsPerBatch,
        double bytesPerRun,
        String method,
        Consumer<Batch> work,
        int graphs,
        BiConsumer<List<Graph>, List<Batch>> together) {
    /** For one graph at a time. */
    public Runner(
            int granule,
            IntUnaryOperator batchRuns,
            int threadsPerBatch,
            double bytesPerRun,
            String method,
            Consumer<Batch> work) {
        this(granule, batchRuns, threadsPerBatch, bytesPerRun, method, work, 1, (_, batches) -> batches.forEach(work));
    }

    public void run(Batch batch) {
        work.accept(batch);
    }
}
