package voterlab.graph.formats.structured;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import voterlab.graph.formats.Format;
import voterlab.graph.network.GraphCollector;
import voterlab.input.Lines;
import voterlab.input.Rows.Row;
import voterlab.input.TextFile;

/** Reads the Trivial Graph Format: a line for each node with its id and label, a line with only #, and a line for each edge. */
public final class Tgf {
    private static final int EDGES_LOOKED_AT = 1000;

    private Tgf() {}

    /** Whether distinct ids stand above such a line, and edges between them below it. An edge list can have that line too. */
    public static boolean isLikely(TextFile file) throws IOException {
        Set<String> ids = new HashSet<>();
        Set<String> seconds = new HashSet<>();
        boolean fits = true;
        if (!hasDivider(file)) {
            return false;
        }
        try (Lines lines = new Lines(file)) {
            for (String text = lines.next(); text != null && !text.equals("#"); text = lines.next()) {
                String[] words = StringUtils.split(text, null, 3);
                fits &= ids.add(words[0]) && !text.matches("[#%].*");
                seconds.add(words.length == 1 || words[1].equals(words[0]) ? "" : words[1]);
            }
            int edges = 0;
            for (String edge = lines.next(); edge != null && edges < EDGES_LOOKED_AT; edge = lines.next(), edges++) {
                String[] words = StringUtils.split(edge, null, 3);
                fits &= words.length > 1 && ids.contains(words[0]) && ids.contains(words[1]);
            }
            return Format.ending(file.path()).equals("tgf") || (fits && edges > 0 && !ids.containsAll(seconds));
        }
    }

    /** It gives up at the first repeat among the first ids, which is soon in an edge list. */
    private static boolean hasDivider(TextFile file) throws IOException {
        Set<String> ids = new HashSet<>();
        try (Lines lines = new Lines(file)) {
            String text = lines.next();
            while (text != null
                    && !text.equals("#")
                    && (ids.size() > EDGES_LOOKED_AT * EDGES_LOOKED_AT
                            || ids.add(StringUtils.split(text, null, 2)[0]))) {
                text = lines.next();
            }
            return "#".equals(text);
        }
    }

    public static void read(TextFile file, DeclaredNodes declared, GraphCollector sink) throws IOException {
        boolean weighs = sink.options().takesValues(file);
        boolean inEdges = false;
        try (Lines lines = new Lines(file)) {
            for (String text = lines.next(); text != null; text = lines.next()) {
                Row row = new Row(lines.number(), List.of(StringUtils.split(text, null, inEdges ? 3 : 2)));
                if (text.equals("#")) {
                    inEdges = true;
                } else if (inEdges) {
                    declared.edge(row.get(0), row.get(1), weighs ? row.get(2) : null, false, row.line());
                } else {
                    declared.label(
                            declared.declare(row.get(0), row.line()), declared.isLabel("label") ? row.get(1) : "");
                }
            }
        }
        sink.note("read it as the Trivial Graph Format");
        declared.finish(false);
    }
}
