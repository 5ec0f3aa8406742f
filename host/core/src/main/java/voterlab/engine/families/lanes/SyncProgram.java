package voterlab.engine.families.lanes;

import java.util.stream.Stream;
import voterlab.engine.ticks.Examples;
import voterlab.engine.ticks.Family;
import voterlab.engine.ticks.Shape;
import voterlab.graph.network.Graph;
import voterlab.kernels.Job;
import voterlab.kernels.lanes.Lane;
import voterlab.kernels.lanes.SyncNetwork;
import voterlab.kernels.launch.Kernel;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.process.Feature;

/** {@code sync} on a network with a lane for each run, by {@link SyncNetwork}: for very many opinions, or few runs on each graph. */
public final class SyncProgram extends LaneProgram {
    public static final Family FAMILY = new Family(
            Update.SYNC,
            experiment -> !experiment.graph().isComplete(),
            Feature.OF_KERNELS,
            SyncProgram::new,
            SyncProgram::examples,
            1,
            nodes -> nodes);

    /** Up to here the neighbours are counted even at q = 1. That decides what a seed gives. */
    private static final int FEW_OPINIONS = 4;

    private SyncProgram(Experiment experiment, Graph graph, double lambda) {
        super(experiment, graph, lambda);
        sweepNodes();
        // The placement uses up the first stream.
        job[Job.STREAMS] = 2;
        job[Lane.METHOD] = Lane.MIX;
        if (!model.usesOnly(Feature.with(Feature.RULES, Feature.DIRECTED))) {
            tryEveryOpinion();
        } else if (model.isPlain() && experiment.q() == 1 && experiment.opinions() > FEW_OPINIONS) {
            method = "copying one neighbour";
            job[Lane.METHOD] = Lane.COPY;
        }
        rule = chances();
        addMemory(graph.nodes());
    }

    @Override
    public int tickKernel(int[] job) {
        return Kernel.SYNC_NETWORK;
    }

    @Override
    protected int scratchWorkers(Shape shape) {
        return Math.max(shape.workers(), shape.tickWorkers());
    }

    private static Stream<Experiment.Builder> examples(Examples examples) {
        return Examples.all(
                Stream.concat(examples.plain(3, 11), examples.general()).map(example -> example.runsPerGraph(3)),
                examples.onManyGraphs(3),
                examples.inTime(),
                examples.hidden().filter(example -> !example.build().model().usesOnly(Feature.FORMULA)),
                Stream.of(examples.weighted(0.7, 9).zealots("counts:3,1")),
                Stream.of(examples.bilinguals(1).runsPerGraph(3)));
    }
}
