package voterlab.graph.network;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;

/** The node of each whole label. Small ones index an array, which takes a sixth of a hash table's room in the cache. */
final class IntegerLabelIndex {
    private static final int DIRECT = 1 << 25;

    /** Each node plus one, so that 0 is none. */
    private int[] small = new int[0];

    private final LongIntHashMap others = new LongIntHashMap();

    /** -1 if it has none. */
    int get(long label) {
        if (label < 0 || label >= DIRECT) {
            return others.getOrDefault(label, -1);
        }
        return label < small.length ? small[(int) label] - 1 : -1;
    }

    void put(long label, int node) {
        if (label < 0 || label >= DIRECT) {
            others.put(label, node);
            return;
        }
        if (label >= small.length) {
            small = Arrays.copyOf(small, 2 * Integer.highestOneBit((int) label | 1));
        }
        small[(int) label] = node + 1;
    }
}
