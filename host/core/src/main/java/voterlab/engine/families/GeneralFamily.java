package voterlab.engine.families;

import java.util.Set;
import java.util.stream.Stream;
import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.Program;
import voterlab.graph.network.Graph;
import voterlab.kernels.General;
import voterlab.kernels.Job;
import voterlab.kernels.Kernel;
import voterlab.kernels.Ledger;
import voterlab.kernels.Streams;
import voterlab.model.Experiment;
import voterlab.model.Feature;
import voterlab.model.RunStart;
import voterlab.model.Update;

/** Noise and zealots on a network, by {@link General}, which goes through every opinion. */
record GeneralFamily(Update update) implements Family {
    @Override
    public boolean suits(Experiment experiment) {
        return experiment.update() == update && !experiment.graph().isComplete();
    }

    @Override
    public Set<Feature> features(int opinions) {
        return Feature.RULES_NOISE_AND_ZEALOTS;
    }

    @Override
    public Program program(Experiment experiment, Graph graph, double lambda) {
        return new Kernels(experiment, graph, lambda);
    }

    @Override
    public Stream<Experiment.Builder> examples() {
        return Examples.general(Examples.NETWORK, update);
    }

    @Override
    public double threadsPerRun(Experiment experiment) {
        return update == Update.SYNC ? (double) experiment.graph().nodes() / Job.BLOCK : 1;
    }

    private static final class Kernels extends Program {

        Kernels(Experiment experiment, Graph graph, double lambda) {
            super(experiment, graph, lambda);
            if (experiment.update() == Update.SYNC) {
                sweepNodes();
            }
            job[Job.MASK] = job[Job.STATE_SIZE];
            job[Job.STATE_SIZE] += graph.nodes();
            rule = chances();
        }

        @Override
        public String method() {
            return (sweepsNodes() ? "synchronous ticks" : "exact continuous time") + ", counting the neighbours";
        }

        @Override
        public double tickCost() {
            return (sweepsNodes() ? graph.nodes() : 1) * (4 + graph.info().meanDegree() + experiment.opinions());
        }

        /** The host places the starts, which may have zealots in them. */
        @Override
        protected void place(Lanes lanes) {
            lanes.device.fetchAll();
            int[] state = lanes.device.buffers().state;
            int width = lanes.job[Job.WIDTH];
            for (int slot = 0; slot < lanes.slots(); slot++) {
                RunStart placed = RunStart.of(
                        experiment, experiment.key().stream(Streams.HOST_START, lanes.get(slot, Ledger.RUN)));
                int at = Job.stateOf(lanes.job, slot);
                int mask = Job.maskOf(lanes.job, slot);
                for (int node = 0; node < graph.nodes(); node++) {
                    state[at + node * width] = placed.opinions()[node];
                    state[mask + node * width] = placed.zealots()[node] ? 1 : 0;
                }
                lanes.pulse.run();
            }
            lanes.device.sendAll();
        }

        @Override
        protected void tick(Lanes lanes) {
            lanes.device.launch(sweepsNodes() ? Kernel.GENERAL_SYNC : Kernel.GENERAL_ASYNC);
        }
    }
}
