package voterlab.python;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import voterlab.fit.Fit;
import voterlab.progress.ConsoleMonitor;
import voterlab.progress.Monitor;

/**
 * A fit that is under way. Only Python can put values into a user's keywords, so where the fit needs an experiment, it stops and asks. With
 * the answer it starts again, and finds all that it has simulated so far.
 */
final class FitRequests {
    private final Map<Map<String, Double>, JsonNode> answers = new HashMap<>();
    private final ConsoleMonitor progress = ConsoleMonitor.onStandardError(UnaryOperator.identity());
    private final Fit fit;
    private Map<String, Double> wanted = Map.of();

    private FitRequests(Request request, Monitor monitor) {
        Function<Map<String, Double>, JsonNode> models = values -> {
            wanted = values;
            return Optional.ofNullable(answers.get(values)).orElseThrow(Unanswered::new);
        };
        fit = new Fit(request.graph(), request.json(), request.get("experiment"), models, monitor);
    }

    private static final class Unanswered extends RuntimeException {}

    static Object begin(Request request, Monitor monitor) {
        return request.handles().hold(new FitRequests(request, monitor));
    }

    /** The values that it wants next, or else the two tables. */
    static Object proceed(Request request) {
        FitRequests held = request.handles().get(request.get("fit"), FitRequests.class);
        held.answers.put(held.wanted, request.get("experiment"));
        try {
            Fit.Found found = held.fit.result(held.progress);
            held.progress.close();
            String facts = found.facts().setAll(request.only("asked")).toString();
            return Map.of(
                    "tables",
                    Stream.of(found.estimates(), found.statistics())
                            .map(table -> request.handles().describe(table, facts))
                            .toList());
        } catch (Unanswered _) {
            return Map.of("wanted", held.wanted);
        }
    }
}
