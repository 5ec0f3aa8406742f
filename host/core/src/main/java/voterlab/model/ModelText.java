package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import voterlab.input.Numbers;
import voterlab.input.TextFile;
import voterlab.parameters.ModelParameters;
import voterlab.parameters.Parameter;

/** Names a model for people. */
public final class ModelText {
    private static final int LONGEST = 40;

    private ModelText() {}

    /** As in "q = 2, noise = 0.1". */
    public static String of(ExperimentInfo experiment) {
        List<String> parts = new ArrayList<>();
        BiConsumer<Parameter<?, ?>, Function<JsonNode, String>> add = (parameter, text) ->
                parts.add(experiment.has(parameter) ? text.apply(experiment.value(parameter)) : "");
        add.accept(ModelParameters.Q, q -> "q = " + Numbers.show(q.asDouble()));
        add.accept(ModelParameters.RULE, rule -> rule.isTextual() ? "rule " + rule.asText() : "a custom rule");
        add.accept(ModelParameters.NOISE, noise -> "noise = " + shown(noise));
        add.accept(ModelParameters.STRENGTH, strength -> "strength = " + shown(strength));
        add.accept(ModelParameters.TRANSITIONS, rows -> Numbers.count(rows.size(), "transition"));
        add.accept(Parameters.TYPE_NAMES, names -> Numbers.count(names.size(), "type"));
        add.accept(ModelParameters.SHOWS, shows -> "shows " + TextFile.shortened(shows.asText(), LONGEST));
        add.accept(ModelParameters.ACTIVITY, own -> "activity " + (own.isTextual() ? own.asText() : "by node"));
        experiment.mechanisms().forEach(mechanism -> parts.add(mechanism.text()));
        parts.add(experiment.hasGraphOption("directed") ? "directed" : "");
        parts.add(experiment.hasGraphOption("weights") ? "weighted" : "");
        add.accept(
                ModelParameters.ZEALOTS,
                own -> own.isTextual() ? "zealots " + own.asText() : Numbers.count(own.size(), "named zealot"));
        return parts.stream().filter(text -> !text.isEmpty()).collect(Collectors.joining(", "));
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
        List<String> names = experiment.opinionNames();
        return names.isEmpty() ? Optional.empty() : Optional.of(OpinionNumbering.text(names));
    }

    private static String shown(JsonNode rates) {
        Stream<String> each = Stream.of(rates.asText().split("/", -1));
        return TextFile.shortened(Numbers.slashed(each.map(rate -> Numbers.show(Double.parseDouble(rate)))), LONGEST);
    }
}
