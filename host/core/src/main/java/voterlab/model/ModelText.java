package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import voterlab.input.Numbers;

/** Names a model for people. */
public final class ModelText {
    private ModelText() {}

    /** From an experiment's JSON, as in "q = 2, noise = 0.1". */
    public static String of(JsonNode experiment) {
        List<String> parts = new ArrayList<>();
        JsonNode rule = experiment.path("rule");
        JsonNode zealots = experiment.path("zealots");
        if (experiment.hasNonNull("q")) {
            parts.add("q = " + Numbers.show(experiment.path("q").asDouble()));
        }
        if (experiment.hasNonNull("rule")) {
            parts.add(rule.isTextual() ? "rule " + rule.asText() : "a custom rule");
        }
        if (experiment.hasNonNull("noise")) {
            parts.add("noise = " + Numbers.show(experiment.path("noise").asDouble()));
        }
        if (experiment.hasNonNull("zealots")) {
            parts.add(
                    zealots.isTextual()
                            ? "zealots " + zealots.asText()
                            : Numbers.count(zealots.size(), "named zealot"));
        }
        return String.join(", ", parts);
    }
}
