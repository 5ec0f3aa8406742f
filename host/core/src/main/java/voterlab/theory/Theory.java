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
    private static final String MODEL =
            " rule noise zealots strength transitions activity types shows rewire rewire_to";

    private static final Map<String, Topic> TOPICS = new TreeMap<>(Map.ofEntries(
            topic("plateau", "graph degrees q opinions method" + MODEL, NetworkAnswers::plateau),
            topic("fragmentation", "graph degrees q opinions rule rewire_to method", NetworkAnswers::fragmentation),
            topic("pair-constants", "graph degrees", NetworkAnswers::pairConstants),
            topic("consensus-time", "graph q opinions init update dt method" + MODEL, TimeAnswers::consensusTime),
            topic("wins", "graph q opinions init update dt method" + MODEL, TimeAnswers::wins),
            topic("extinction-time", "graph q opinions init update dt" + MODEL, TimeAnswers::extinctionTime),
            topic("exponent", "q opinions method", TimeAnswers::exponent),
            topic(
                    "dynamics",
                    "graph degrees q opinions init update dt times method" + MODEL,
                    DynamicsAnswers::dynamics),
            topic("stationary", "graph q opinions init update dt" + MODEL, StationaryAnswers::stationary),
            topic(
                    "fixed-points",
                    "graph degrees q opinions method rule noise zealots strength transitions",
                    StationaryAnswers::fixedPoints),
            topic("critical-noise", "graph degrees q opinions method rule zealots", StationaryAnswers::criticalNoise),
            topic("flow", "q shares strength noise transitions", CompleteAnswers::flow),
            topic("potential", "graph q points", CompleteAnswers::potential),
            topic("quasi-stationary", "graph q", CompleteAnswers::quasiStationary)));

    private Theory() {}

    private static Map.Entry<String, Topic> topic(String name, String parameters, Function<Question, Object> answer) {
        return Map.entry(name, new Topic(parameters, answer));
    }

    private static Topic topic(String name) {
        Topic topic = TOPICS.get(name);
        if (topic == null) {
            throw new InputException(
                    "The theory has no '" + name + "'. It has " + String.join(", ", TOPICS.keySet()) + ".");
        }
        return topic;
    }

    /** In alphabetical order. */
    public static List<String> topics() {
        return List.copyOf(TOPICS.keySet());
    }

    /** The names of the parameters that apply to a topic. */
    public static List<String> parameters(String topic) {
        return List.of(topic(topic).parameters.split(" ", -1));
    }

    /** Whether the parameter applies to any topic. */
    public static boolean takes(String parameter) {
        return TOPICS.keySet().stream().anyMatch(topic -> parameters(topic).contains(parameter));
    }

    /** A {@link Frame} for a curve, or else a map of named values, among which there may be one. */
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
