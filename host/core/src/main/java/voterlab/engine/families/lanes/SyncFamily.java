package voterlab.engine.families.lanes;

import java.util.Set;
import java.util.stream.Stream;
import voterlab.engine.ticks.Examples;
import voterlab.engine.ticks.Family;
import voterlab.engine.ticks.Program;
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
public record SyncFamily() implements Family {
    /** Up to here the neighbours are counted even at q = 1. That decides what a seed gives. */
    private static final int FEW_OPINIONS = 4;

    @Override
    public boolean suits(Experiment experiment) {
        return experiment.update() == Update.SYNC && !experiment.graph().isComplete();
    }

    @Override
    public Set<Feature> features() {
        return Feature.OF_KERNELS;
    }

    @Override
    public Program program(Experiment experiment, Graph graph, double lambda) {
        return new Kernels(experiment, graph, lambda);
    }

    @Override
    public Stream<Experiment.Builder> examples() {
        Stream<Experiment.Builder> fewRuns = Stream.concat(
                        Examples.plain(Examples.NETWORK, Update.SYNC, 3, 11),
                        Examples.general(Examples.NETWORK, Update.SYNC))
                .map(example -> example.runsPerGraph(3));
        return Stream.concat(
                Stream.concat(
                        Stream.of(
                                        fewRuns,
                                        Examples.onManyGraphs(Update.SYNC, 3),
                                        Examples.inTime(Examples.NETWORK, Update.SYNC))
                                .flatMap(examples -> examples),
                        Examples.hidden(Examples.NETWORK, Update.SYNC)
                                .filter(example -> !example.build().model().usesOnly(Feature.FORMULA))),
                Stream.of(
                        Examples.weighted(Update.SYNC, 0.7, 9).zealots("counts:3,1"),
                        Examples.bilinguals(Examples.NETWORK, Update.SYNC, 1).runsPerGraph(3)));
    }

    @Override
    public boolean remembers() {
        return true;
    }

    @Override
    public double threadsPerRun(Experiment experiment) {
        return experiment.graph().nodes();
    }

    private static boolean hasMask(Experiment experiment) {
        return !experiment.model().usesOnly(Feature.with(Feature.RULES, Feature.DIRECTED));
    }

    private static final class Kernels extends LaneProgram {

        Kernels(Experiment experiment, Graph graph, double lambda) {
            super(experiment, graph, lambda);
            sweepNodes();
            // The placement uses up the first stream.
            job[Job.STREAMS] = 2;
            job[Lane.WAY] = Lane.MIX;
            if (hasMask(experiment)) {
                tryEveryOpinion();
            } else if (experiment.model().isPlain() && experiment.q() == 1 && experiment.opinions() > FEW_OPINIONS) {
                method = "copying one neighbour";
                job[Lane.WAY] = Lane.COPY;
            }
            rule = chances();
            addMemory(graph.nodes(), new LaneRecall());
        }

        @Override
        public int tickKernel(int[] job) {
            return Kernel.SYNC_NETWORK;
        }

        @Override
        protected int scratchWorkers(Shape shape) {
            return Math.max(shape.workers(), shape.tickWorkers());
        }
    }
}
