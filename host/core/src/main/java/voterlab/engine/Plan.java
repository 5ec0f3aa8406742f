package voterlab.engine;

import voterlab.input.Memory;
import voterlab.model.Experiment;
import voterlab.observables.Batch;

/**
 * How to cut an experiment's runs into batches.
 *
 * @param threads how many batches to work on at once
 * @param window how many batches fit in the memory, up to a few for each thread
 */
public record Plan(int threads, int batchRuns, int window) {
    private static final int BATCHES_PER_THREAD = 4;

    /** For so many of its runs. It gives up speed for memory where it must: first smaller batches, then fewer waiting, then fewer threads. */
    public static Plan of(Experiment experiment, int runs, Engine engine, PreparedGraph graph) {
        Runner runner = graph.runner();
        int granule = runner.granule();
        int most = engine.threads() / runner.threadsPerBatch();
        int threads = Math.min(most, Math.ceilDiv(runs, Math.min(granule, Batch.mostRuns(experiment))));
        int batchRuns = runner.batchRuns().applyAsInt(Math.ceilDiv(runs, threads));
        double edges =
                experiment.runsPerGraph().isPresent() ? (double) graph.built().edges() : 0;
        double fixed = Batch.fixedBytes(experiment) + 32 * edges;
        double perRun = Batch.bytesPerRun(experiment) + runner.bytesPerRun();
        Memory.require(fixed + perRun * Math.min(granule, runs), "The smallest batch of this experiment");
        double room = Memory.heap() / 2.0;
        batchRuns = (int) Math.min(batchRuns, (room / threads - fixed) / perRun);
        batchRuns = Math.max(granule, batchRuns - batchRuns % granule);
        int window = Math.clamp((long) (room / (fixed + perRun * batchRuns)), 1, BATCHES_PER_THREAD * most);
        return new Plan(Math.min(threads, window), batchRuns, window);
    }

    /** Refuses an experiment whose sums alone do not fit. */
    public static void requireRoom(Experiment experiment) {
        Memory.require(3 * Batch.fixedBytes(experiment), "Averaging at so many `times` over so many `opinions`");
    }
}
