package voterlab.graph.formats;

import java.io.IOException;
import voterlab.input.Heading;
import voterlab.input.Numbers;
import voterlab.input.Rows;
import voterlab.input.Separator;
import voterlab.input.TextFile;

/** Reads a Pajek network: *Vertices, then any of *Edges, *Arcs, *Edgeslist, *Arcslist and *Matrix. */
final class Pajek {
    private final TextFile file;
    private final DeclaredNodes declared;
    private final GraphSink sink;
    private final Cells values;
    private int nodes = -1;
    /** The size of the first mode of a two-mode network, or 0. */
    private int firstMode;

    private String section = "";
    private long cells;

    Pajek(TextFile file, DeclaredNodes declared, GraphSink sink) {
        this.file = file;
        this.declared = declared;
        this.sink = sink;
        values = new Cells(file, sink);
    }

    void read() throws IOException {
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
        declared.finish(false);
    }

    private void begin(Rows rows) {
        int apart = rows.field(0).equals("*") ? 1 : 0;
        String name = Heading.plain(rows.field(apart));
        switch (name) {
            case "network" -> {
                if (nodes >= 0) {
                    throw rows.error("a second network starts here. Save the one that you want by itself.");
                }
            }
            // A project file goes on with values for the nodes, each under a *Vertices line of its own.
            case "partition", "vector", "permutation", "cluster", "hierarchy" -> name = "values";
            case "vertices" -> {
                if (section.equals("values")) {
                    return;
                }
                declare(rows, apart + 1);
            }
            case "edges", "arcs", "edgeslist", "arcslist", "matrix" -> {
                if (nodes < 0) {
                    throw rows.error("*Vertices must come before the edges.");
                }
            }
            default -> throw rows.error(TextFile.quote(rows.field(apart)) + " is no section of a Pajek network.");
        }
        section = name;
        cells = 0;
    }

    private void declare(Rows rows, int column) {
        if (nodes >= 0) {
            throw rows.error("*Vertices stands twice. Save the network that you want by itself.");
        }
        nodes = rows.integer(column, "the number of vertices");
        firstMode = rows.size() > column + 1 ? rows.integer(column + 1, "the size of the first mode") : 0;
        if (firstMode < 0 || firstMode >= Math.max(1, nodes) || nodes < 0) {
            throw rows.error("*Vertices needs their number, and for two modes the smaller number in the first.");
        }
        sink.expect(nodes, 0);
        for (int node = 1; node <= nodes; node++) {
            sink.node(node);
        }
    }

    private void row(Rows rows) {
        if (section.startsWith("arcs") || (section.equals("matrix") && firstMode == 0)) {
            sink.noteDirections();
        }
        switch (section) {
            case "vertices" -> {
                int node = MatrixMarket.index(rows, 0, nodes);
                if (declared.isLabel("label")) {
                    declared.label(node, rows.field(1));
                }
            }
            case "edges", "arcs" -> {
                sink.edge(
                        MatrixMarket.index(rows, 0, nodes),
                        MatrixMarket.index(rows, 1, nodes),
                        weight(rows),
                        section.equals("edges"));
            }
            case "edgeslist", "arcslist" -> {
                int node = MatrixMarket.index(rows, 0, nodes);
                for (int column = 1; column < rows.size(); column++) {
                    sink.edge(node, MatrixMarket.index(rows, column, nodes), 1, section.equals("edgeslist"));
                }
            }
            case "matrix" -> matrixRow(rows);
            case "values" -> sink.note("ignored the partitions and vectors");
            default -> throw rows.error("a Pajek network must start with *Vertices.");
        }
    }

    /** An edge without a value has the value 1. */
    private double weight(Rows rows) {
        if (rows.size() <= 2 || rows.whole(2) == 1) {
            return 1;
        }
        if (!values.weigh()) {
            sink.noteWeights();
            return 1;
        }
        return rows.parsed(() -> EdgeOptions.weight(rows.field(2)));
    }

    /** A row of the matrix may run over several lines. With two modes, the rows are the first and the columns the second. */
    private void matrixRow(Rows rows) {
        sink.noteMatrix();
        int width = nodes - firstMode;
        for (int column = 0; column < rows.size(); column++, cells++) {
            if (cells == matrixCells()) {
                throw rows.error("the matrix has more than " + cells + " cells.");
            }
            values.add(
                    (int) (cells / width),
                    firstMode + (int) (cells % width),
                    rows.real(column, "each cell"),
                    firstMode > 0,
                    rows);
        }
    }

    private long matrixCells() {
        return (long) (firstMode > 0 ? firstMode : nodes) * (nodes - firstMode);
    }

    private void endSection(Rows rows) {
        if (section.equals("matrix") && cells < matrixCells()) {
            throw rows.error("the matrix ends after " + cells + " of its " + matrixCells() + " cells.");
        }
    }
}
