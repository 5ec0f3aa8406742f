package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.OptionalInt;
import voterlab.kernels.bits.Planes;

/**
 * Which runs depend on each other: so many in a row share a graph, or else a group. Different clusters are independent.
 *
 */
public record Clusters(int size, Kind kind) {
    /** What makes a cluster. */
    public enum Kind {
        RUN,
        GROUP,
        GRAPH
    }

    public static final int GROUP = Planes.RUNS;

    static Clusters of(OptionalInt runsPerGraph, boolean grouped) {
        return runsPerGraph.isPresent()
                ? new Clusters(runsPerGraph.getAsInt(), Kind.GRAPH)
                : grouped ? new Clusters(GROUP, Kind.GROUP) : new Clusters(1, Kind.RUN);
    }

    /** From an experiment's JSON. */
    public static Clusters of(JsonNode experiment) {
        JsonNode perGraph = experiment.path(Parameter.RUNS_PER_GRAPH.name);
        return of(perGraph.isNumber() ? OptionalInt.of(perGraph.asInt()) : OptionalInt.empty(), isGrouped(experiment));
    }

    /** {@link Experiment#isGrouped} from an experiment's JSON. */
    public static boolean isGrouped(JsonNode experiment) {
        return experiment.path(Parameter.GROUPED.name).asBoolean()
                && !experiment.has(Parameter.UNGROUPED.name)
                && (experiment.has(Parameter.SYNC_GROUPS.name)
                        || Update.parse(experiment.path(Parameter.UPDATE.name).asText()) == Update.ASYNC)
                && (experiment.has("graph_sha256")
                        || !experiment.path("graph").asText().startsWith("complete:"));
    }

    /** Whether they are the groups of grouped runs on one graph. */
    public boolean areGroups() {
        return kind == Kind.GROUP;
    }

    public long count(long runs) {
        return Math.ceilDiv(runs, size);
    }
}
