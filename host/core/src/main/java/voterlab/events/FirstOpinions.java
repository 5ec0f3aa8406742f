package voterlab.events;

import java.util.BitSet;
import voterlab.measurements.Observation;

/** Measures the persistence and the overlap. */
public final class FirstOpinions implements Plugin {
    private final Nodes nodes;
    private final short[] first;
    private final BitSet moved = new BitSet();
    private int overlapping;

    public FirstOpinions(Nodes nodes) {
        this.nodes = nodes;
        first = new short[nodes.size()];
    }

    @Override
    public void start() {
        System.arraycopy(nodes.opinions, 0, first, 0, first.length);
        overlapping = first.length;
        moved.clear();
    }

    @Override
    public void turned(int node, int from, int to, double now) {
        moved.set(node);
        overlapping += (to == first[node] ? 1 : 0) - (from == first[node] ? 1 : 0);
    }

    @Override
    public void observe(Observation into) {
        into.persistent = first.length - moved.cardinality();
        into.overlapping = overlapping;
    }
}
