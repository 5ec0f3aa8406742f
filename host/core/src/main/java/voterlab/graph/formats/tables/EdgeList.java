package voterlab.graph.formats.tables;

import static voterlab.input.Heading.isNumber;
import static voterlab.input.TextFile.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import voterlab.graph.formats.Csv;
import voterlab.graph.formats.Direction;
import voterlab.graph.formats.ReadOptions;
import voterlab.graph.formats.VoterlabMarkers;
import voterlab.graph.network.GraphCollector;
import voterlab.input.Heading;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.input.Rows;
import voterlab.input.Rows.Row;

/** Reads a table with a row for each edge. What only the whole file can show to be in doubt is checked at its end. */
final class EdgeList {

    static final Pattern NO_LABEL =
            Pattern.compile("(?i)na|n/a|#[a-z/0]+[!?]?|nan|inf|null|none|<na>|\\\\n|-|\\?|total|sum|end|eof");
    private static final int FEW = 4;

    private final TextTable table;
    private final GraphCollector sink;
    private final Heading heading;
    private final @Nullable Row header;
    private final Preamble preamble;
    private final WeightColumn weights;
    private final ExtraColumns extras;
    private final @Nullable DynamicEdges dynamic;

    /** Whether the header puts the targets before the sources. */
    private final boolean reversed;

    private final List<String> isolated = new ArrayList<>();
    /** The first few labels that are not whole numbers, with their lines. */
    private final Map<String, Integer> words = new LinkedHashMap<>();

    private long edges;

    /** The same with the repeats that KONECT counts in one row. */
    private long repeats;

    private int firstLength;
    private boolean firstRowRecurs;
    private boolean declaresNodes;
    private final CommentedEdges commented;
    private final Row names;
    private final @Nullable TagColumn tag;

    EdgeList(TextTable table, GraphCollector sink) throws IOException {
        this.table = table;
        this.sink = sink;
        int tagged = TagColumn.find(table);
        heading = new EdgeHeading(table, tagged).find();
        ReadOptions.Tag asked = table.options().tag();
        tag = asked == null ? null : new TagColumn(asked, tagged);
        if (tag != null) {
            table.require(
                    tagged != heading.first() && tagged != heading.second(),
                    "column " + (tagged + 1) + " holds an end of the edges, so it cannot hold the `"
                            + tag.tag().option() + "`.");
            sink.collectInto(tag.builder());
        }
        header = heading.rows() > 0 ? table.sample().get(heading.rows() - 1) : null;
        preamble = new Preamble(table);
        dynamic = preamble.kind.equals("dynamic") ? new DynamicEdges(preamble.direction == Direction.UNDIRECTED) : null;
        table.require(
                dynamic == null || tag == null, "its rows add and remove edges, so it has no `layers` or contacts.");
        names = table.names(heading.rows());
        commented = new CommentedEdges(table, heading);
        if (sink.options().weights() == null) {
            WeightColumn.declared(table, heading, names, preamble).ifPresent(sink::declareWeights);
        }
        weights = new WeightColumn(table, heading, names, preamble, tagged);
        extras = new ExtraColumns(table, heading, names, weights.isUsed() || dynamic != null || tag != null);
        reversed = (sink.options().directed() || tag != null)
                && table.options().columns() == null
                && EndNames.areReversed(names.get(heading.first()), names.get(heading.second()));
    }

    void read() throws IOException {
        sink.expect(0, table.file().lines());
        if (header != null && !table.file().isGrid()) {
            sink.note("skipped " + (heading.rows() > 1 ? heading.rows() + " rows down to " : "") + "line "
                    + header.line() + ", "
                    + quote(String.join(" ", header.fields()).strip()) + ", as a header");
        }
        int widest = 0;
        try (Rows rows = table.rows()) {
            rows.onComment(text -> comment(rows, text)).skip(heading.rows());
            while (rows.advance()) {
                widest = Math.max(widest, rows.size());
                add(rows);
                requireEqualLength(rows);
            }
        }
        BitSet tagged = commented.edges(sink, !words.isEmpty());
        try (Rows rows = table.rows().withLines(tagged::get)) {
            while (rows.line() < tagged.length() - 1 && rows.advance()) {
                if (tagged.get(rows.line())) {
                    add(rows);
                }
            }
        }
        if (dynamic != null) {
            dynamic.finish(sink);
        } else if (widest > (tag == null ? 2 : 3)) {
            String ends = column(heading.first()) + " and " + column(heading.second());
            String rest = weights.isUsed() ? "the weights from " + weights : "ignored the others, such as weights";
            sink.note("took the ends from columns " + ends + ", and " + rest);
        }
        if (sink.options().directed() && preamble.direction != Direction.UNDIRECTED) {
            int listener = reversed == sink.options().reverse() ? heading.second() : heading.first();
            sink.note("took the node in column " + (listener + 1) + " to listen to that in column "
                    + (heading.first() + heading.second() - listener + 1));
        }
        checkLabels();
        extras.check(edges, sink);
        if (table.options().header() == null && edges > 2) {
            checkFirstRow();
        }
        isolated.forEach(sink::node);
        preamble.finish(Math.max(edges, repeats), sink);
    }

    /** Without a header that names the further columns, a longer row may have further nodes. */
    private void requireEqualLength(Rows rows) {
        int filled = rows.size();
        while (filled > 2 && rows.isEmpty(filled - 1)) {
            filled--;
        }
        firstLength = firstLength == 0 ? filled : firstLength;
        boolean differs = filled != firstLength && (header == null || filled > Math.max(2, names.size()));
        boolean isOpen = table.options().columns() == null && table.isFormatOpen() && preamble.kind.isEmpty();
        if (differs && isOpen && !rows.field(2).matches("[{#%].*")) {
            throw rows.error(
                    "the rows differ in length. If they are the hyperedges of a hypergraph, set `format` to hyperedges."
                            + " If each row is one edge, set `columns` to "
                            + (heading.first() + 1) + "," + (heading.second() + 1)
                            + ". If it is a node and its neighbours, set `format` to adjlist.");
        }
    }

    /** A frame's columns are known by their names. */
    private String column(int place) {
        return table.file().isGrid() ? quote(names.get(place)) : Integer.toString(place + 1);
    }

    private void comment(Rows rows, String text) {
        rows.requireNoSheetError(text);
        if (text.startsWith(VoterlabMarkers.ISOLATED)) {
            isolated.add(text.substring(VoterlabMarkers.ISOLATED.length()));
        } else {
            commented.add(rows.line(), text, edges);
        }
    }

    private void add(Rows rows) {
        if (rows.isEmpty(heading.first()) || rows.isEmpty(heading.second())) {
            boolean hasMore = rows.size() > heading.first() + 1 && !table.file().isGrid();
            boolean isHeaded = header != null && header.size() >= 2;
            if (!isHeaded || rows.isEmpty(heading.first()) || !rows.isSeparated() || hasMore) {
                throw rows.error("an edge needs two node labels, in columns " + (heading.first() + 1) + " and "
                        + (heading.second() + 1) + (table.file().isGrid() ? "." : ". Start a comment with #."));
            }
            end(rows, heading.first());
            if (!declaresNodes
                    && table.file().metadata(VoterlabMarkers.DIRECTED_KEY).isEmpty()) {
                sink.warn("took rows that have only a source, such as "
                        + table.file().place(rows.line()) + ", for nodes without edges");
            }
            declaresNodes = true;
        } else if (rows.whole(heading.first()) == Numbers.NOT_WHOLE
                && header != null
                && !table.file().isGrid()
                && rows.field(heading.first()).equals(header.get(heading.first()))
                && rows.field(heading.second()).equals(header.get(heading.second()))) {
            sink.note("skipped repeats of the header");
        } else {
            int from = end(rows, heading.first());
            int to = end(rows, heading.second());
            firstRowRecurs |= edges++ > 0 ? Math.min(from, to) < 2 : from == to;
            repeats += preamble.countsRepeats() ? Math.max(1, rows.whole(2)) : 1;
            boolean mutual = extras.add(rows).or(preamble.direction).isMutual(sink);
            if (dynamic != null) {
                dynamic.add(from, to, rows);
            } else if (tag != null) {
                int[] ends = {reversed ? to : from, reversed ? from : to};
                sink.add(
                        tag.row(rows, ends, weights.of(rows), sink),
                        mutual && !tag.tag().isTime());
            } else {
                sink.edge(reversed ? to : from, reversed ? from : to, weights.of(rows), mutual);
            }
        }
    }

    private int end(Rows rows, int column) {
        if (preamble.isTwoSided) {
            return sink.node(Preamble.sided(column == heading.first(), rows.field(column)));
        }
        long whole = rows.whole(column);
        if (whole != Numbers.NOT_WHOLE) {
            return sink.node(whole);
        }
        String label = Csv.unguarded(table.file(), rows.field(column));
        boolean isOneLine = label.indexOf('\n') < 0 || table.file().isGrid();
        rows.require(isOneLine, "a label runs over several lines. Is a quotation mark missing?");
        if (words.size() <= FEW) {
            words.putIfAbsent(label, rows.line());
        }

        return sink.node(label);
    }

    private void checkLabels() {
        if (words.isEmpty() || words.size() > FEW || sink.nodes() < 2 * words.size() + 1) {
            return;
        }
        words.forEach((word, line) -> {
            boolean footer = words.size() == 2
                    && new HashSet<>(words.values()).size() == 1
                    && line > table.sample().get(heading.rows()).line();
            boolean isOdd = !isNumber(word) && (footer || NO_LABEL.matcher(word).matches());
            String problem = " stands among whole numbers, and may be a remark or a missing value.";
            String remedy = " Remove the row, or set `format` to edges to make it a node.";
            table.require(!isOdd || !table.isFormatOpen(), line, quote(word) + problem + remedy);
        });
        words.entrySet().stream()
                .filter(word -> !isNumber(word.getKey()))
                .findFirst()
                .ifPresent(word -> sink.warn("took " + quote(word.getKey()) + " on "
                        + table.file().place(word.getValue()) + " for a node, though most labels are numbers"));
    }

    private void checkFirstRow() {
        Row first = table.sample().get(heading.rows());
        if (header != null) {
            List<String> names = List.of(header.get(heading.first()), header.get(heading.second()));
            if (header.size() >= 2 && !header.get(0).isEmpty() && names.stream().allMatch(sink::has)) {
                throw headerInDoubt(header, "this row looks like a header, but its names are nodes too.");
            }
        } else if (first.size() == 2
                && first.get(1).equals(Long.toString(edges - 1))
                && isNodeCount(first.get(0))
                && edges - 1 > sink.nodes()) {
            throw headerInDoubt(first, "this row may count the nodes and the edges.");
        } else if (!firstRowRecurs
                && !isNumber(first.get(heading.first()))
                && !preamble.isTwoSided
                && sink.nodes() < 2 * edges) {
            throw headerInDoubt(first, "neither label of " + first.quoted(" ") + " comes again.");
        }
    }

    private InputException headerInDoubt(Row row, String doubt) {
        return table.error(row.line(), doubt + EdgeHeading.HEADER_REMEDY);
    }

    /** The row itself has added one or two nodes. */
    private boolean isNodeCount(String field) {
        return IntStream.of(1, 2).anyMatch(added -> field.equals(Integer.toString(sink.nodes() - added)));
    }
}
