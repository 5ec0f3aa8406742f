package voterlab.engine.families;

import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Vectors;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.kernels.Job;
import voterlab.kernels.Kernel;
import voterlab.kernels.Picks;
import voterlab.kernels.vector.WideVectors;
import voterlab.model.Experiment;
import voterlab.model.Feature;
import voterlab.model.Imitation;
import voterlab.model.Update;

/** Independent {@code async} runs of a wide model on a network, by {@link WideNetwork}. */
record WideFamily() implements Family {
    /** Where not every consensus lasts, only a census shows that a run has ended. */
    private static final double LEG_SHARE = 0.125;

    @Override
    public boolean suits(Experiment experiment) {
        return experiment.update() == Update.ASYNC
                && !experiment.graph().isComplete()
                && experiment.model().isWide();
    }

    @Override
    public Set<Feature> features() {
        return Feature.FORMULA;
    }

    @Override
    public Program program(Experiment experiment, Graph graph, double lambda) {
        return new Kernels(experiment, graph, lambda);
    }

    @Override
    public Stream<Experiment.Builder> examples() {
        return Stream.concat(Examples.wide(Update.ASYNC), Stream.of(Examples.weighted(Update.ASYNC, 0.7, 9)));
    }

    private static final class Kernels extends Program {
        Kernels(Experiment experiment, Graph graph, double lambda) {
            super(experiment, graph, lambda);
            if (experiment.model().uses(Feature.ZEALOTS)) {
                addMask();
            }
            if (graph.nodes() >= AsyncFamily.MIN_NODES_FOR_TURNS) {
                job[Job.TURNS] = 1;
                job[Job.STREAMS] = Picks.STREAMS;
            }
            job[Job.NOISY] = experiment.model().endings().allAbsorb() ? 0 : 1;
            rule = moves(true);
            method = experiment.model().rates().rule() instanceof Imitation.Power
                    ? "sampling and counting the neighbours"
                    : method + " of a wide model";
        }

        @Override
        protected double legShare() {
            return job[Job.NOISY] == 1 && experiment.model().endings().anyAbsorbs() ? LEG_SHARE : super.legShare();
        }

        @Override
        public Vectors vectors(int bits) {
            if (job[Job.STREAMS] != Picks.STREAMS
                    || bits > Picks.STREAMS * Long.SIZE
                    || job[Job.SAMPLE_DEPTH] > WideVectors.DEPTH) {
                return Vectors.NONE;
            }
            int degree = AsyncFamily.commonDegree(graph);
            boolean anyUnlinked = graph.info().minDegree() == 0;
            return new Vectors(
                    1,
                    Vectors.BATCHES,
                    1,
                    () -> AsyncFamily.withCensus(
                            job,
                            (Network) graph,
                            in -> Map.of(Kernel.WIDE_NETWORK, new WideVectors(in, degree, anyUnlinked)::advance)));
        }

        @Override
        protected void tick(Lanes lanes) {
            lanes.device.launch(Kernel.WIDE_NETWORK);
        }
    }
}
