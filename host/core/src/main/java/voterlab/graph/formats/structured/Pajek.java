package voterlab.graph.formats.structured;

import static voterlab.graph.formats.structured.MatrixMarket.index;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import voterlab.graph.formats.EdgeValues;
import voterlab.graph.network.EdgeOptions;
import voterlab.graph.network.GraphCollector;
import voterlab.input.Heading;
import voterlab.input.Numbers;
import voterlab.input.Rows;
import voterlab.input.Separator;
import voterlab.input.TextFile;

/** Reads a Pajek network: *Vertices, then any of *Edges, *Arcs, *Edgeslist, *Arcslist and *Matrix. */
public final class Pajek {
    /** What may follow an edge's ends in place of its value: the words for how it is drawn, and its times. */
    private static final Pattern AFTER_VALUE =
            Pattern.compile("(?i)[wcpsal]|ap|l(p|r|phi|c|a)|fos|font|[hak][12]|\\[.*");

    private final TextFile file;
    private final DeclaredNodes declared;
    private final GraphCollector sink;
    private final EdgeValues values;
    /** Whether `weights` must be the name of a relation. */
    private final boolean picks;

    /** By its number, the name of each relation, which may be empty. */
    private final Map<String, String> relations = new LinkedHashMap<>();

    /** Whether this section's relation is left out, and how many rows it has yet to list, if it has counted them. */
    private boolean skips;

    private long rowsDue;
    private int nodes = -1;
    /** The size of the first mode of a two-mode network, or 0. */
    private int firstMode;

    private String section = "";
    private long cells;
    private int matrices;

    public Pajek(TextFile file, DeclaredNodes declared, GraphCollector sink) {
        this.file = file;
        this.declared = declared;
        this.sink = sink;
        EdgeOptions options = sink.options();
        picks = options.weights() != null && !options.counts() && !options.namesValues();
        values = new EdgeValues(file, sink, picks || options.namesValues());
    }

    public void read() throws IOException {
        try (Rows rows = new Rows(file, Separator.SPACE)) {
            while (rows.advance()) {
                if (rows.whole(0) == Numbers.NOT_WHOLE && rows.field(0).startsWith("*")) {
                    endSection(rows);
                    begin(rows);
                } else {
                    row(rows);
                }
            }
            endSection(rows);
        }
        List<String> names =
                relations.values().stream().filter(name -> !name.isEmpty()).toList();
        EdgeValues.settleRelations(file, sink, relations.size(), names, "relations");
        if (names.stream().noneMatch(sink.options()::names)) {
            sink.options().takesValues(file);
        }
        declared.finish(false);
    }

    private void begin(Rows rows) {
        int apart = rows.field(0).equals("*") ? 1 : 0;
        String name = Heading.plain(rows.field(apart));
        switch (name) {
            case "network" ->
                rows.require(nodes < 0, "a second network starts here. Save the one that you want by itself.");
            // A project file goes on with values for the nodes, each under a *Vertices line of its own.
            case "partition", "vector", "permutation", "cluster", "hierarchy" -> name = "values";
            case "vertices" -> {
                if (section.equals("values")) {
                    return;
                }
                declare(rows, apart + 1);
            }
            case "edges", "arcs", "edgeslist", "arcslist", "matrix" -> {
                rows.require(nodes >= 0, "*Vertices must come before the edges.");
                beginRelation(rows, name, apart + 1);
            }
            default -> throw rows.error(TextFile.quote(rows.field(apart)) + " is no section of a Pajek network.");
        }
        section = name;
        cells = 0;
    }

    /** From a line such as *Arcs :2 "likes". Without a number, each matrix is a relation of its own. */
    private void beginRelation(Rows rows, String kind, int column) {
        List<String> words = rows.row().fields().subList(column, rows.size());
        boolean numbered = !words.isEmpty() && words.getFirst().startsWith(":");
        int named = numbered && words.getFirst().equals(":") ? 2 : 1;
        String number = numbered
                ? String.join("", words.subList(0, Math.min(named, words.size())))
                : kind.equals("matrix") && matrices++ > 0 ? "matrix " + matrices : "";
        String name = relations.merge(
                number, numbered ? rows.field(column + named) : "", (old, next) -> old.isEmpty() ? next : old);
        skips = picks && !sink.options().names(name);
        rowsDue = kind.equals("edges") || kind.equals("arcs") ? Math.max(0, rows.whole(column)) : 0;
    }

    private void declare(Rows rows, int column) {
        rows.require(nodes < 0, "*Vertices stands twice. Save the network that you want by itself.");
        nodes = rows.integer(column, "the number of vertices");
        firstMode = rows.size() > column + 1 ? rows.integer(column + 1, "the size of the first mode") : 0;
        boolean fits = firstMode >= 0 && firstMode < Math.max(1, nodes) && nodes >= 0;
        rows.require(fits, "*Vertices needs their number, and for two modes the smaller number in the first.");
        sink.numberFromOne(nodes, 0);
    }

    private void row(Rows rows) {
        rowsDue--;
        if (skips && (section.startsWith("edges") || section.startsWith("arcs"))) {
            return;
        }
        int last = rows.size() - 1;
        boolean mayHaveTimes = last > 1 && rows.whole(last) == Numbers.NOT_WHOLE && !section.equals("vertices");
        if (mayHaveTimes && rows.field(last).endsWith("]")) {
            sink.warn(DeclaredNodes.TIMELESS);
        }
        if (section.startsWith("arcs") || (section.equals("matrix") && firstMode == 0)) {
            sink.declareDirections();
        }
        switch (section) {
            case "vertices" -> {
                int node = index(rows, 0, nodes);
                if (declared.isLabel("label")) {
                    declared.label(node, rows.field(1));
                }
            }
            case "edges", "arcs" ->
                sink.edge(index(rows, 0, nodes), index(rows, 1, nodes), weight(rows), section.equals("edges"));
            case "edgeslist", "arcslist" -> {
                int node = index(rows, 0, nodes);
                for (int column = 1; column < rows.size(); column++) {
                    sink.edge(node, index(rows, column, nodes), 1, section.equals("edgeslist"));
                }
            }
            case "matrix" -> matrixRow(rows);
            case "values" -> sink.note("ignored the partitions and vectors");
            default -> throw rows.error("a Pajek network must start with *Vertices.");
        }
    }

    /** An edge without a value has the value 1. */
    private double weight(Rows rows) {
        if (rows.size() <= 2
                || rows.whole(2) == 1
                || AFTER_VALUE.matcher(rows.field(2)).matches()) {
            return 1;
        }
        if (!values.weigh()) {
            sink.declareWeights(EdgeOptions.WEIGHT);
            return 1;
        }
        return EdgeOptions.weight(file, rows.field(2), rows.line());
    }

    /** A row of the matrix may run over several lines. With two modes, the rows are the first and the columns the second. */
    private void matrixRow(Rows rows) {
        sink.noteMatrix();
        int width = nodes - firstMode;
        for (int column = 0; column < rows.size(); column++, cells++) {
            if (cells == matrixCells()) {
                throw rows.error("the matrix has more than " + cells + " cells.");
            }
            double value = skips ? 0 : rows.real(column, "each cell");
            values.add((int) (cells / width), firstMode + (int) (cells % width), value, firstMode > 0, rows.line());
        }
    }

    private long matrixCells() {
        return (long) (firstMode > 0 ? firstMode : nodes) * (nodes - firstMode);
    }

    private void endSection(Rows rows) {
        String lack = "this section lacks " + rowsDue + " of the " + section + " that it counts.";
        rows.require(rowsDue <= 0, lack + " Is the file whole?");
        boolean isShort = section.equals("matrix") && cells < matrixCells();
        rows.require(!isShort, "the matrix ends after " + cells + " of its " + matrixCells() + " cells.");
    }
}
