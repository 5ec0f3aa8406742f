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
        List<Integer> shows = given.isArray()
                ? given.valueStream()
                        .map(opinion -> Json.integer(opinion, each))
                        .toList()
                : Stream.of(Json.expect(given.isTextual(), given, what, "an opinion for each state, as in 0/1/0/1")
                                .asText()
                                .split("/", -1))
                        .map(text -> Numbers.integer(text, each))
                        .toList();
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

    /** The number of states, on which the other parameters must agree. {@code least} is what the start and the zealots need. */
    static int states(
            List<Integer> shows,
            Settings given,
            boolean startListsOpinions,
            TransitionSettings.Given changes,
            int least) {
        int opinions = Set.copyOf(shows).size();
        InputException.unless(
                given.get(ModelParameters.OPINIONS, opinions) == opinions,
                "`opinions` counts those that are shown, and `shows` has " + opinions + ". Leave `opinions` out.");
        int needed = startListsOpinions
                ? least
                : changes.table().isEmpty() ? Math.max(least, shows.size()) : changes.impliedOpinions(least);
        InputException.unless(
                needed == shows.size() && (changes.table().isEmpty() || changes.impliedOpinions(least) == needed),
                "`shows` has " + shows.size()
                        + " entries, and needs one for each state. `init`, `zealots` and `transitions` have "
                        + (changes.table().isEmpty() ? needed : changes.impliedOpinions(least)) + " states.");
        return needed;
    }
}
