package voterlab.graph.formats.tables;

import com.carrotsearch.hppc.LongLongHashMap;
import com.carrotsearch.hppc.cursors.LongLongCursor;
import voterlab.graph.network.GraphCollector;
import voterlab.input.Numbers;
import voterlab.input.Rows;

/** The rows of a dynamic KONECT file, each of which adds an edge with +1 or removes it with -1, at the time in its fourth column. */
final class DynamicEdges {
    private final boolean mutual;

    /** By pair of nodes, twice the time of its latest row, plus 1 if that added the edge. */
    private final LongLongHashMap latest = new LongLongHashMap();

    private long removals;

    DynamicEdges(boolean mutual) {
        this.mutual = mutual;
    }

    void add(int from, int to, Rows rows) {
        double sign = rows.size() > 2 ? rows.real(2, "the third column") : 1;
        rows.require(Math.abs(sign) == 1, "in a dynamic network the third column must be +1 or -1.");
        long time = rows.size() > 3 ? (long) rows.real(3, "the time") : 0;
        long pair = mutual && from > to ? ((long) to << 32) + from : ((long) from << 32) + to;
        if (time >= latest.getOrDefault(pair, Long.MIN_VALUE) >> 1) {
            latest.put(pair, 2 * time + (sign > 0 ? 1 : 0));
        }
        removals += sign < 0 ? 1 : 0;
    }

    void finish(GraphCollector sink) {
        for (LongLongCursor edge : latest) {
            if ((edge.value & 1) == 1) {
                sink.edge((int) (edge.key >> 32), (int) edge.key, 1, mutual);
            }
        }
        sink.note(
                "kept the edges that this dynamic network has at its end, after " + Numbers.count(removals, "removal"));
    }
}
