package voterlab.graph.formats.marked;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import voterlab.graph.formats.Format;
import voterlab.graph.formats.GraphSink;
import voterlab.input.TextFile;

/** Reads the Trivial Graph Format: a line for each node with its id and label, a line with only #, and a line for each edge. */
public final class Tgf {
    private static final int EDGES_LOOKED_AT = 1000;

    private Tgf() {}

    private static String[] words(String text, int most) {
        return text.split("\\s+", most);
    }

    /** Whether distinct ids stand above such a line, and edges between them below it. An edge list can have that line too. */
    public static boolean isLikely(TextFile file) throws IOException {
        Set<String> ids = new HashSet<>();
        Set<String> seconds = new HashSet<>();
        boolean[] fits = {true};
        int[] edges = {-1};
        if (!hasDivider(file)) {
            return false;
        }
        file.whileLines((text, _) -> {
            String[] words = words(text, 3);
            if (text.equals("#") && edges[0] < 0) {
                edges[0] = 0;
            } else if (edges[0] < 0) {
                fits[0] = ids.add(words[0]) && !text.matches("[#%].*");
                seconds.add(words.length == 1 || words[1].equals(words[0]) ? "" : words[1]);
            } else {
                fits[0] = words.length > 1 && ids.contains(words[0]) && ids.contains(words[1]);
                edges[0]++;
            }
            return fits[0] && edges[0] < EDGES_LOOKED_AT;
        });
        return Format.ending(file.path()).equals("tgf") || (fits[0] && edges[0] > 0 && !ids.containsAll(seconds));
    }

    /** It gives up at the first repeat among the first ids, which is soon in an edge list. */
    private static boolean hasDivider(TextFile file) throws IOException {
        Set<String> ids = new HashSet<>();
        boolean[] found = {false};
        file.whileLines((text, _) -> {
            found[0] = text.equals("#");
            return !found[0] && (ids.size() > EDGES_LOOKED_AT * EDGES_LOOKED_AT || ids.add(words(text, 2)[0]));
        });
        return found[0];
    }

    public static void read(TextFile file, DeclaredNodes declared, GraphSink sink) throws IOException {
        boolean weighs = sink.options().takesValues(file);
        boolean[] inEdges = {false};
        file.whileLines((text, line) -> {
            String[] words = words(text, inEdges[0] ? 3 : 2);
            if (text.equals("#")) {
                inEdges[0] = true;
            } else if (inEdges[0]) {
                declared.edge(
                        words[0],
                        words.length > 1 ? words[1] : null,
                        weighs ? (words.length > 2 ? words[2] : "") : null,
                        false,
                        line);
            } else {
                declared.label(
                        declared.declare(words[0], line),
                        words.length > 1 && declared.isLabel("label") ? words[1] : "");
            }
            return true;
        });
        sink.note("read it as the Trivial Graph Format");
        declared.finish(false);
    }
}
