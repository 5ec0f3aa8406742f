package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import voterlab.input.Numbers;
import voterlab.input.TextFile;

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
            parts.add("noise = " + shown(experiment.path("noise")));
        }
        if (experiment.hasNonNull("strength")) {
            parts.add("strength = " + shown(experiment.path("strength")));
        }
        if (experiment.hasNonNull("transitions")) {
            parts.add(Numbers.count(experiment.path("transitions").size(), "transition"));
        }
        if (experiment.hasNonNull("types")) {
            parts.add(Numbers.count(experiment.path("type_names").size(), "type"));
        }
        if (experiment.hasNonNull("shows")) {
            parts.add("shows " + TextFile.shortened(experiment.path("shows").asText(), 40));
        }
        if (experiment.hasNonNull("activity")) {
            parts.add("activity "
                    + (experiment.path("activity").isTextual()
                            ? experiment.path("activity").asText()
                            : "by node"));
        }
        if (experiment.hasNonNull("rewire")) {
            parts.add("rewire = " + shown(experiment.path("rewire")) + " to "
                    + experiment.path("rewire_to").asText());
        }
        if (experiment.hasNonNull("ageing")) {
            parts.add("ageing " + TextFile.shortened(experiment.path("ageing").asText(), 40) + " by "
                    + experiment.path("age").asText());
        }
        if (experiment.hasNonNull("changes")) {
            parts.add(Numbers.count(experiment.path("changes").size(), "change") + " in time");
        }
        if (experiment.path("graph_options").has("directed")) {
            parts.add("directed");
        }
        if (experiment.path("graph_options").has("weights")) {
            parts.add("weighted");
        }
        if (experiment.hasNonNull("zealots")) {
            parts.add(
                    zealots.isTextual()
                            ? "zealots " + zealots.asText()
                            : Numbers.count(zealots.size(), "named zealot"));
        }
        return String.join(", ", parts);
    }

    /** What the user called the opinions, if that was not their numbers. */
    public static Optional<String> numbering(JsonNode experiment) {
        return experiment
                .optional("opinion_names")
                .map(names ->
                        Numbering.text(names.valueStream().map(JsonNode::asText).toList()));
    }

    private static String shown(JsonNode rates) {
        return TextFile.shortened(
                Stream.of(rates.asText().split("/", -1))
                        .map(rate -> Numbers.show(Double.parseDouble(rate)))
                        .collect(Collectors.joining("/")),
                40);
    }
}
