package voterlab.graph.formats.tables;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import voterlab.graph.network.GraphCollector;
import voterlab.input.Heading;
import voterlab.input.Numbers;
import voterlab.input.Rows;
import voterlab.input.Separator;

/** The lines of an edge list that start like comments. Those with the shape of an edge are taken for one, or else get a note. */
final class CommentedEdges {
    private static final Pattern NODE_SECTION = Pattern.compile("(?i)[#%]+\\s*(nodes|vertices|actors|layers)\\W*");
    private static final Pattern EDGE_SECTION = Pattern.compile("(?i)[#%]+\\s*(edges|links|arcs|ties)\\W*");

    private final TextTable table;
    private final Heading heading;
    private final int width;
    private final List<Candidate> candidates = new ArrayList<>();
    private int nodeSection;

    /** @param isAmongData whether a header or an edge stands above it */
    private record Candidate(int line, String first, List<String> ends, boolean isAmongData) {}

    CommentedEdges(TextTable table, Heading heading) {
        this.table = table;
        this.heading = heading;
        width = table.sample().getLast().size();
    }

    /** {@code edges} is how many stand above it. */
    void add(int line, String text, long edges) {
        nodeSection = nodeSection == 0 && NODE_SECTION.matcher(text).matches() ? line : nodeSection;
        if (nodeSection > 0 && edges > 0 && EDGE_SECTION.matcher(text).matches() && table.isFormatOpen()) {
            String problem = "the edges start here, and line " + nodeSection + " starts another section.";
            throw table.error(line, problem + " Save the edges by themselves.");
        }
        List<String> fields = Rows.fieldsOf(text, table.separator());
        if (fields.size() == width && width > Math.max(heading.first(), heading.second())) {
            boolean isBelowHeader = heading.rows() > 0
                    && line > table.sample().get(heading.rows() - 1).line();
            List<String> ends = List.of(fields.get(heading.first()), fields.get(heading.second()));
            candidates.add(new Candidate(line, fields.getFirst(), ends, edges > 0 || isBelowHeader));
        }
    }

    /** The numbers of the lines that are edges, once all others are in the sink. */
    BitSet edges(GraphCollector sink, boolean hasWords) {
        BitSet taken = new BitSet();
        BitSet skipped = new BitSet();
        for (Candidate row : candidates) {
            boolean isTag = row.first.matches("[#%]\\p{L}.*") && row.ends.contains(row.first);
            boolean isKnown = row.ends.stream().anyMatch(sink::has);
            // A mark before a known label has put an edge out of use.
            boolean isEdge = isTag
                    && (hasWords || isKnown)
                    && (sink.has(row.first) || !sink.has(row.first.substring(1)))
                    && (isKnown || (row.isAmongData && table.separator() != Separator.SPACE));
            if (isEdge || row.isAmongData || (isKnown && row.first.matches("[#%].+"))) {
                (isEdge ? taken : skipped).set(row.line);
            }
        }
        note(sink, taken, "took %s for edges, though a # or %% starts them, first line %d");
        String remedy = " A label that starts with # or %% can be put in quotes";
        note(sink, skipped, "skipped %s with the shape of an edge as comments, first line %d." + remedy);
        return taken;
    }

    private static void note(GraphCollector sink, BitSet lines, String text) {
        if (!lines.isEmpty()) {
            sink.note(text.formatted(Numbers.count(lines.cardinality(), "line"), lines.nextSetBit(0)));
        }
    }
}
