package voterlab.engine.families;

import java.util.Set;
import java.util.stream.Stream;
import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.Program;
import voterlab.graph.network.Graph;
import voterlab.kernels.Job;
import voterlab.kernels.Kernel;
import voterlab.model.Experiment;
import voterlab.model.Feature;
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
            job[Job.NOISY] = experiment.model().endings().allAbsorb() ? 0 : 1;
            rule = moves(true);
            method = job[Job.SAMPLES] > 0 ? "sampling and counting the neighbours" : method;
        }

        @Override
        protected double legShare() {
            return job[Job.NOISY] == 1 && experiment.model().endings().anyAbsorbs() ? LEG_SHARE : super.legShare();
        }

        @Override
        protected void tick(Lanes lanes) {
            lanes.device.launch(Kernel.WIDE_NETWORK);
        }
    }
}
