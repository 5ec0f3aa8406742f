package voterlab.fit;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import voterlab.model.Experiment;
import voterlab.observables.Batch;
import voterlab.process.InitialDistribution;
import voterlab.process.Model;
import voterlab.random.Key;

/** Observed waves, and the statistics by which simulated ones are compared with them. A wave is an {@code S}. */
interface Observations<S> {
    /**
     * One number that is taken from the waves. Those of one name form a curve over x.
     *
     * @param stabiliser makes its scatter nearly normal, and nearly the same for all parameters; null if it is only drawn
     * @param leastVariance after that, for a count that may be 0 in every run
     */
    record Statistic(
            String name, String axis, double x, @Nullable DoubleUnaryOperator stabiliser, double leastVariance) {
        Statistic(String name, DoubleUnaryOperator stabiliser) {
            this(name, "", Double.NaN, stabiliser, 0);
        }
    }

    /** In the data's unit, from 0. */
    double[] times();

    List<S> waves();

    int opinions();

    /** In a few words. */
    String text();

    /** Whether it needs the opinion of each node, and not just the counts. */
    boolean followsNodes();

    /** Whether a wave tells the opinion of every node, as far as it matters on this graph. */
    boolean isWhole(Experiment experiment);

    /** By run, a start from its wave. What the wave leaves open is drawn from the run's stream. */
    InitialDistribution.Each starts(Model model, IntUnaryOperator wave, Key key);

    /** What the data would have at a wave, of a run at one of its sample times. */
    S observe(Model model, Batch batch, int run, int sample, int wave, UniformRandomProvider random);

    /** {@code inSteps} is whether each simulated wave follows an observed one. Those that are only drawn come last. */
    List<Statistic> statistics(boolean inSteps);

    /** Their values, where each wave of {@code after} follows that of {@code before} in the same place. */
    double[] measure(List<S> before, List<S> after, boolean inSteps);

    /** The first own state that shows an opinion. */
    static int stateOf(Model model, int opinion) {
        return model.states().own(model.states().showing(opinion)[0]);
    }
}
