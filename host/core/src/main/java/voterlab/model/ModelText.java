package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import voterlab.input.Numbers;
import voterlab.input.TextFile;
import voterlab.parameters.ModelParameters;
import voterlab.parameters.Parameter;
import voterlab.process.Mechanism;

/** Names a model for people. */
public final class ModelText {
    private static final int LONGEST = 40;

    private ModelText() {}

    /** As in "q = 2, noise = 0.1". */
    public static String of(ExperimentInfo experiment) {
        Stream<Stream<String>> parts = Stream.of(
                part(experiment, ModelParameters.Q, q -> "q = " + Numbers.show(q.asDouble())),
                part(
                        experiment,
                        ModelParameters.RULE,
                        rule -> rule.isTextual() ? "rule " + rule.asText() : "a custom rule"),
                part(experiment, ModelParameters.NOISE, noise -> "noise = " + shown(noise)),
                part(experiment, ModelParameters.STRENGTH, strength -> "strength = " + shown(strength)),
                part(experiment, ModelParameters.TRANSITIONS, rows -> Numbers.count(rows.size(), "transition")),
                part(experiment, Parameters.TYPE_NAMES, names -> Numbers.count(names.size(), "type")),
                part(
                        experiment,
                        ModelParameters.SHOWS,
                        shows -> "shows " + TextFile.shortened(shows.asText(), LONGEST)),
                part(
                        experiment,
                        ModelParameters.ACTIVITY,
                        activity -> "activity " + (activity.isTextual() ? activity.asText() : "by node")),
                experiment.mechanisms().stream().map(Mechanism::text),
                Stream.of("directed").filter(experiment::hasGraphOption),
                Stream.of("weighted").filter(_ -> experiment.hasGraphOption("weights")),
                part(
                        experiment,
                        ModelParameters.ZEALOTS,
                        zealots -> zealots.isTextual()
                                ? "zealots " + zealots.asText()
                                : Numbers.count(zealots.size(), "named zealot")));
        return parts.flatMap(part -> part).filter(text -> !text.isEmpty()).collect(Collectors.joining(", "));
    }

    private static Stream<String> part(
            ExperimentInfo experiment, Parameter<?, ?> parameter, Function<JsonNode, String> text) {
        return Stream.of(parameter)
                .filter(experiment::has)
                .map(experiment::value)
                .map(text);
    }

    /** The initial state, in a few words. */
    public static String start(ExperimentInfo experiment) {
        JsonNode init = experiment.value(Parameters.INIT);
        return init.isTextual() && init.asText().length() <= LONGEST
                ? init.asText().replaceFirst("^start-.*", "of each run's own")
                : "given";
    }

    /** What the user called the opinions, if that was not their numbers. */
    public static Optional<String> numbering(ExperimentInfo experiment) {
        return Optional.of(experiment.opinionNames())
                .filter(names -> !names.isEmpty())
                .map(OpinionNumbering::text);
    }

    private static String shown(JsonNode rates) {
        return TextFile.shortened(
                Stream.of(rates.asText().split("/", -1))
                        .map(rate -> Numbers.show(Double.parseDouble(rate)))
                        .collect(Collectors.joining("/")),
                LONGEST);
    }
}
