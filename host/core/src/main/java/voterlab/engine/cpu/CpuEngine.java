package voterlab.engine.cpu;

import voterlab.engine.Engine;
import voterlab.engine.Runner;
import voterlab.engine.families.Family;
import voterlab.graph.network.Graph;
import voterlab.model.Experiment;

/** The kernels on JVM threads, one batch to a thread. */
public record CpuEngine(int threads) implements Engine {
    @Override
    public String name() {
        return "cpu";
    }

    @Override
    public Runner prepare(Experiment experiment, Graph graph) {
        return new CpuRunner(Family.program(experiment, graph), threads);
    }
}
