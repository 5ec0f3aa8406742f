package voterlab.engine.ticks;

import java.util.Set;
import java.util.stream.Stream;
import voterlab.graph.network.Graph;
import voterlab.model.Experiment;
import voterlab.process.Feature;

/**
 * Kernels that together carry out some kind of experiment. The choice of family decides a run's random numbers, so it
 * follows from the experiment alone.
 */
public interface Family {

    /** Whether it is for this kind of graph, update and ensemble. */
    boolean suits(Experiment experiment);

    /** The features of the model that it supports. */
    Set<Feature> features();

    /** {@code lambda} is Λ, which sets the rate of {@code async} ticks. */
    Program program(Experiment experiment, Graph graph, double lambda);

    /** Small experiments that between them take every branch of its kernels, for any device to be checked on. */
    Stream<Experiment.Builder> examples();

    /** Very roughly, how many times faster than one counting update its update of a node is on a CPU. */
    default double speed() {
        return 1;
    }

    /** The most threads of a GPU that it can keep busy for each run. */
    default double threadsPerRun(Experiment experiment) {
        return 1;
    }

    /** Whether its kernels can keep each node's first opinion. */
    default boolean remembers() {
        return false;
    }
}
