package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.graph.GraphSpec;
import voterlab.graph.formats.Csv;
import voterlab.graph.network.Labels;
import voterlab.input.Heading;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.input.Rows;
import voterlab.input.Rows.Row;
import voterlab.input.Separator;
import voterlab.input.TextFile;
import voterlab.progress.Monitor;

/**
 * A user's table with a value for each node, as text or in Arrow. Which column names the nodes can depend on the graph. Of a table
 * with the column {@code run}, it holds one run.
 */
final class NodeTable {
    /** What a header may call the nodes, the best first. */
    private static final List<String> NODES = List.of("(node|vertex)(id|name|label)?", "label|name", "id");

    private static final Pattern MISSING = Pattern.compile("(?i)|na|n/a|nan|null|<na>|#.*[!?]|#n/a");
    private static final Pattern WITH_RUN = Pattern.compile("(.+):(\\d{1,9})");

    private final TextFile file;
    private final String run;
    private final String noun;
    private final Pattern valueNames;

    /** The rows so far, of which those that start like comments count only if they name a node. */
    private final List<Row> rows = new ArrayList<>();

    private final Set<Integer> marked = new HashSet<>();
    private List<String> names = List.of();
    private int runColumn = -1;
    private boolean hasOtherRuns;

    /** Whether the text is the path of a file, perhaps with the number of a run after a colon. */
    static boolean exists(String text) {
        Matcher withRun = WITH_RUN.matcher(text);
        return Files.exists(Path.of(text)) || (withRun.matches() && Files.exists(Path.of(withRun.group(1))));
    }

    /** {@code given} is a frame or a path, and {@code parameter} the name that it was given under. */
    static NodeTable ofOpinions(JsonNode given, String parameter) {
        return new NodeTable(given, parameter, "opinion", "opinion|state|spin");
    }

    /** {@code noun} is what the values are, and {@code valueNames} what a header may call them. */
    NodeTable(JsonNode given, String parameter, String noun, String valueNames) {
        String text = given.asText();
        Matcher withRun = WITH_RUN.matcher(text);
        boolean choosesRun = !Files.exists(Path.of(text)) && withRun.matches();
        file = TextFile.of(choosesRun ? Json.tree(withRun.group(1)) : given, parameter);
        run = choosesRun ? Integer.valueOf(withRun.group(2)).toString() : "0";
        this.noun = noun;
        this.valueNames = Pattern.compile(valueNames);
        file.reading(this::read);
        if ((choosesRun && runColumn < 0) || rows.size() == marked.size()) {
            throw file.error(0, choosesRun || hasOtherRuns ? "it has no run " + run + "." : "it lists no node.");
        }
    }

    private void read() throws IOException {
        char separator = Separator.of(file);
        try (Rows all = new Rows(file, separator)) {
            all.onComment(comment -> {
                all.requireNoSheetError(comment);
                if (comment.matches("[#%]\\S.*")) {
                    marked.add(all.line());
                    rows.add(new Row(all.line(), Rows.fieldsOf(comment, separator)));
                }
            });
            if (file.isGrid() && all.advance()) {
                setNames(all.row().fields());
            }
            while (all.advance()) {
                add(all.row());
            }
        }
    }

    private void setNames(List<String> header) {
        names = header.stream().map(Heading::plain).toList();
        runColumn = names.indexOf("run");
        rows.clear();
        marked.clear();
    }

    private void add(Row row) {
        boolean namesValues = row.fields().stream()
                .anyMatch(field -> valueNames.matcher(Heading.plain(field)).matches());
        boolean namesNodes = row.fields().stream()
                .map(Heading::plain)
                .anyMatch(name -> NODES.stream().anyMatch(name::matches));
        boolean mayBeHeader = !file.isGrid()
                && names.isEmpty()
                && rows.size() - marked.size() < Heading.MAX_ROWS
                && rows.stream().noneMatch(above -> Heading.isNumber(above.get(1)) && Heading.isNumber(above.get(0)));
        if (mayBeHeader
                && ((namesValues && (namesNodes || rows.size() == marked.size()))
                        || (row.size() > 1
                                && (row.get(0).isEmpty()
                                        || (namesNodes && row.fields().stream().noneMatch(Heading::isNumber)))))) {
            setNames(row.fields());
        } else if (runColumn >= 0 && !row.get(runColumn).equals(run)) {
            hasOtherRuns = true;
        } else {
            rows.add(row);
        }
    }

    /** Reads a value on a line of the file. */
    interface Parser<T> {
        T parse(TextFile file, String text, int line);
    }

    /** The experiment that made it, if it is a table of a result. */
    Optional<JsonNode> origin() {
        return file.metadata(ExperimentJson.METADATA_KEY).map(Json::parse);
    }

    /** By label. A table of one column has a row for each node, in their order. {@code parser} reads a value. */
    <T> Map<String, T> on(GraphSpec graph, Parser<T> parser, Consumer<String> notes) {
        Predicate<String> isNode = graph.knownLabels();
        List<Row> data = rows.stream()
                .filter(row -> !marked.contains(row.line()) || isNode.test(row.get(0)))
                .toList();
        int width =
                data.stream().skip(data.size() / 2).mapToInt(Row::size).max().orElseThrow();
        // R gives its row names no place in the header.
        List<String> header = names.size() == width - 1
                ? Stream.concat(Stream.of(""), names.stream()).toList()
                : names;
        int nodes = width == 1 && header.size() < 2 ? -1 : nodeColumn(header, data, isNode);
        int values = nodes < 0 ? 0 : valueColumn(header, width, nodes, data);
        if (header.isEmpty()) {
            data = withoutTitles(data, nodes, values, isNode, notes);
        }
        if (nodes < 0 && data.size() != graph.nodes()) {
            throw file.error(
                    0,
                    "a table of one column needs a row for each of the " + graph.nodes() + " nodes, and this has "
                            + data.size() + ". Or give it the columns node," + noun + ".");
        }
        if (nodes < 0 || hasOtherRuns) {
            notes.accept(Monitor.WARNING
                    + file.path().getFileName()
                    + (nodes < 0
                            ? ": took its rows to be in the order of the graph's nodes"
                            : ": took run " + run + ". Another is chosen as in "
                                    + (file.path().toString().contains("`")
                                            ? "final_states.arrow"
                                            : file.path().getFileName())
                                    + ":1"));
        }
        Labels labels = graph.labels();
        Map<String, T> byLabel = new LinkedHashMap<>();
        for (Row row : data) {
            String node = nodes < 0 ? labels.of(byLabel.size()) : Csv.unguarded(file, row.get(nodes));
            if (node.isEmpty() || MISSING.matcher(row.get(values)).matches()) {
                throw file.error(row.line(), "a row needs a node and its " + noun + ".");
            }
            try {
                InputException.unless(
                        byLabel.put(node, parser.parse(file, row.get(values), row.line())) == null,
                        "the node " + TextFile.quote(node) + " is listed twice.");
            } catch (InputException e) {
                throw file.error(row.line(), String.valueOf(e.getMessage()));
            }
        }
        file.reading(file::requireOneWayOfNumbers);
        return byLabel;
    }

    /** Of a label and an id, the one that fits the graph better. */
    private int nodeColumn(List<String> header, List<Row> data, Predicate<String> isNode) {
        List<Integer> named = NODES.stream()
                .flatMap(name -> IntStream.range(0, header.size())
                        .filter(column -> header.get(column).matches(name))
                        .boxed())
                .toList();
        if (named.isEmpty() || header.get(named.getFirst()).matches(NODES.getFirst())) {
            return named.isEmpty() ? (header.size() == 3 && header.getFirst().isEmpty() ? 1 : 0) : named.getFirst();
        }
        return named.stream()
                .min(Comparator.comparingLong(column -> data.stream()
                        .filter(row -> !isNode.test(Csv.unguarded(file, row.get(column))))
                        .count()))
                .orElseThrow();
    }

    /** The one that is named so, or else the only one that is left. */
    private int valueColumn(List<String> header, int width, int nodes, List<Row> data) {
        List<Integer> left = IntStream.range(0, Math.max(width, header.size()))
                .filter(column -> column != nodes)
                .boxed()
                .toList();
        List<Integer> named = left.stream()
                .filter(column -> column < header.size()
                        && valueNames.matcher(header.get(column)).matches())
                .sorted(Comparator.comparing(column -> !header.get(column).equals(noun)))
                .toList();
        List<Integer> others = left.stream()
                .filter(column -> column >= header.size()
                        || (column != runColumn
                                && !(column == 0 && header.getFirst().matches("|unnamed0"))
                                && NODES.stream().noneMatch(header.get(column)::matches)))
                .filter(column -> data.stream().anyMatch(row -> !row.get(column).isEmpty()))
                .toList();
        if (named.isEmpty()
                ? others.size() != 1
                : nodes < header.size() && valueNames.matcher(header.get(nodes)).matches()) {
            throw file.error(
                    0, "cannot tell which columns to read. The table must start with the header node," + noun + ".");
        }
        if (named.size() > 1 && header.get(named.get(0)).equals(header.get(named.get(1)))) {
            throw file.error(0, "two columns are called " + header.get(named.getFirst()) + ". Rename one.");
        }
        return named.isEmpty() ? others.getFirst() : named.getFirst();
    }

    /** A first row that names no node, and whose value is a word that no other row has, is a title or a header. */
    private List<Row> withoutTitles(
            List<Row> data, int nodes, int values, Predicate<String> isNode, Consumer<String> notes) {
        Map<String, Long> uses =
                data.stream().collect(Collectors.groupingBy(row -> row.get(values), Collectors.counting()));
        int top = (int) data.stream()
                .limit(Math.min(Heading.MAX_ROWS, data.size() - 1))
                .takeWhile(row -> (nodes < 0 || !isNode.test(row.get(nodes)))
                        && !Heading.isNumber(row.get(values))
                        && (row.get(values).isEmpty() || uses.getOrDefault(row.get(values), 0L) == 1))
                .count();
        if (top > 0) {
            notes.accept(Monitor.WARNING + file.path().getFileName() + ": skipped its first "
                    + Numbers.count(top, "row") + " as a header");
        }
        return data.subList(top, data.size());
    }
}
