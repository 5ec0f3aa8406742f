package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import voterlab.graph.GraphSpec;
import voterlab.measurements.Need;
import voterlab.measurements.Scope;
import voterlab.mechanisms.Mechanisms;
import voterlab.mechanisms.own.OwnModel;
import voterlab.mechanisms.until.Until;
import voterlab.parameters.ModelParameters;
import voterlab.parameters.Parameter;
import voterlab.parameters.Settings;
import voterlab.process.Mechanism;

/**
 * What a result says of its experiment, for summaries, plots and measurements. Unlike an {@link Experiment} it needs no graph, whose file
 * may be gone. It is the one place that knows how the stored JSON of any release answers these questions.
 */
public record ExperimentInfo(JsonNode json) {
    JsonNode value(Parameter<?, ?> parameter) {
        return json.path(parameter.name);
    }

    boolean has(Parameter<?, ?> parameter) {
        return json.hasNonNull(parameter.name);
    }

    /** They are read only when asked for, since the JSON of a sweep may have some of their parameters among its lists. */
    public List<Mechanism> mechanisms() {
        Settings settings = new Settings();
        Mechanisms.parameters().filter(this::has).forEach(parameter -> settings.parse(parameter, value(parameter)));
        return Mechanisms.of(settings);
    }

    public <M> Optional<M> mechanism(Class<M> type) {
        return mechanisms().stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    public boolean movesLinks() {
        return mechanisms().stream().anyMatch(Mechanism::movesLinks);
    }

    /** Whether its runs stop at a condition. */
    public boolean stopsEarly() {
        return mechanisms().stream().anyMatch(one -> one.endValues().contains(Until.PASSAGE_TIME));
    }

    /** A recipe, or the path of a file. */
    public String graph() {
        return json.path("graph").asText();
    }

    public boolean hasGraphOption(String name) {
        return json.path("graph_options").has(name);
    }

    /** Whether its graph is the complete one, on which only counts are simulated. */
    public boolean isComplete() {
        return (graph().startsWith("complete:") && !json.has("graph_sha256")) || hasGraphOption(GraphSpec.COMPLETE);
    }

    /** Whether all the runs are on one draw of a random graph, so that their errors say nothing of other draws. */
    public boolean isOnOneDraw() {
        return runsPerGraph().isEmpty() && graph().matches("\\w+:.*,seed=-?\\d+");
    }

    public boolean isLinear() {
        return value(ModelParameters.Q).asDouble() == 1 && !has(OwnModel.MODEL);
    }

    public int opinions() {
        return value(ModelParameters.OPINIONS).asInt();
    }

    /** By number what the user called each opinion, or empty if that was its number. */
    public List<String> opinionNames() {
        return words(Parameters.OPINION_NAMES);
    }

    public List<String> typeNames() {
        return words(Parameters.TYPE_NAMES);
    }

    private List<String> words(Parameter<?, ?> parameter) {
        return value(parameter).valueStream().map(JsonNode::asText).toList();
    }

    /** Whether the model may favour one of two opinions, so that the sign of m says something. */
    public boolean hasSign() {
        boolean hasRates = has(ModelParameters.STRENGTH) || has(ModelParameters.TRANSITIONS) || has(OwnModel.MODEL);
        return opinions() == 2
                && (hasRates
                        || has(ModelParameters.ZEALOTS)
                        || value(ModelParameters.NOISE).isTextual());
    }

    public Scope scope() {
        String shows = value(ModelParameters.SHOWS).asText();
        int hidden = has(ModelParameters.SHOWS) ? shows.split("/", -1).length : 0;
        return new Scope(
                opinions(),
                hidden,
                typeNames().size(),
                Need.asked(words(Parameters.MEASURE)),
                Mechanisms.variables(mechanisms()));
    }

    public Update update() {
        return Update.parse(value(Parameters.UPDATE).asText());
    }

    /** The length of a {@code sync} tick, or else NaN. */
    public double dt() {
        return value(Parameters.DT).asDouble(Double.NaN);
    }

    public int samples() {
        return value(Parameters.TIMES).size();
    }

    public double lastTime() {
        return value(Parameters.TIMES).path(samples() - 1).asDouble();
    }

    /** Infinite when every run goes on to its end. */
    public double tMax() {
        return value(Parameters.T_MAX).isNumber() ? value(Parameters.T_MAX).asDouble() : Double.POSITIVE_INFINITY;
    }

    public boolean isStationary() {
        return has(Parameters.BURN_IN);
    }

    public double burnIn() {
        return value(Parameters.BURN_IN).asDouble();
    }

    public long seed() {
        return value(Parameters.SEED).asLong();
    }

    public int runs() {
        return value(Parameters.RUNS).asInt();
    }

    public ExperimentInfo withRuns(int runs) {
        return new ExperimentInfo(((ObjectNode) json).deepCopy().put(Parameters.RUNS.name, runs));
    }

    public OptionalInt runsPerGraph() {
        JsonNode runs = value(Parameters.RUNS_PER_GRAPH);
        return runs.isNumber() ? OptionalInt.of(runs.asInt()) : OptionalInt.empty();
    }

    public boolean asksForGroups() {
        return value(Parameters.GROUPED).asBoolean();
    }

    /** Whether groups were asked for, but only the event engine could make the runs. */
    public boolean isUngrouped() {
        return has(Parameters.UNGROUPED);
    }

    public boolean isGrouped() {
        return asksForGroups()
                && !isUngrouped()
                && !isComplete()
                && (has(Parameters.SYNC_GROUPS) || update() == Update.ASYNC);
    }

    /** Whether its runs depend on each other through the runs that they go on from. */
    public boolean hasEarlierClusters() {
        return has(Parameters.EARLIER_CLUSTER);
    }

    public Clusters clusters() {
        return Clusters.of(
                runsPerGraph(), isGrouped(), value(Parameters.EARLIER_CLUSTER).asInt(1));
    }
}
