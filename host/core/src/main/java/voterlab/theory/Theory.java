package voterlab.theory;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.observables.Frame;
import voterlab.theory.pair.Degrees;

/** The one door to the predictions, for Python and the command line: a topic and its parameters in JSON. */
public final class Theory {
    private record Topic(String parameters, Function<Question, Object> answer) {}

    private static final Map<String, Topic> TOPICS = new TreeMap<>(Map.of(
            "plateau", new Topic("graph degrees q opinions method rule noise zealots", NetworkAnswers::plateau),
            "pair-constants", new Topic("graph degrees", NetworkAnswers::pairConstants),
            "consensus-time",
                    new Topic("graph q opinions init update dt method rule noise zealots", TimeAnswers::consensusTime),
            "extinction-time",
                    new Topic("graph q opinions init update dt rule noise zealots", TimeAnswers::extinctionTime),
            "exponent", new Topic("q opinions method", TimeAnswers::exponent),
            "dynamics",
                    new Topic(
                            "graph degrees q opinions init update dt times method rule noise zealots",
                            DynamicsAnswers::dynamics),
            "fixed-points", new Topic("q opinions", CompleteAnswers::fixedPoints),
            "flow", new Topic("q shares", CompleteAnswers::flow),
            "potential", new Topic("graph q points", CompleteAnswers::potential),
            "quasi-stationary", new Topic("graph q", CompleteAnswers::quasiStationary)));

    private Theory() {}

    /**
     * A {@link Frame} for a curve, or else a map of named values. A null parameter counts as absent, and
     * {@code graph} stands for the parameter of that name.
     */
    public static Object answer(String name, JsonNode parameters, @Nullable GraphSpec graph) {
        Topic topic = TOPICS.get(name);
        if (topic == null) {
            throw new InputException(
                    "The theory has no '" + name + "'. It has " + String.join(", ", TOPICS.keySet()) + ".");
        }
        List<String> known = List.of(topic.parameters.split(" ", -1));
        parameters.forEachEntry((parameter, value) -> {
            if (!value.isNull() && !known.contains(parameter)) {
                throw new InputException("`" + parameter + "` does not apply to " + name + ", which takes `"
                        + String.join("`, `", known) + "`.");
            }
        });
        if (graph != null && parameters.hasNonNull("degrees")) {
            throw new InputException("Give `graph` or `degrees`, not both.");
        }
        return topic.answer.apply(new Question(parameters, graph));
    }

    /** The degrees for which a prediction with these parameters may ask for rates. */
    public static IntStream degrees(JsonNode parameters, @Nullable GraphSpec graph) {
        IntStream drawn = graph == null
                ? IntStream.empty()
                : Degrees.of(graph.seededWith(0)).all();
        return IntStream.concat(new Question(parameters, graph).degrees().all(), drawn);
    }

    /** Names and values in turn, kept in that order. */
    static Map<String, Object> values(Object... namesAndValues) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            values.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return values;
    }
}
