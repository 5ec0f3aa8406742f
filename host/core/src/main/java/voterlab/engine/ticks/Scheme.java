package voterlab.engine.ticks;

import voterlab.graph.CompleteGraph;
import voterlab.graph.Graph;
import voterlab.kernels.Sliced;
import voterlab.model.Experiment;
import voterlab.model.Update;

/** The families of kernels. The choice decides a run's random numbers, so it follows from the experiment alone. */
public enum Scheme {
    ASYNC_NETWORK,
    SYNC_NETWORK,
    SLICED,
    ASYNC_COMPLETE,
    SYNC_COMPLETE;

    /** With fewer runs on each graph, a word would be mostly empty. */
    private static final int MIN_SLICED_RUNS = 8;

    static Scheme of(Experiment experiment, Graph graph) {
        boolean async = experiment.update() == Update.ASYNC;
        if (graph instanceof CompleteGraph) {
            return async ? ASYNC_COMPLETE : SYNC_COMPLETE;
        }
        if (async) {
            return ASYNC_NETWORK;
        }
        boolean filled = experiment.runsPerGraph().orElse(MIN_SLICED_RUNS) >= MIN_SLICED_RUNS;
        return experiment.opinions() == 2 && filled ? SLICED : SYNC_NETWORK;
    }

    public int runsPerLane() {
        return this == SLICED ? Sliced.RUNS : 1;
    }

    public boolean isComplete() {
        return this == ASYNC_COMPLETE || this == SYNC_COMPLETE;
    }

    /** Whether a launch is one tick of all nodes, and not many ticks of each run. */
    public boolean sweepsNodes() {
        return this == SYNC_NETWORK || this == SLICED;
    }
}
