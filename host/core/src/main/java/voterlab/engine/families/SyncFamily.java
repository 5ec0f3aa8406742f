package voterlab.engine.families;

import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Vectors;
import voterlab.graph.network.Graph;
import voterlab.kernels.Job;
import voterlab.kernels.Kernel;
import voterlab.kernels.Picks;
import voterlab.kernels.SyncNetwork;
import voterlab.kernels.vector.SyncVectors;
import voterlab.model.Experiment;
import voterlab.model.Feature;
import voterlab.model.Update;
import voterlab.observables.Batch;

/** {@code sync} on a network with a lane for each run, by {@link SyncNetwork}. */
record SyncFamily() implements Family {
    /** Up to here counting is vectorised, and beats copying. It decides the numbers, so it is not the vectors' own limit. */
    private static final int FEW_OPINIONS = 4;
    /** Fewer runs leave a vector too empty to gain. */
    private static final int MIN_RUNS = 4;

    @Override
    public boolean suits(Experiment experiment) {
        return experiment.update() == Update.SYNC && !experiment.graph().isComplete();
    }

    @Override
    public Set<Feature> features() {
        return Feature.RULES_NOISE_AND_ZEALOTS;
    }

    @Override
    public Program program(Experiment experiment, Graph graph, double lambda) {
        return new Kernels(experiment, graph, lambda);
    }

    @Override
    public Stream<Experiment.Builder> examples() {
        // Two opinions come here only when each graph has few runs.
        return Stream.concat(
                        Examples.plain(Examples.NETWORK, Update.SYNC, 3, 11),
                        Examples.general(Examples.NETWORK, Update.SYNC))
                .map(example -> example.runsPerGraph(7));
    }

    @Override
    public double threadsPerRun(Experiment experiment) {
        return (double) experiment.graph().nodes() / Job.BLOCK;
    }

    private static final class Kernels extends Program {

        Kernels(Experiment experiment, Graph graph, double lambda) {
            super(experiment, graph, lambda);
            sweepNodes();
            if (!experiment.model().usesOnly(Feature.RULES)) {
                addMask();
            } else if (experiment.model().isPlain() && experiment.q() == 1 && experiment.opinions() > FEW_OPINIONS) {
                method = "copying one neighbour";
                job[Job.COPIES] = Picks.COPY_STEPS;
            }
            rule = chances();
        }

        @Override
        protected void tick(Lanes lanes) {
            lanes.device.launch(Kernel.SYNC_NETWORK);
        }

        @Override
        public Vectors vectors(int bits) {
            int width = bits / Integer.SIZE;
            if (!tileFits(width)
                    || experiment.opinions() > SyncVectors.OPINIONS
                    || job[Job.COPIES] + job[Job.MASK] > 0
                    || Batch.mostRuns(experiment) < MIN_RUNS) {
                return Vectors.NONE;
            }
            return new Vectors(width, Vectors.BATCHES, (in, worker, _) -> {
                SyncVectors tiles = new SyncVectors(in);
                return Map.of(
                        Kernel.SYNC_NETWORK, () -> tiles.tick(worker), Kernel.CENSUS_TALLY, () -> tiles.tally(worker));
            });
        }
    }
}
