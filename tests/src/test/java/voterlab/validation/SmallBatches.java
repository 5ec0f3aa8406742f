package voterlab.validation;

import voterlab.engine.Engine;
import voterlab.engine.Runner;
import voterlab.graph.network.Graph;
import voterlab.model.Experiment;
import voterlab.observables.Batch;

/** An engine whose batches have at most so many runs, where its granule allows. */
record SmallBatches(Engine engine, int most) implements Engine {
    @Override
    public String name() {
        return engine.name();
    }

    @Override
    public int threads() {
        return engine.threads();
    }

    @Override
    public Runner prepare(Experiment experiment, Graph graph) {
        Runner runner = engine.prepare(experiment, graph);
        return new Runner() {
            @Override
            public int granule() {
                return runner.granule();
            }

            @Override
            public int batchRuns(int runsPerThread) {
                return Math.min(most, runner.batchRuns(runsPerThread));
            }

            @Override
            public int threadsPerBatch() {
                return runner.threadsPerBatch();
            }

            @Override
            public double bytesPerRun() {
                return runner.bytesPerRun();
            }

            @Override
            public String method() {
                return runner.method();
            }

            @Override
            public void run(Batch batch) {
                runner.run(batch);
            }
        };
    }
}
