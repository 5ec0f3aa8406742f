package voterlab.measurements;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * What there is to measure in an experiment.
 *
 * @param states the hidden ones, or 0
 * @param types of the nodes, or 0
 */
public record Scope(int opinions, int states, int types) {
    /** From an experiment's JSON. */
    public static Scope of(JsonNode experiment) {
        return new Scope(
                experiment.path("opinions").asInt(),
                experiment.has("shows") ? experiment.path("shows").asText().split("/", -1).length : 0,
                experiment.path("type_names").size());
    }
}
