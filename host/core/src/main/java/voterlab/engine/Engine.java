package voterlab.engine;

import voterlab.graph.network.Graph;
import voterlab.input.Numbers;
import voterlab.model.Experiment;

/** A way to carry out runs. */
public interface Engine {
    String name();

    /** How many batches it works on at once. */
    int threads();

    /** Where it runs when it works on so many batches at once, for the user. */
    default String place(int threads) {
        return Numbers.count(threads, "thread");
    }

    Runner prepare(Experiment experiment, Graph graph);
}
