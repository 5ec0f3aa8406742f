package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.OptionalInt;
import voterlab.kernels.Grouped;

/**
 * Which runs depend on each other: so many in a row share a graph, or else a group. Different clusters are independent.
 *
 * @param areGroups whether they are the groups of grouped runs on one graph
 */
public record Clusters(int size, boolean areGroups) {
    public static final int GROUP = Grouped.RUNS;

    /** Fewer groups than this show their scatter too poorly to be trusted alone. */
    public static final int ENOUGH_GROUPS = 8;

    static Clusters of(OptionalInt runsPerGraph, boolean grouped) {
        return new Clusters(runsPerGraph.orElse(grouped ? GROUP : 1), grouped && runsPerGraph.isEmpty());
    }

    /** From an experiment's JSON. */
    public static Clusters of(JsonNode experiment) {
        JsonNode perGraph = experiment.path(Parameter.RUNS_PER_GRAPH.name);
        return of(perGraph.isNumber() ? OptionalInt.of(perGraph.asInt()) : OptionalInt.empty(), isGrouped(experiment));
    }

    /** {@link Experiment#isGrouped} from an experiment's JSON. */
    public static boolean isGrouped(JsonNode experiment) {
        return experiment.path(Parameter.GROUPED.name).asBoolean()
                && Update.parse(experiment.path(Parameter.UPDATE.name).asText()) == Update.ASYNC
                && (experiment.has("graph_sha256")
                        || !experiment.path("graph").asText().startsWith("complete:"));
    }

    public long count(long runs) {
        return Math.ceilDiv(runs, size);
    }

    public boolean areRough(long runs) {
        return areGroups && count(runs) < ENOUGH_GROUPS;
    }

    /** The error to give for so many runs, from the scatter between the clusters and that between all runs. */
    public double error(long runs, double clustered, double plain) {
        return areRough(runs) && !(clustered > plain) ? plain : clustered;
    }
}
