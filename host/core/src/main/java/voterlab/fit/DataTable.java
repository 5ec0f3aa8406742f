package voterlab.fit;

import static voterlab.input.InputException.unless;
import static voterlab.input.TextFile.quote;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.input.Dates;
import voterlab.input.Heading;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.parameters.NamedRows;
import voterlab.progress.Monitor;

/** A user's table of observations, as the cells of each column. The columns t, node, opinion and sample_size go by those names. */
final class DataTable {
    static final String TIME = "t";
    static final String NODE = "node";
    static final String OPINION = "opinion";
    static final String SIZE = "sample_size";
    private static final Map<String, String> ALIASES = Map.of(
            TIME, "t|time|date|wave",
            NODE, "node(id)?|id",
            OPINION, "opinion|state",
            SIZE, "samplesize|n");
    private static final Pattern MISSING = Pattern.compile("(?i)|n/?a|nan|nat|<na>|null|-");

    /** By row, with the numbers as their table writes them. */
    final List<Map<String, String>> rows = new ArrayList<>();

    final Set<String> columns = new LinkedHashSet<>();
    /** By row and column, the cells that are numbers. */
    final List<Map<String, Double>> numbers = new ArrayList<>();

    final boolean hasDates;
    /** By row, in days if they are dates, or NaN. */
    final double[] times;

    /** {@code chosen} has the user's names for any of those columns. */
    DataTable(JsonNode data, JsonNode chosen) {
        chosen.fieldNames()
                .forEachRemaining(role -> unless(
                        ALIASES.containsKey(role) || role.equals("shares"),
                        "`columns` takes t, node, opinion, sample_size and shares, not " + quote(role) + "."));
        UnaryOperator<String> pattern =
                role -> chosen.has(role) ? Heading.plain(chosen.path(role).asText()) : ALIASES.getOrDefault(role, "");
        UnaryOperator<String> known = name -> ALIASES.keySet().stream()
                .filter(role -> Heading.plain(name).matches(pattern.apply(role)))
                .findFirst()
                .orElse(ALIASES.containsKey(name) ? name + " " : name);
        String needed = "the column t. If it has another name, give columns={'t': NAME}";
        String others = "(?!(" + pattern.apply(TIME) + "|unnamed0)$).+";
        NamedRows.read(
                data, new NamedRows.Shape("the data", pattern.apply(TIME), others, needed, known), (cells, real) -> {
                    columns.addAll(cells.keySet());
                    cells.values().removeIf(MISSING.asMatchPredicate());
                    Map<String, Double> values = new HashMap<>();
                    cells.forEach((name, text) -> {
                        // A sample size is whole, so a mark in it sets the thousands apart.
                        boolean isGrouped = name.equals(SIZE) && text.matches("\\d{1,2}([.,'\\h]\\d{3})+");
                        String bare = isGrouped ? text.replaceAll("\\D", "") : text.replaceFirst("\\s*%$", "");
                        if (!name.equals(NODE)
                                && !name.equals(OPINION)
                                && bare.matches("[-+]?[\\d.,]*\\d[\\d.,]*([eE][-+]?\\d+)?")
                                && !Dates.mayBe(bare)) {
                            values.put(name, real.applyAsDouble(bare, name) / (text.endsWith("%") ? 100 : 1));
                        }
                    });
                    // Files that were joined repeat their header.
                    if (!TIME.equals(known.apply(cells.getOrDefault(TIME, "")))) {
                        rows.add(cells);
                        numbers.add(values);
                    }
                });
        unless(!rows.isEmpty(), "The data have no rows.");
        hasDates = numbers.stream().noneMatch(row -> row.containsKey(TIME));
        List<String> written = rows.stream()
                .map(row -> row.get(TIME))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        Map<String, Double> dates = hasDates ? Dates.days(written) : Map.of();
        times = IntStream.range(0, rows.size())
                .mapToDouble(row -> hasDates && rows.get(row).containsKey(TIME)
                        ? dates.getOrDefault(rows.get(row).get(TIME), 0.0)
                        : number(row, TIME))
                .toArray();
    }

    /** NaN if the cell is missing. */
    double number(int row, String column) {
        String text = rows.get(row).get(column);
        if (text != null && !numbers.get(row).containsKey(column)) {
            throw error(row, column + " must be a number, not " + quote(text));
        }
        return numbers.get(row).getOrDefault(column, Double.NaN);
    }

    InputException error(int row, String problem) {
        return new InputException("In row " + (row + 1) + " of the data, " + problem + ".");
    }

    /** The rows that have a time and all of these columns, by their time. */
    SortedMap<Double, List<Integer>> waves(List<String> needed, Monitor monitor) {
        SortedMap<Double, List<Integer>> waves = new TreeMap<>();
        Map<String, Integer> skipped = new TreeMap<>();
        for (int row = 0; row < rows.size(); row++) {
            Set<String> filled = rows.get(row).keySet();
            Optional<String> lacking = Stream.concat(Stream.of(TIME), needed.stream())
                    .filter(name -> !filled.contains(name))
                    .findFirst();
            if (lacking.isPresent()) {
                skipped.merge(lacking.get(), 1, Integer::sum);
            } else {
                waves.computeIfAbsent(times[row] + 0.0, _ -> new ArrayList<>()).add(row);
            }
        }
        skipped.forEach((name, count) -> monitor.note((name.equals(OPINION) ? "" : Monitor.WARNING) + "left out "
                + Numbers.count(count, "row") + " of the data without " + quote(name)));
        unless(
                waves.size() > 1,
                "The data have " + Numbers.count(waves.size(), "wave") + ", and a fit needs at least two times.");
        return waves;
    }
}
