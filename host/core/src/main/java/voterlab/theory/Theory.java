package voterlab.theory;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import voterlab.input.InputException;
import voterlab.observables.Frame;

/** The one door to the predictions: a topic, and a {@link Question}. */
public final class Theory {
    private record Topic(String parameters, Function<Question, Object> answer) {}

    /** Those of the topics for which some method covers more than the paper's model. */
    private static final String MODEL = " rule noise zealots";

    private static final Map<String, Topic> TOPICS = new TreeMap<>(Map.of(
            "plateau", new Topic("graph degrees q opinions method" + MODEL, NetworkAnswers::plateau),
            "pair-constants", new Topic("graph degrees", NetworkAnswers::pairConstants),
            "consensus-time", new Topic("graph q opinions init update dt method" + MODEL, TimeAnswers::consensusTime),
            "extinction-time", new Topic("graph q opinions init update dt" + MODEL, TimeAnswers::extinctionTime),
            "exponent", new Topic("q opinions method", TimeAnswers::exponent),
            "dynamics",
                    new Topic(
                            "graph degrees q opinions init update dt times method" + MODEL, DynamicsAnswers::dynamics),
            "fixed-points", new Topic("q opinions", CompleteAnswers::fixedPoints),
            "flow", new Topic("q shares", CompleteAnswers::flow),
            "potential", new Topic("graph q points", CompleteAnswers::potential),
            "quasi-stationary", new Topic("graph q", CompleteAnswers::quasiStationary)));

    private Theory() {}

    private static Topic topic(String name) {
        Topic topic = TOPICS.get(name);
        if (topic == null) {
            throw new InputException(
                    "The theory has no '" + name + "'. It has " + String.join(", ", TOPICS.keySet()) + ".");
        }
        return topic;
    }

    /** The names of the parameters that apply to a topic. */
    public static List<String> parameters(String topic) {
        return List.of(topic(topic).parameters.split(" ", -1));
    }

    /** Whether the parameter applies to any topic. */
    public static boolean takes(String parameter) {
        return TOPICS.keySet().stream().anyMatch(topic -> parameters(topic).contains(parameter));
    }

    /** A {@link Frame} for a curve, or else a map of named values. */
    public static Object answer(String topic, Question question) {
        return topic(topic).answer.apply(question);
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
