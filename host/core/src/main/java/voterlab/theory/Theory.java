package voterlab.theory;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import voterlab.input.InputException;
import voterlab.observables.Frame;

/** The entry point to the predictions: a topic, and a {@link Question}. */
public final class Theory {
    private record Topic(String parameters, Function<Question, Object> answer) {}

    /** Those of the topics for which some method covers more than the paper's model. */
    private static final String MODEL =
            " rule noise zealots strength transitions activity types shows rewire rewire_to";

    private static final Map<String, Topic> TOPICS = new TreeMap<>();

    static {
        add("plateau", "graph degrees q opinions method" + MODEL, NetworkAnswers::plateau);
        add("fragmentation", "graph degrees q opinions rule rewire_to method", NetworkAnswers::fragmentation);
        add("pair-constants", "graph degrees", NetworkAnswers::pairConstants);
        add("consensus-time", "graph q opinions init update dt method" + MODEL, TimeAnswers::consensusTime);
        add("wins", "graph q opinions init update dt method" + MODEL, TimeAnswers::wins);
        add("extinction-time", "graph q opinions init update dt" + MODEL, TimeAnswers::extinctionTime);
        add("exponent", "q opinions method", TimeAnswers::exponent);
        add("dynamics", "graph degrees q opinions init update dt times method" + MODEL, DynamicsAnswers::dynamics);
        add("stationary", "graph q opinions init update dt" + MODEL, StationaryAnswers::stationary);
        add(
                "fixed-points",
                "graph degrees q opinions method rule noise zealots strength transitions",
                StationaryAnswers::fixedPoints);
        add("critical-noise", "graph degrees q opinions method rule zealots", StationaryAnswers::criticalNoise);
        add("flow", "q shares strength noise transitions", CompleteAnswers::flow);
        add("potential", "graph q points", CompleteAnswers::potential);
        add("quasi-stationary", "graph q", CompleteAnswers::quasiStationary);
    }

    private Theory() {}

    private static void add(String name, String parameters, Function<Question, Object> answer) {
        TOPICS.put(name, new Topic(parameters, answer));
    }

    private static Topic topic(String name) {
        String missing = "The theory has no '" + name + "'. It has " + String.join(", ", TOPICS.keySet()) + ".";
        return Optional.ofNullable(TOPICS.get(name)).orElseThrow(() -> new InputException(missing));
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

    /** The parameters that a topic's experiment has without being given them. */
    public static Map<String, Object> implied(String topic) {
        return topic.equals("fragmentation") ? Map.of("rewire", 0) : Map.of();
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
