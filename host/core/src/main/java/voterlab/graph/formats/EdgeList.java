package voterlab.graph.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import voterlab.input.Heading;
import voterlab.input.Numbers;
import voterlab.input.Rows;
import voterlab.input.Rows.Row;
import voterlab.input.TextFile;

/** Reads a table with a row for each edge. What only the whole file can show to be in doubt is checked at its end. */
final class EdgeList {
    /** The first line of an edge list that voterlab wrote, about which nothing need be guessed. */
    static final String OWN_MARK = "# An undirected graph from voterlab, with one edge on each line";

    static final String OWN_DIRECTED_MARK =
            "# A directed graph from voterlab, in which the second node of each line listens to the first";

    /** Starts a comment that declares a node without edges. */
    static final String ISOLATED = "# isolated node: ";

    private static final Pattern KONECT =
            Pattern.compile("%\\s*(sym|asym|bip)\\s+\\w+(?:\\n%\\s*\\d+\\s+(\\d{1,10})\\s+(\\d{1,10})\\s*(?:\\n|$))?");
    private static final Pattern SNAP = Pattern.compile("#\\s*Nodes: (\\d{1,10})\\b");
    private static final Pattern NO_LABEL =
            Pattern.compile("(?i)na|n/a|#[a-z/0]+[!?]?|nan|inf|null|none|<na>|\\\\n|-|\\?|total|sum|end|eof");
    private static final int FEW = 4;

    private final TextTable table;
    private final GraphSink sink;
    private final Heading heading;
    private final @Nullable Row header;
    private final WeightColumn weights;

    /** Whether the header puts the targets before the sources. */
    private final boolean reversed;

    /** Whether the file says that it is undirected. */
    private final boolean mutual;

    private final Matcher konect;
    private final boolean isKonect;
    /** KONECT numbers the two sides of a bipartite graph separately. */
    private final boolean twoSided;

    private final List<String> isolated = new ArrayList<>();
    /** The first few labels that are not whole numbers, with their lines. */
    private final Map<String, Integer> words = new LinkedHashMap<>();

    private long edges;
    /** The edges with a 0 in the last column, next to their ends. */
    private long zeros;

    private boolean firstRowRecurs;
    private boolean declaresNodes;
    private final MarkedLines marked;
    private final Row names;

    EdgeList(TextTable table, GraphSink sink) throws IOException {
        this.table = table;
        this.sink = sink;
        heading = new EdgeHeading(table).find();
        header = heading.rows() > 0 ? table.sample().get(heading.rows() - 1) : null;
        konect = KONECT.matcher(String.join("\n", table.comments()));
        isKonect = konect.lookingAt();
        twoSided = isKonect && konect.group(1).equals("bip");
        mutual = (isKonect && !konect.group(1).equals("asym"))
                || table.comments().contains(OWN_MARK);
        names = table.names(heading.rows());
        marked = new MarkedLines(table, heading);
        weights = new WeightColumn(table, heading, names);
        reversed = sink.options().directed()
                && table.options().columns() == null
                && EndNames.areReversed(names.get(heading.first()), names.get(heading.second()));
    }

    void read() throws IOException {
        sink.expect(0, table.file().lines());
        if (header != null) {
            sink.note("skipped " + (heading.rows() > 1 ? heading.rows() + " rows down to " : "") + "line "
                    + header.line() + ", "
                    + TextFile.quote(String.join(" ", header.fields()).strip()) + ", as a header");
        }
        int widest = 0;
        try (Rows rows = table.rows()) {
            rows.onComment(text -> comment(rows, text));
            for (long row = 0; rows.advance(); row++) {
                if (row >= heading.rows()) {
                    widest = Math.max(widest, rows.size());
                    add(rows);
                }
            }
        }
        BitSet tagged = marked.edges(sink, !words.isEmpty());
        try (Rows rows = table.rows().withLines(tagged::get)) {
            while (rows.line() < tagged.length() - 1 && rows.advance()) {
                if (tagged.get(rows.line())) {
                    add(rows);
                }
            }
        }
        if (widest > 2) {
            sink.note("took the ends from columns " + (heading.first() + 1) + " and " + (heading.second() + 1)
                    + (weights.isUsed()
                            ? ", and the weights from " + weights
                            : ", and ignored the others, such as weights"));
        }
        if (sink.options().directed() && !mutual) {
            int listener = reversed == sink.options().reverse() ? heading.second() : heading.first();
            sink.note("took the node in column " + (listener + 1) + " to listen to that in column "
                    + (heading.first() + heading.second() - listener + 1));
        }
        checkLabels();
        checkZeros();
        if (table.options().header() == null && edges > 2) {
            checkFirstRow();
        }
        addDeclaredNodes();
    }

    private void comment(Rows rows, String text) {
        rows.requireNoSheetError(text);
        if (text.startsWith(ISOLATED)) {
            isolated.add(text.substring(ISOLATED.length()));
        } else {
            marked.hear(rows.line(), text, edges);
        }
    }

    private void add(Rows rows) {
        if (rows.isEmpty(heading.first()) || rows.isEmpty(heading.second())) {
            if (header == null
                    || header.size() < 2
                    || rows.isEmpty(heading.first())
                    || !rows.isSeparated()
                    || rows.size() > heading.first() + 1) {
                throw rows.error("an edge needs two node labels, in columns " + (heading.first() + 1) + " and "
                        + (heading.second() + 1) + ". Start a comment with #.");
            }
            end(rows, heading.first());
            if (!declaresNodes) {
                sink.note(
                        "took rows that have only a source, such as line " + rows.line() + ", for nodes without edges");
            }
            declaresNodes = true;
        } else if (rows.whole(heading.first()) == Numbers.NOT_WHOLE
                && header != null
                && rows.field(heading.first()).equals(header.get(heading.first()))
                && rows.field(heading.second()).equals(header.get(heading.second()))) {
            sink.note("skipped repeats of the header");
        } else {
            int from = end(rows, heading.first());
            int to = end(rows, heading.second());
            firstRowRecurs |= edges++ > 0 ? Math.min(from, to) < 2 : from == to;
            zeros += rows.size() == heading.second() + 2 && rows.isZero(heading.second() + 1) ? 1 : 0;
            sink.edge(reversed ? to : from, reversed ? from : to, weights.of(rows), mutual);
        }
    }

    private int end(Rows rows, int column) {
        if (twoSided) {
            return sink.node(sided(column == heading.first(), rows.field(column)));
        }
        long whole = rows.whole(column);
        if (whole != Numbers.NOT_WHOLE) {
            return sink.node(whole);
        }
        String label = Csv.unguarded(rows.field(column));
        if (label.indexOf('\n') >= 0) {
            throw rows.error("a label runs over several lines. Is a quotation mark missing?");
        }
        if (words.size() <= FEW) {
            words.putIfAbsent(label, rows.line());
        }

        return sink.node(label);
    }

    private static String sided(boolean left, String label) {
        return (left ? "L" : "R") + label;
    }

    private void checkLabels() {

        if (words.isEmpty() || words.size() > FEW || sink.nodes() < 2 * words.size() + 1) {
            return;
        }
        words.forEach((word, line) -> {
            boolean footer = words.size() == 2
                    && new HashSet<>(words.values()).size() == 1
                    && line > table.sample().get(heading.rows()).line();
            if (!Heading.isNumber(word)
                    && (footer || NO_LABEL.matcher(word).matches())
                    && table.options().format() == null) {
                throw table.file()
                        .error(
                                line,
                                TextFile.quote(word)
                                        + " stands among whole numbers, and may be a remark or a missing value. Remove the row, or set `format` to edges to make it a node.");
            }
        });
        words.entrySet().stream()
                .filter(word -> !Heading.isNumber(word.getKey()))
                .findFirst()
                .ifPresent(word -> sink.note("took " + TextFile.quote(word.getKey()) + " on line " + word.getValue()
                        + " for a node, though most labels are numbers"));
    }

    private void checkZeros() {
        String name = names.get(heading.second() + 1);
        if (zeros == 0 || weights.isUsed() || EndNames.isTime(name)) {
            return;
        }
        long nodes = sink.nodes();
        if (nodes > 3
                && edges >= nodes * (nodes - 1) / 2
                && zeros < edges
                && (EndNames.isMeasure(name) || zeros > 1)
                && table.options().format() == null) {
            throw table.file()
                    .error(
                            0,
                            "there are rows enough for every pair of nodes, and " + zeros
                                    + " end in 0, so this may be a matrix in long form. Remove those rows, or set `format` to edges to keep them as edges.");
        }
        sink.note("kept " + Numbers.count(zeros, "row") + " with a 0 after the ends as edges");
    }

    private void checkFirstRow() {
        Row first = table.sample().get(heading.rows());
        if (header != null) {
            List<String> names = List.of(header.get(heading.first()), header.get(heading.second()));
            if (header.size() >= 2 && !header.get(0).isEmpty() && names.stream().allMatch(sink::has)) {
                throw table.file()
                        .error(
                                header.line(),
                                "this row looks like a header, but its names are nodes too."
                                        + EdgeHeading.HEADER_REMEDY);
            }
        } else if (first.size() == 2
                && first.get(1).equals(Long.toString(edges - 1))
                && isNodeCount(first.get(0))
                && edges - 1 > sink.nodes()) {
            throw table.file()
                    .error(first.line(), "this row may count the nodes and the edges." + EdgeHeading.HEADER_REMEDY);
        } else if (!firstRowRecurs && !Heading.isNumber(first.get(heading.first())) && !twoSided) {
            sink.note("took line " + first.line() + ", " + TextFile.quote(String.join(" ", first.fields()))
                    + ", for an edge, though neither node appears again. If it is a header, set `header` to true");
        }
    }

    /** The row itself has added one or two nodes. */
    private boolean isNodeCount(String field) {
        return IntStream.of(1, 2).anyMatch(added -> field.equals(Integer.toString(sink.nodes() - added)));
    }

    private void addDeclaredNodes() {
        isolated.forEach(sink::node);
        if ((isKonect && !mutual) || table.comments().contains(OWN_DIRECTED_MARK)) {
            sink.noteDirections();
        }
        if (twoSided) {
            sink.note("kept the two sides of this bipartite graph apart, as L1, L2, ... and R1, R2, ...");
        }
        if (isKonect && konect.group(2) != null) {
            declare(Long.parseLong(konect.group(2)), true);
            declare(Long.parseLong(konect.group(3)), false);
        }
        table.comments().stream()
                .map(SNAP::matcher)
                .filter(Matcher::lookingAt)
                .filter(count -> Long.parseLong(count.group(1)) != sink.nodes())
                .forEach(count -> sink.note(
                        "its comment counts " + count.group(1) + " nodes, but its edges name " + sink.nodes()));
    }

    /** KONECT's nodes are 1 to N, unless the file has been relabelled and so already has them all. */
    private void declare(long nodes, boolean left) {
        sink.expect(nodes, 0);
        for (long node = 1; node <= nodes && (twoSided || sink.nodes() < nodes); node++) {
            sink.node(twoSided ? sided(left, Long.toString(node)) : Long.toString(node));
        }
    }
}
