package voterlab.crosscheck;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import voterlab.engine.Engine;
import voterlab.engine.Runner;
import voterlab.engine.gpu.DeviceException;
import voterlab.graph.network.Graph;
import voterlab.model.Experiment;
import voterlab.observables.Batch;
import voterlab.observables.Checkpoint;
import voterlab.observables.Difference;

/** Runs each batch on a device and again on the CPU, and throws {@link DeviceException} where they differ. */
record ComparingEngine(Engine device, Engine cpu) implements Engine {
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
        BiConsumer<List<Graph>, List<Batch>> compare = (graphs, batches) -> {
            first.together().accept(graphs, batches);
            for (int i = 0; i < batches.size(); i++) {
                Batch batch = batches.get(i);
                Batch expected = new Batch(experiment, graphs.get(i), batch.firstRun(), batch.runs())
                        .inCampaign(batch.ignored(), Checkpoint.NONE);
                (i == 0 ? second : cpu.prepare(experiment, graphs.get(i))).run(expected);
                Difference.first(experiment, expected, batch).ifPresent(difference -> {
                    throw new DeviceException(difference);
                });
            }
        };
        Consumer<Batch> alone = batch -> compare.accept(List.of(graph), List.of(batch));
        return new Runner(first.granule(), first.batchRuns(), 1, bytes, first.method(), alone, first.graphs(), compare);
    }
}
