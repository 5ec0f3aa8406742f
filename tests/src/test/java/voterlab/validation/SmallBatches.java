package voterlab.validation;

import voterlab.engine.Engine;
import voterlab.engine.Runner;
import voterlab.graph.network.Graph;
import voterlab.model.Experiment;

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
        return new Runner(
                runner.granule(),
                runs -> Math.min(most, runner.batchRuns().applyAsInt(runs)),
                runner.threadsPerBatch(),
                runner.bytesPerRun(),
                runner.method(),
                runner.work(),
                runner.graphs(),
                runner.together());
    }
}
