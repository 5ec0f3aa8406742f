package voterlab.events;

import java.util.BitSet;
import voterlab.measurements.Observation;

/** Measures the persistence and the overlap. */
public final class FirstOpinions implements Plugin {
    private final short[] first;
    private final BitSet moved = new BitSet();
    private int overlapping;

    public FirstOpinions(Nodes nodes) {
        first = nodes.opinions.clone();
        overlapping = first.length;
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
