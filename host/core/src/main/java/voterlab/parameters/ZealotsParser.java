package voterlab.parameters;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Labels;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.process.Zealots;

/** Reads and writes the parameter {@code zealots}. */
final class ZealotsParser {
    private ZealotsParser() {}

    /** From counts:10,10, fractions:0.1,0.1, a list of counts, opinions by label,  or null for none. */
    static Zealots of(JsonNode given, GraphSpec graph) {
        if (given.isObject()) {
            Map<String, Integer> opinions = new LinkedHashMap<>();
            given.forEachEntry(
                    (label, opinion) -> opinions.put(label, Json.integer(opinion, "Each opinion of `zealots`")));
            return named(opinions, graph);
        }
        if (!given.isTextual()) {
            String kind = "a count for each opinion, or opinions by node";
            Json.expect(given.isArray() || given.isNull(), given, "`zealots`", kind);
            IntStream counts = given.valueStream().mapToInt(count -> Json.integer(count, "Each count of `zealots`"));
            return Zealots.counted(counts.toArray(), graph.nodes());
        }
        String list = given.asText().substring(given.asText().indexOf(':') + 1);
        int[] counts = given.asText().startsWith("fractions:")
                ? Arrays.stream(Numbers.reals(list, "Each fraction of `zealots`"))
                        .mapToInt(share -> (int) Math.floor(share * graph.nodes() + 0.5))
                        .toArray()
                : Numbers.integers(list, "Each count of `zealots`");
        return Zealots.counted(counts, graph.nodes());
    }

    private static Zealots named(Map<String, Integer> opinions, GraphSpec graph) {
        for (int opinion : opinions.values()) {
            InputException.unless(
                    opinion >= 0 && opinion <= Short.MAX_VALUE,
                    "`zealots` has the opinion " + opinion + ", but opinions are numbered from 0 to M - 1.");
        }
        return Zealots.named(ByLabel.inOrder(opinions, graph, "`zealots`").stream()
                .mapToInt(opinion -> opinion.orElse(-1))
                .toArray());
    }

    /** Text, or their opinions by label. */
    static Object stored(Zealots zealots, GraphSpec graph) {
        if (!zealots.areNamed()) {
            return Shares.spelled(zealots.counts());
        }
        Labels labels = graph.labels();
        Map<String, Integer> opinions = new LinkedHashMap<>();
        IntStream.range(0, graph.nodes())
                .filter(node -> zealots.at(node) >= 0)
                .forEach(node -> opinions.put(labels.of(node), zealots.at(node)));
        return opinions;
    }
}
