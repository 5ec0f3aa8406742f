package voterlab.graph.formats.structured;

import com.carrotsearch.hppc.BitMixer;
import java.io.IOException;
import java.util.List;
import voterlab.graph.formats.EdgeValues;
import voterlab.graph.formats.Format;
import voterlab.graph.network.GraphCollector;
import voterlab.input.InputException;
import voterlab.input.Rows;
import voterlab.input.Separator;
import voterlab.input.TextFile;

/**
 * Reads a METIS graph: a line with N, the edges, and perhaps a code and a count; then a line for each node, which lists its
 * neighbours from 1. The code's three digits say whether a line starts with a size, whether so many weights of the node follow, and
 * whether each neighbour has a weight after it.
 */
public final class Metis {
    private static final int NO_ACCIDENT = 8;

    private final TextFile file;
    private int nodes;
    private long edges;
    private int skipped;
    private int step;

    /** The last node that has a line, and whether the lines differ in length. */
    private long listed;

    private boolean ragged;

    public Metis(TextFile file) {
        this.file = file;
    }

    /** Hears each entry, with the row that has its weight in the next column. */
    private interface Entries {
        void accept(int node, int other, Rows rows, int column);
    }

    /** It has no mark, so a file is one if it keeps all the rules, or comes close enough that breaking one must be an error. */
    public boolean isLikely() throws IOException {
        try {
            scan((_, _, _, _) -> {});
            return true;
        } catch (InputException _) {
            return (ragged && (listed == nodes || List.of("graph", "metis").contains(Format.ending(file.path()))))
                    || startsWell(listed - 1);
        }
    }

    /** Whether the first so many nodes list each other in pairs, as they do in a file that was cut short, and in no edge list. */
    private boolean startsWell(long first) throws IOException {
        long[] balanceAndEntries = new long[2];
        try {
            scan((node, other, _, _) -> {
                if (Math.max(node, other) < first && node != other) {
                    balanceAndEntries[0] += signedHash(node, other);
                    balanceAndEntries[1]++;
                }
            });
        } catch (InputException _) {
            // It is known to break off.
        }
        return balanceAndEntries[0] == 0 && balanceAndEntries[1] >= NO_ACCIDENT;
    }

    /** The two entries of an edge cancel. */
    private long signedHash(int node, int other) {
        return Integer.signum(other - node)
                * BitMixer.mix64((long) Math.min(node, other) * nodes + Math.max(node, other));
    }

    public void read(GraphCollector sink) throws IOException {
        EdgeValues values = new EdgeValues(file, sink);
        scan((node, other, rows, column) -> {
            if (sink.nodes() == 0) {
                sink.numberFromOne(nodes, Math.min(edges, 1 << 24));
            }
            file.require(step != 1 || !values.weigh(), "its first line says that its edges have no `weights`.");
            if (other >= node) {
                values.add(node, other, step == 2 ? rows.real(column + 1, "a weight") : 1, true, rows.line());
            }
        });
        sink.note("read it as a METIS graph");
    }

    private void readHeader(Rows rows) throws IOException {
        boolean hasSizes = rows.advance() && rows.size() <= 4 && rows.whole(0) >= 2 && rows.whole(1) >= 1;
        rows.require(
                hasSizes && rows.field(2).matches("[01]{0,3}") && (rows.size() != 4 || rows.whole(3) >= 0),
                "a METIS graph must start with the numbers of its nodes and edges, and perhaps a code such as 011.");
        nodes = rows.integer(0, "the number of nodes");
        edges = rows.whole(1);
        int code = rows.size() > 2 ? Integer.parseInt(rows.field(2)) : 0;
        int nodeWeights = code / 10 % 10;
        boolean areCounted = nodeWeights == 1 && rows.size() == 4;
        skipped = code / 100 + (areCounted ? Math.max(1, rows.integer(3, "the number of weights")) : nodeWeights);
        step = 1 + code % 10;
    }

    private void scan(Entries action) throws IOException {
        long entries = 0;
        long loops = 0;
        long balance = 0;
        try (Rows rows = new Rows(file, Separator.SPACE)) {
            readHeader(rows);
            long[] passed = {rows.line()};
            rows.onComment(_ -> passed[0]++);
            for (int size = -1; rows.advance(); size = rows.size()) {
                ragged |= size >= 0 && size != rows.size();
                // A blank line is a node without neighbours.
                listed = rows.line() - passed[0];
                if (listed > nodes) {
                    throw rows.error("there are more lines than the " + nodes + " nodes.");
                }
                boolean hasWeights = rows.size() >= skipped && (rows.size() - skipped) % step == 0;
                rows.require(hasWeights, "this line lacks a weight that the first line's code calls for.");
                int node = (int) listed - 1;
                for (int column = skipped; column < rows.size(); column += step, entries++) {
                    int other = MatrixMarket.index(rows, column, nodes);
                    loops += other == node ? 1 : 0;
                    balance += signedHash(node, other);
                    action.accept(node, other, rows, column);
                }
            }
        }
        String counts = edges + " edges, which is " + 2 * edges + " neighbours, but it lists " + entries;
        boolean isWhole = 2 * edges == entries || 2 * edges == entries + loops;
        file.require(isWhole, "its first line counts " + counts + ". Is it whole?");
        file.require(balance == 0, "in a METIS graph each edge must be listed at both its ends, and here one is not.");
    }
}
