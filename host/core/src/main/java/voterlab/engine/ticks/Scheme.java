package voterlab.engine.ticks;

import voterlab.graph.network.CompleteGraph;
import voterlab.graph.network.Graph;
import voterlab.kernels.Sliced;
import voterlab.model.Experiment;
import voterlab.model.Update;

/** The families of kernels. The choice decides a run's random numbers, so it follows from the experiment alone. */
public enum Scheme {
    ASYNC_NETWORK,
    SYNC_NETWORK,
    SLICED,
    ASYNC_COMPLETE,
    SYNC_COMPLETE,
    GENERAL_ASYNC,
    GENERAL_SYNC,
    GENERAL_ASYNC_COMPLETE,
    GENERAL_SYNC_COMPLETE;

    /** With fewer runs on each graph, a word would be mostly empty. */
    private static final int MIN_SLICED_RUNS = 8;

    static Scheme of(Experiment experiment, Graph graph) {
        boolean async = experiment.update() == Update.ASYNC;
        boolean zealots = experiment.zealots().total() > 0;
        boolean general = zealots || experiment.rates().areNoisy();
        if (graph instanceof CompleteGraph) {
            return general
                    ? (async ? GENERAL_ASYNC_COMPLETE : GENERAL_SYNC_COMPLETE)
                    : (async ? ASYNC_COMPLETE : SYNC_COMPLETE);
        }
        // The kernels for two opinions look up the one other opinion whatever its count, and so can take noise.
        boolean two = experiment.opinions() == 2 && !zealots;
        if (async) {
            return general && !two ? GENERAL_ASYNC : ASYNC_NETWORK;
        }
        boolean filled = experiment.runsPerGraph().orElse(MIN_SLICED_RUNS) >= MIN_SLICED_RUNS;
        return two && filled ? SLICED : general ? GENERAL_SYNC : SYNC_NETWORK;
    }

    /** The kernel that takes the ticks. */
    Kernel kernel() {
        return this == SLICED ? Kernel.SLICED_TICK : Kernel.valueOf(name());
    }

    public boolean isGeneral() {
        return compareTo(GENERAL_ASYNC) >= 0;
    }

    public boolean isAsync() {
        return this == ASYNC_NETWORK
                || this == ASYNC_COMPLETE
                || this == GENERAL_ASYNC
                || this == GENERAL_ASYNC_COMPLETE;
    }

    public int runsPerLane() {
        return this == SLICED ? Sliced.RUNS : 1;
    }

    public boolean isComplete() {
        return this == ASYNC_COMPLETE
                || this == SYNC_COMPLETE
                || this == GENERAL_ASYNC_COMPLETE
                || this == GENERAL_SYNC_COMPLETE;
    }

    /** Whether a launch is one tick of all nodes, and not many ticks of each run. */
    public boolean sweepsNodes() {
        return !isAsync() && !isComplete();
    }
}
