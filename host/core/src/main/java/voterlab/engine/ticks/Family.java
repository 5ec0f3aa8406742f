package voterlab.engine.ticks;

import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import voterlab.graph.network.Graph;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.process.Feature;

/**
 * Kernels that together carry out some kind of experiment. The choice of family decides a run's random numbers, so it
 * follows from the experiment alone.
 *
 * @param condition whether it is for this kind of graph, ensemble and measurement
 * @param features those of the model that it supports
 * @param candidates small experiments, of which those that it suits take every branch of its kernels
 * @param speed very roughly, how many times faster than one counting update its update of a node is on a CPU
 * @param threadsPerRun the most threads of a GPU that it can keep busy for each run, by the number of nodes
 */
public record Family(
        Update update,
        Predicate<Experiment> condition,
        Set<Feature> features,
        Factory factory,
        Function<Examples, Stream<Experiment.Builder>> candidates,
        double speed,
        IntToDoubleFunction threadsPerRun) {

    /** Makes its program. {@code lambda} is Λ, which sets the rate of {@code async} ticks. */
    public interface Factory {
        Program program(Experiment experiment, Graph graph, double lambda);
    }

    public boolean suits(Experiment experiment) {
        return experiment.update() == update && condition.test(experiment);
    }

    /** The experiments that any device is checked on. */
    public Stream<Experiment.Builder> examples() {
        return candidates.apply(new Examples(Examples.NETWORK, update)).filter(example -> suits(example.build()));
    }
}
