package voterlab.parameters;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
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
 * A user's table with a value for each node, as text or in Arrow. Which column names the nodes can depend on the graph. What follows
 * a colon after its path is the column of the values, or if that is a number and the table has the column {@code run}, the run to take.
 */
public final class NodeTable {
    /** What a header may call the nodes, the best first. */
    private static final List<String> NODES = List.of("(node|vertex)(id|name|label)?", "label|name", "id");

    private static final Pattern MISSING = Pattern.compile("(?i)|na|n/a|nan|null|<na>|#.*[!?]|#n/a");
    private static final String ATTRIBUTE = "attribute:";

    private final TextFile file;

    /** What follows the path, or nothing. */
    private final String chosen;

    private final String run;
    private final String noun;
    private final Pattern valueNames;

    /** The rows so far, of which those that start like comments count only if they name a node. */
    private final List<Row> rows = new ArrayList<>();

    private final Set<Integer> marked = new HashSet<>();
    private List<String> names = List.of();
    private List<String> written = List.of();
    private int runColumn = -1;
    private boolean hasOtherRuns;

    /** Whether the text names an attribute or a file, perhaps with a column or a run. */
    public static boolean exists(String text) {
        return text.startsWith(ATTRIBUTE) || Files.exists(Path.of(pathIn(text)));
    }

    /** The longest part before a colon that is a file, or else all of it. */
    private static String pathIn(String text) {
        for (int end = text.length(); end > 0; end = text.lastIndexOf(':', end - 1)) {
            if (Files.exists(Path.of(text.substring(0, end)))) {
                return text.substring(0, end);
            }
        }
        return text;
    }

    public static boolean isAttribute(JsonNode given) {
        return given.asText().startsWith(ATTRIBUTE);
    }

    /** For an attribute of the graph's nodes, a frame that has it in the column {@code noun}. Anything else stays as it is. */
    public static JsonNode located(JsonNode given, GraphSpec graph, String noun) {
        if (!isAttribute(given)) {
            return given;
        }
        Map<String, String> values = graph.attributes().of(given.asText().substring(ATTRIBUTE.length()));
        return TextFile.frame(List.of(
                Stream.concat(Stream.of("node"), values.keySet().stream()).toList(),
                Stream.concat(Stream.of(noun), values.values().stream()).toList()));
    }

    /** {@code given} is a frame or a path, and {@code parameter} the name that it was given under. */
    public static NodeTable ofOpinions(JsonNode given, String parameter) {
        return new NodeTable(given, parameter, "opinion", "opinion|state|spin");
    }

    /** {@code noun} is what the values are, and {@code valueNames} what a header may call them. */
    NodeTable(JsonNode given, String parameter, String noun, String valueNames) {
        String text = given.asText();
        String path = pathIn(text);
        chosen = text.substring(Math.min(text.length(), path.length() + 1)).strip();
        file = TextFile.of(given.isTextual() ? Json.tree(path) : given, parameter);
        run = isChosenByNumber() ? Integer.valueOf(chosen).toString() : "0";
        this.noun = noun;
        this.valueNames = Pattern.compile(chosen.isEmpty() || isChosenByNumber() ? valueNames : Heading.plain(chosen));
        file.reading(this::read);
        if (rows.size() == marked.size()) {
            throw file.error(0, hasOtherRuns ? "it has no run " + run + "." : "it lists no node.");
        }
    }

    private boolean isChosenByNumber() {
        return chosen.matches("\\d{1,9}");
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
        written = header;
        runColumn = names.indexOf("run");
        rows.clear();
        marked.clear();
    }

    private void add(Row row) {
        if (rows.size() == marked.size() && row.get(0).matches("(?i)\\*(vertices|partition|vector)\\b.*")) {
            // Pajek's partitions and vectors start so.
            return;
        }
        List<String> plain = row.fields().stream().map(Heading::plain).toList();
        boolean namesValues = plain.stream().anyMatch(valueNames.asMatchPredicate());
        boolean namesNodes = plain.stream().anyMatch(name -> NODES.stream().anyMatch(name::matches));
        boolean mayBeHeader = !file.isGrid()
                && names.isEmpty()
                && rows.size() - marked.size() < Heading.MAX_ROWS
                && rows.stream().noneMatch(above -> Heading.isNumber(above.get(1)) && Heading.isNumber(above.get(0)));
        boolean isWords = namesNodes && row.fields().stream().noneMatch(Heading::isNumber);
        boolean isHeader = (namesValues && (namesNodes || rows.size() == marked.size()))
                || (row.size() > 1 && (row.get(0).isEmpty() || isWords));
        if (mayBeHeader && isHeader) {
            setNames(row.fields());
        } else if (runColumn >= 0 && !row.get(runColumn).equals(run)) {
            hasOtherRuns = true;
        } else {
            rows.add(row);
        }
    }

    /** Reads a value on a line of the file. */
    public interface Parser<T> {
        T parse(TextFile file, String text, int line);
    }

    /** The experiment that made it, if it is a table of a result. */
    public Optional<JsonNode> origin() {
        return file.metadata(Settings.METADATA_KEY).map(Json::parse);
    }

    /** By label. A table of one column has a row for each node, in their order. {@code parser} reads a value. */
    public <T> Map<String, T> on(GraphSpec graph, Parser<T> parser, Consumer<String> notes) {
        return on(graph, parser, false, notes);
    }

    /** The same where a node need have no value, and may be blank in a column that was chosen. */
    public <T> Map<String, T> ofSome(GraphSpec graph, Parser<T> parser, Consumer<String> notes) {
        return on(graph, parser, !chosen.isEmpty(), notes);
    }

    private <T> Map<String, T> on(GraphSpec graph, Parser<T> parser, boolean mayBeBlank, Consumer<String> notes) {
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
        if (header.isEmpty() && chosen.isEmpty()) {
            requireOneValueEach(data, isNode);
        }
        boolean isChosen = !chosen.isEmpty() && !(isChosenByNumber() && runColumn >= 0);
        int values =
                isChosen ? chosenColumn(header, width, nodes) : nodes < 0 ? 0 : valueColumn(header, width, nodes, data);
        if (header.isEmpty()) {
            data = withoutTitles(data, nodes, values, isNode, notes);
        }
        int listed = data.size();
        Labels labels =
                graph.labelsBeforeCut().filter(whole -> whole.size() == listed).orElse(graph.labels());
        if (nodes < 0 && listed != labels.size()) {
            throw file.error(
                    0,
                    "a table of one column needs a row for each of the " + graph.nodes() + " nodes, and this has "
                            + listed + ". Or give it the columns node," + noun + ".");
        }
        if (nodes < 0 || hasOtherRuns) {
            Path name = file.path().getFileName();
            String example = file.path().toString().contains("`") ? "final_states.arrow" : String.valueOf(name);
            String ofRun = ": took run " + run + ". Another is chosen as in " + example + ":1";
            notes.accept(Monitor.WARNING
                    + name
                    + (nodes < 0 ? ": took its rows to be in the order of the graph's nodes" : ofRun));
        }
        List<String> listedNodes = nodes < 0
                ? labels.all()
                : data.stream().map(row -> Csv.unguarded(file, row.get(nodes))).toList();
        Predicate<String> isKept = ByLabel.keeper(listedNodes, graph, notes);
        Map<String, T> byLabel = new LinkedHashMap<>();
        for (int place = 0; place < listed; place++) {
            Row row = data.get(place);
            String node = listedNodes.get(place);
            String value = row.get(values);
            boolean isMissing = MISSING.matcher(value).matches();
            if (!isKept.test(node) || (isMissing && mayBeBlank)) {
                continue;
            }
            if (node.isEmpty() || isMissing) {
                String hint = ", and " + TextFile.quote(value)
                        + " counts as missing. If it is a value, write it in another way.";
                throw file.error(
                        row.line(),
                        "a row needs a node and its " + noun + (isMissing && !value.isEmpty() ? hint : "."));
            }
            try {
                InputException.unless(
                        byLabel.put(node, parser.parse(file, value, row.line())) == null,
                        "the node " + TextFile.quote(node) + " is listed twice.");
            } catch (InputException e) {
                throw file.error(row.line(), String.valueOf(e.getMessage()));
            }
        }
        file.reading(file::requireOneWayOfNumbers);
        return byLabel;
    }

    /** Without a header, rows of unequal length list several values for some nodes. */
    private void requireOneValueEach(List<Row> data, Predicate<String> isNode) {
        List<Row> ofNodes = data.stream().filter(row -> isNode.test(row.get(0))).toList();
        List<Row> longer = ofNodes.stream().filter(row -> !row.get(2).isEmpty()).toList();
        if (!longer.isEmpty() && longer.size() < ofNodes.size()) {
            throw file.error(
                    longer.getFirst().line(),
                    "this node has more values than others, as if it were in several communities. It can have only one "
                            + noun + ".");
        }
    }

    private int chosenColumn(List<String> header, int width, int nodes) {
        int column = isChosenByNumber()
                ? Integer.parseInt(chosen) - 1
                : file.parsed(0, () -> Heading.placeOf(Heading.plain(chosen), header));
        if (column < 0 || column >= Math.max(width, header.size()) || column == nodes) {
            String name = TextFile.quote(chosen);
            String cause = column == nodes && column >= 0
                    ? "the column " + name + " names the nodes"
                    : "it has no column " + name;
            throw file.error(0, cause + ". " + howToChoose(width));
        }
        return column;
    }

    private String howToChoose(int width) {
        String columns = written.stream().limit(30).map(TextFile::quote).collect(Collectors.joining(", "));
        return (written.isEmpty()
                        ? "It has " + Numbers.count(width, "column") + " and no header"
                        : "Its columns are " + columns)
                + ". Name one after the path, as in FILE:COLUMN, or give it the header node," + noun + ".";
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
        ToLongFunction<Integer> strangers = column -> data.stream()
                .filter(row -> !isNode.test(Csv.unguarded(file, row.get(column))))
                .count();
        return Collections.min(named, Comparator.comparingLong(strangers));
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
                                && (left.size() == 1 || NODES.stream().noneMatch(header.get(column)::matches))))
                .filter(column -> data.stream().anyMatch(row -> !row.get(column).isEmpty()))
                .toList();
        if (named.isEmpty()
                ? others.size() != 1
                : nodes < header.size() && valueNames.matcher(header.get(nodes)).matches()) {
            throw file.error(0, "cannot tell which columns to read. " + howToChoose(width));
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
