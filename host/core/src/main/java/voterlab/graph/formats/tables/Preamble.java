package voterlab.graph.formats.tables;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import voterlab.graph.formats.Direction;
import voterlab.graph.formats.VoterlabMarkers;
import voterlab.graph.network.GraphCollector;
import voterlab.input.TextFile;

/** What a table says of its graph above its rows, as voterlab, SNAP and KONECT do: the direction, the size, and the kind of its rows. */
final class Preamble {
    private static final Pattern KONECT = Pattern.compile(
            "%\\s*(sym|asym|bip)\\s+(\\w+)(?:\\n%\\s*(\\d{1,18})\\s+(\\d{1,10})\\s+(\\d{1,10})\\s*(?:\\n|$))?");
    private static final Pattern SNAP =
            Pattern.compile("(?m)^#\\s*Nodes: (\\d{1,10})\\b(?:\\s+Edges: (\\d{1,18})\\b)?");
    private static final Pattern DIRECTION = Pattern.compile(
            "(?im)^[#%]+ *(?:(?:an?|type|kind|graph|network)[ :=]+)?((?:un)?directed)\\b(?: *[:=] *(false|no|0)\\b)?");

    /** A remark in a comment declares no direction, but does say that the edges have none. */
    final Direction direction;

    /** KONECT numbers the two sides of a bipartite graph separately. */
    final boolean isTwoSided;

    /** KONECT's word for what the third column holds, or empty in any other file. */
    final String kind;

    private final boolean isOwn;
    private final boolean onlyMentionsDirections;
    private final TextTable table;
    private final Matcher konect;
    private final Matcher snap;

    Preamble(TextTable table) {
        this.table = table;
        String text = String.join("\n", table.comments());
        konect = KONECT.matcher(text);
        snap = SNAP.matcher(text);
        kind = konect.lookingAt() ? konect.group(2) : "";
        isTwoSided = !kind.isEmpty() && konect.group(1).equals("bip");
        Matcher said = DIRECTION.matcher(text);
        isOwn = VoterlabMarkers.start(text);
        TextFile file = table.file();
        Direction remarked = said.find()
                ? Direction.of(said.group(1), Objects.requireNonNullElse(said.group(2), "true"))
                : Direction.of(
                        "directed", file.metadata(VoterlabMarkers.DIRECTED_KEY).orElse(""));
        onlyMentionsDirections = remarked == Direction.DIRECTED && kind.isEmpty() && !isOwn && !file.isGrid();
        direction = !kind.isEmpty()
                ? konect.group(1).equals("asym") ? Direction.DIRECTED : Direction.UNDIRECTED
                : onlyMentionsDirections ? Direction.UNSAID : remarked;
    }

    /** Whether a third column is declared to hold weights. */
    boolean declaresWeights() {
        return isOwn || kind.matches("(multi)?((pos)?weighted|signed)");
    }

    /** Whether the third column says how often its row's edge is repeated. */
    boolean countsRepeats() {
        return kind.equals("positive") || kind.equals("unweighted");
    }

    static String sided(boolean left, String label) {
        return (left ? "L" : "R") + label;
    }

    /** Holds the file to the sizes that it declares, once so many rows have been read, and adds the nodes that have no edge. */
    void finish(long rows, GraphCollector sink) {
        if (onlyMentionsDirections) {
            sink.noteDirections();
        }
        if (isTwoSided) {
            sink.note("kept the two sides of this bipartite graph apart, as L1, L2, ... and R1, R2, ...");
        }
        if (!kind.isEmpty() && konect.group(3) != null) {
            requireAll(Long.parseLong(konect.group(3)), rows);
            declare(Long.parseLong(konect.group(4)), true, sink);
            declare(Long.parseLong(konect.group(5)), false, sink);
        }
        if (snap.find()) {
            requireAll(snap.group(2) == null ? 0 : Long.parseLong(snap.group(2)), rows);
            if (Long.parseLong(snap.group(1)) != sink.nodes()) {
                sink.note("its comment counts " + snap.group(1) + " nodes, but its edges name " + sink.nodes());
            }
        }
    }

    private void requireAll(long declared, long rows) {
        String problem = "its comment counts " + declared + " edges, but it has " + rows;
        boolean isWhole = rows >= declared || !table.isFormatOpen();
        table.require(isWhole, problem + ". Is it whole? To read it as it is, set `format` to edges.");
    }

    /** KONECT's nodes are 1 to N, unless the file has been relabelled and so already has them all. */
    private void declare(long nodes, boolean left, GraphCollector sink) {
        sink.expect(nodes, 0);
        for (long node = 1; node <= nodes && (isTwoSided || sink.nodes() < nodes); node++) {
            sink.node(isTwoSided ? sided(left, Long.toString(node)) : Long.toString(node));
        }
    }
}
