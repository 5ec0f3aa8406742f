package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.graph.GraphSpec;
import voterlab.input.Heading;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.SimilarNames;
import voterlab.input.TextFile;
import voterlab.parameters.ByLabel;
import voterlab.parameters.ModelParameters;
import voterlab.parameters.NodeTable;
import voterlab.parameters.Settings;
import voterlab.parameters.TypesParser;
import voterlab.process.Zealots;
import voterlab.progress.Monitor;

/**
 * Gives numbers to the opinions that {@code init} and {@code zealots} list by node, the same in both. Whole numbers stay as
 * they are, unless none is 0 and nothing else sets M: then they are codes, which go by their size. False is 0 and true is 1. Of spins, +1 is 0 and -1 is 1, so that m is their mean. Words go by the alphabet.
 */
public final class OpinionNumbering {
    private static final List<String> TRUTHS = List.of("false", "true");
    private static final List<String> SPINS = List.of("1", "-1", "0");

    final InitialState init;

    /** As they were given, but with their opinions numbered. */
    final JsonNode zealots;

    /** By number what the user called each opinion, here or in the runs that these go on from. Empty if that was its number. */
    final List<String> storedNames;

    final List<String> notes = new ArrayList<>();

    /** What the start and the experiment that it comes from call for. */
    final int fewestOpinions;

    OpinionNumbering(InitialState given, Settings others, GraphSpec graph) {
        JsonNode givenZealots = others.get(ModelParameters.ZEALOTS, Json.NULL);
        Map<String, String> start = given.listed(graph, notes::add);
        boolean isFile = givenZealots.isTextual() && !givenZealots.asText().matches("(fractions|counts):.*|[-\\d,]+");
        InputException.unless(
                !isFile || NodeTable.exists(givenZealots.asText()),
                "`zealots` must be counts:10,10, fractions:0.1,0.1 or a CSV file, and there is no file '"
                        + givenZealots.asText() + "'.");
        Map<String, String> listed = isFile || TextFile.isFrame(givenZealots)
                ? NodeTable.ofOpinions(NodeTable.located(givenZealots, graph, "opinion"), "`zealots`")
                        .ofSome(graph, (_, text, _) -> spelled(text), notes::add)
                : givenZealots.isObject() ? byLabel(givenZealots, "`zealots`") : Map.of();
        Map<String, String> fixed = ByLabel.ofGraph(listed, graph, notes::add);
        List<String> ofRuns = given.runStarts().map(SavedConfigurations::codes).orElse(List.of());
        Stream<String> written =
                Stream.of(start.values(), fixed.values(), ofRuns).flatMap(Collection::stream);
        List<String> names = of(written.distinct().toList(), setsOpinions(given, others), notes::add).names;
        InputException.unless(
                names.isEmpty() || names.equals(TRUTHS) || !given.isNumbered(),
                "`init` numbers the opinions from 0, but `zealots` calls them "
                        + TextFile.quote(String.join(", ", names)) + ". Write them alike in both.");
        init = !start.isEmpty()
                ? InitialState.byLabel(numbered(start, names))
                : ofRuns.isEmpty() || names.isEmpty()
                        ? given
                        : InitialState.of(given.runStarts().orElseThrow().numbered(names));
        JsonNode earlier = given.origin.path(ModelParameters.OPINIONS.name);
        fewestOpinions = Math.max(init.impliedOpinions, earlier.asInt());
        zealots = isFile || givenZealots.isObject() ? Json.tree(numbered(fixed, names)) : givenZealots;
        storedNames = names.isEmpty() ? others.get(Parameters.OPINION_NAMES, List.of()) : names;
    }

    /** The opinions' names in the order of their numbers, or none if those are their names; and the number of each as it was written. */
    public record Numbered(List<String> names, Map<String, Integer> byText) {}

    /** {@code hasCount} is whether something else says how many opinions there are. */
    public static Numbered of(List<String> written, boolean hasCount, Consumer<String> notes) {
        Set<String> used = inOneCase(written.stream().map(OpinionNumbering::spelled), notes);
        List<String> names = areCodes(used) && !hasCount
                ? used.stream().sorted(Comparator.comparing(Integer::valueOf)).toList()
                : names(used);
        SimilarNames.doubt(names, "opinions").ifPresent(text -> notes.accept(Monitor.WARNING + text));
        if (!names.isEmpty()) {
            notes.accept("numbered the opinions so: " + text(names));
        }
        return new Numbered(
                names,
                numbered(written.stream().collect(Collectors.toMap(text -> text, OpinionNumbering::spelled)), names));
    }

    private static boolean areCodes(Set<String> used) {
        return used.size() > 1 && used.stream().allMatch(name -> name.matches("[1-9]\\d*"));
    }

    /** Whether something else says how many opinions there are, and so what their numbers mean. */
    private static boolean setsOpinions(InitialState init, Settings others) {
        JsonNode noise = others.get(ModelParameters.NOISE, Json.NULL);
        return init.listsOpinions()
                || init.isNumbered()
                || init.runStarts().filter(starts -> starts.codes().isEmpty()).isPresent()
                || !init.origin.isEmpty()
                || others.has(Parameters.STORED_EDITION)
                || noise.isArray()
                || noise.isTextual()
                || others.has(ModelParameters.OPINIONS)
                || others.has(ModelParameters.SHOWS)
                || others.has(ModelParameters.STRENGTH)
                || others.has(ModelParameters.TRANSITIONS);
    }

    /** As in "0 = left, 1 = right". */
    static String text(List<String> names) {
        Stream<String> each = IntStream.range(0, names.size()).mapToObj(number -> number + " = " + names.get(number));
        return TextFile.shortened(each.collect(Collectors.joining(", ")).replaceAll("[\\p{Cntrl}`]", "?"), 200);
    }

    static Map<String, String> byLabel(JsonNode object, String what) {
        Map<String, String> opinions = new LinkedHashMap<>();
        object.forEachEntry((label, value) -> opinions.put(label, spelled(value, what)));
        return opinions;
    }

    static String spelled(JsonNode value, String what) {
        String each = "Each opinion of " + what;
        boolean fits = value.isNumber()
                || value.isBoolean()
                || (value.isTextual() && !value.asText().isBlank());
        Json.expect(fits, value, each, "a whole number, true, false or a word");
        return value.isNumber() ? Integer.toString(Json.integer(value, each)) : spelled(value.asText());
    }

    static String spelled(String text) {
        return TypesParser.spelled(text, "the opinion");
    }

    /** Words that differ only in their case are one opinion. */
    private static Set<String> inOneCase(Stream<String> written, Consumer<String> notes) {
        TreeSet<String> used = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        written.distinct()
                .sorted()
                .filter(word -> !used.add(word))
                .forEach(word -> notes.accept(Monitor.WARNING + "took " + TextFile.quote(word) + " and "
                        + TextFile.quote(String.valueOf(used.floor(word))) + " for one opinion"));
        return used;
    }

    private static List<String> names(Set<String> used) {
        List<String> words = used.stream()
                .filter(name -> !Heading.isNumber(name))
                .sorted(String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder()))
                .toList();
        if (words.isEmpty()) {
            InputException.unless(
                    SPINS.containsAll(used) || used.stream().noneMatch(name -> name.startsWith("-")),
                    "Opinions are numbered from 0 to M - 1, or are the spins -1 and +1, unlike "
                            + TextFile.quote(String.join(", ", new TreeSet<>(used))) + ".");
            return used.contains("-1") ? SPINS.subList(0, used.contains("0") ? 3 : 2) : List.of();
        }
        InputException.unless(
                words.size() == used.size(),
                "The opinions mix numbers with the word " + TextFile.quote(words.getFirst())
                        + ". Use only one kind, in `init` and `zealots` alike." + Zealots.COLUMN_HINT);

        return TRUTHS.containsAll(words) ? TRUTHS : words;
    }

    private static Map<String, Integer> numbered(Map<String, String> opinions, List<String> names) {
        Map<String, Integer> numbers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        names.forEach(name -> numbers.put(name, numbers.size()));
        Map<String, Integer> byLabel = new LinkedHashMap<>();
        opinions.forEach((label, name) ->
                byLabel.put(label, names.isEmpty() ? Integer.valueOf(name) : numbers.getOrDefault(name, -1)));
        return byLabel;
    }
}
