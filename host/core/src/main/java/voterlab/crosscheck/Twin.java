package voterlab.crosscheck;

import voterlab.engine.Engine;
import voterlab.engine.Runner;
import voterlab.engine.gpu.DeviceException;
import voterlab.graph.network.Graph;
import voterlab.model.Experiment;
import voterlab.observables.Batch;
import voterlab.observables.Difference;

/** Runs each batch on a device and again on the CPU, and throws {@link DeviceException} where they differ. */
record Twin(Engine device, Engine cpu) implements Engine {
    @Override
    public String name() {
        return device.name();
    }

    @Override
    public int threads() {
        return 1;
    }

    @Override
    public Runner prepare(Experiment experiment, Graph graph) {
        Runner first = device.prepare(experiment, graph);
        Runner second = cpu.prepare(experiment, graph);
        double bytes = first.bytesPerRun() + second.bytesPerRun() + Batch.bytesPerRun(experiment);
        return new Runner(first.granule(), first.batchRuns(), 1, bytes, first.method(), batch -> {
            Batch expected = new Batch(experiment, graph, batch.firstRun(), batch.runs());
            second.run(expected);
            first.run(batch);
            Difference.first(experiment, expected, batch).ifPresent(difference -> {
                throw new DeviceException(difference);
            });
        });
    }
}
