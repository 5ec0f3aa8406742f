package voterlab.theory;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.process.Feature;
import voterlab.process.InitialDistribution;
import voterlab.process.Model;
import voterlab.process.rates.MultiOpinionRule;
import voterlab.theory.exact.MasterEquation;
import voterlab.theory.pair.Degrees;
import voterlab.theory.pair.PairApproximation;

/**
 * What is asked of the theory. Each prediction takes the parts that it needs, and says so if one is missing.
 *
 * @param given an experiment on the graph, or on a very large complete one where there is none
 * @param timed whether the experiment's sample times were asked for
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Question(
        @Nullable GraphSpec graph,
        @Nullable Degrees distribution,
        @Nullable Experiment given,
        boolean timed,
        @Nullable String method,
        double @Nullable [] shares,
        int points) {
    /** The paper's model alone. */
    static final Set<Feature> PLAIN = Set.of();

    static <T> T needed(@Nullable T value, String name) {
        return Optional.ofNullable(value).orElseThrow(() -> new InputException("This prediction needs " + name + "."));
    }

    /** One of the choices. The first is the default. */
    String method(String... choices) {
        String chosen = method != null ? method : choices[0];
        InputException.unless(
                List.of(choices).contains(chosen),
                "`method` must be one of " + String.join(", ", choices) + ", not '" + chosen + "'.");
        return chosen;
    }

    private String subject() {
        return method != null ? "The `method` " + method : "This prediction";
    }

    /** Refuses a method outside its range. */
    void require(boolean holds, String range) {
        InputException.unless(holds, subject() + " is only for " + range + ".");
    }

    int nodes() {
        return needed(graph, "`graph`").nodes();
    }

    /** Whether the question is about the complete graph, which it is if it names neither a graph nor degrees. */
    boolean isComplete() {
        return distribution == null && (graph == null || graph.isComplete());
    }

    public Degrees degrees() {
        require(
                graph == null || !(graph.isDirected() || graph.isWeighted()),
                "graphs that are not `directed` and have no `weights`");
        return distribution != null ? distribution : Degrees.of(needed(graph, "`graph` or `degrees`"));
    }

    /** The experiment, unless its model has a feature that the prediction does not cover. */
    Experiment experiment(Set<Feature> covered) {
        Experiment experiment = needed(given, "`q`");
        experiment.model().requireOnly(covered, subject());
        return experiment;
    }

    /** Refuses a rule that goes by the counts, unless the complete graph gives those. */
    void requireMeanField(Experiment experiment) {
        Model model = experiment.model();
        require(isComplete() || !model.needsWholeCounts(), "the complete graph under this `rule`");
        require(
                graph != null || !model.rates().anyRule(rule -> rule instanceof MultiOpinionRule && rule.revives()),
                "a given `graph` under potts, which goes by the counts");
    }

    /** That of an experiment with {@link PairApproximation#FEATURES}. */
    PairApproximation pairs(Experiment experiment) {
        return new PairApproximation(degrees(), experiment.model());
    }

    /** The same for the exact methods, which need the graph itself. */
    Experiment exactExperiment() {
        needed(graph, "`graph`");
        return experiment(MasterEquation.FEATURES);
    }

    /** The same for the approximations, which are all of continuous time. */
    Experiment asyncExperiment(Set<Feature> covered) {
        Experiment experiment = experiment(covered);
        require(experiment.update() == Update.ASYNC, "async updates");
        return experiment;
    }

    /** The initial shares of a random arrangement. */
    double[] shares(Experiment experiment) {
        require(
                isComplete() || !(experiment.start() instanceof InitialDistribution.Given),
                "an `init` that does not name each node");
        return experiment.shares();
    }

    double[] times(Experiment experiment) {
        return needed(timed ? experiment.times() : null, "`times`");
    }
}
