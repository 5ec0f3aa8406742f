package voterlab.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import voterlab.graph.GraphSpec;
import voterlab.input.Json;
import voterlab.mechanisms.Mechanisms;
import voterlab.mechanisms.ageing.Ageing;
import voterlab.mechanisms.rewiring.Rewiring;
import voterlab.mechanisms.until.Until;
import voterlab.parameters.ModelParameters;
import voterlab.parameters.Parameter;
import voterlab.parameters.Settings;

/** The methods of {@link Experiment.Builder}. The parameters have the names and the defaults of the command line's options. */
public abstract sealed class ExperimentBuilder permits Experiment.Builder {
    private final GraphSpec graph;
    private final Settings settings;

    ExperimentBuilder(GraphSpec graph, Settings settings) {
        this.graph = graph;
        this.settings = settings;
    }

    /** Sets any parameter, such as one of a mechanism that has no method here. Not part of the stable API. */
    public <T> Experiment.Builder set(Parameter<?, T> parameter, T value) {
        settings.set(parameter, value);
        return (Experiment.Builder) this;
    }

    private Experiment.Builder parse(Parameter<?, ?> parameter, Object value) {
        settings.parse(parameter, Json.tree(value));
        return (Experiment.Builder) this;
    }

    public Experiment.Builder opinions(int value) {
        return set(ModelParameters.OPINIONS, value);
    }

    public Experiment.Builder init(InitialState value) {
        return set(Parameters.INIT, value);
    }

    public Experiment.Builder update(Update value) {
        return set(Parameters.UPDATE, value);
    }

    public Experiment.Builder dt(double value) {
        return set(Parameters.DT, value);
    }

    public Experiment.Builder runs(int value) {
        return set(Parameters.RUNS, value);
    }

    public Experiment.Builder runsPerGraph(int value) {
        return set(Parameters.RUNS_PER_GRAPH, value);
    }

    /** Makes the runs on a network 64 at a time, from shared random numbers, which is many times faster. */
    public Experiment.Builder grouped(boolean value) {
        return set(Parameters.GROUPED, value);
    }

    public Experiment.Builder times(double... value) {
        return set(Parameters.TIMES, value.clone());
    }

    public Experiment.Builder times(String value) {
        return set(Parameters.TIMES, SampleTimes.parse(value));
    }

    public Experiment.Builder tMax(double value) {
        return set(Parameters.T_MAX, value);
    }

    public Experiment.Builder seed(long value) {
        return set(Parameters.SEED, value);
    }

    public Experiment.Builder trajectories(boolean value) {
        return set(Parameters.TRAJECTORIES, value);
    }

    public Experiment.Builder finalStates(boolean value) {
        return set(Parameters.FINAL_STATES, value);
    }

    /** Keeps the opinion of every node at every sample time. */
    public Experiment.Builder states(boolean value) {
        return set(Parameters.STATES, value);
    }

    /** power, no-repetition or normalised; or threshold:0.5, plurality or potts:1, which need no q. */
    public Experiment.Builder rule(String value) {
        return parse(ModelParameters.RULE, value);
    }

    public Experiment.Builder noise(double value) {
        return parse(ModelParameters.NOISE, value);
    }

    /** A number for each opinion that is taken up, as in 0.01/0.02, or the M by M matrix row by row. */
    public Experiment.Builder noise(String value) {
        return parse(ModelParameters.NOISE, value);
    }

    /** A number for each opinion that is taken up, as in 0.4/0.6, or the M by M matrix row by row. */
    public Experiment.Builder strength(String value) {
        return parse(ModelParameters.STRENGTH, value);
    }

    /** A table with the columns {@code from} and {@code to}, and any of {@code counts}, {@code strength}, {@code noise}, {@code q}, {@code rule} and {@code type}. */
    public Experiment.Builder transitions(Path file) {
        return parse(ModelParameters.TRANSITIONS, file.toString());
    }

    /** The rows of such a table. */
    public Experiment.Builder transitions(List<Map<String, Object>> rows) {
        return parse(ModelParameters.TRANSITIONS, rows);
    }

    /** degree:1, or the path of a CSV file with the columns {@code node,activity}. */
    public Experiment.Builder activity(String value) {
        return parse(ModelParameters.ACTIVITY, value);
    }

    /** Of each node, in the graph's order. */
    public Experiment.Builder activity(double... values) {
        return parse(ModelParameters.ACTIVITY, values);
    }

    /** counts:10,10, fractions:0.1,0.1, or the path of a CSV file with the columns {@code node,opinion}. */
    public Experiment.Builder zealots(String value) {
        return parse(ModelParameters.ZEALOTS, value);
    }

    /** fractions:0.3,0.7, counts:30,70, blocks, or the path of a CSV file with the columns {@code node,type}. */
    public Experiment.Builder types(String value) {
        return parse(ModelParameters.TYPES, value);
    }

    /** The opinion that each of a node's states shows. */
    public Experiment.Builder shows(int... opinions) {
        return parse(ModelParameters.SHOWS, opinions);
    }

    public Experiment.Builder rewire(double chance) {
        return set(Rewiring.CHANCE, chance);
    }

    /** same, random, friends or none. */
    public Experiment.Builder rewireTo(String value) {
        return parse(Rewiring.TARGET, value);
    }

    /** inverse:b=1,c=2, exponential:scale=10,floor=0.1, or a factor for each whole age, as in 0/0.5/1. */
    public Experiment.Builder ageing(String value) {
        return parse(Ageing.CURVE, value);
    }

    /** time or attempts. */
    public Experiment.Builder age(String value) {
        return set(Ageing.AGE, value);
    }

    /** Rows with {@code t} and any of {@code q}, {@code noise}, {@code strength}, {@code rewire} and a rule's parameters. */
    public Experiment.Builder changes(List<Map<String, Object>> rows) {
        return parse(Mechanisms.CHANGES, rows);
    }

    /** Any of persistence, overlap and domains. */
    public Experiment.Builder measure(String... names) {
        return set(Parameters.MEASURE, List.of(names));
    }

    /** As in {@code x_0>=0.9}. */
    public Experiment.Builder until(String condition) {
        return parse(Until.CONDITION, condition);
    }

    public Experiment.Builder burnIn(double value) {
        return set(Parameters.BURN_IN, value);
    }

    /** Throws {@link voterlab.input.InputException} if a parameter is wrong, or does not go with the others. */
    public Experiment build() {
        return new Experiment(graph, settings);
    }
}
