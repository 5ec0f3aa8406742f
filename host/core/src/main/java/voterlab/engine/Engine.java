package voterlab.engine;

import voterlab.graph.Graph;
import voterlab.model.Experiment;

/** A way to carry out runs. */
public interface Engine {
    String name();

    /** How many batches it works on at once. */
    int threads();

    Runner prepare(Experiment experiment, Graph graph);
}
