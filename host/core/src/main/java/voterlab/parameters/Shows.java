package voterlab.parameters;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.input.TextFile;

/** The parameter {@code shows}: for each of a node's own states, the opinion that others see. */
final class Shows {
    private Shows() {}

    /** From text such as 0/1/0/1, or a list. */
    static List<Integer> parse(JsonNode given, String what) {
        String each = "Each opinion of " + what;
        Json.expect(given.isArray() || given.isTextual(), given, what, "an opinion for each state, as in 0/1/0/1");
        Stream<Integer> entries = given.isArray()
                ? given.valueStream().map(opinion -> Json.integer(opinion, each))
                : Stream.of(given.asText().split("/", -1)).map(text -> Numbers.integer(text, each));
        List<Integer> shows = entries.toList();
        Set<Integer> shown = Set.copyOf(shows);
        InputException.unless(
                shown.size() >= 2 && IntStream.range(0, shown.size()).allMatch(shown::contains),
                what + " must have each opinion from 0 to M - 1, and at least two, unlike "
                        + TextFile.shortened(text(shows), 60) + ".");
        return shows;
    }

    static String text(List<Integer> shows) {
        return shows.stream().map(String::valueOf).collect(Collectors.joining("/"));
    }
}
