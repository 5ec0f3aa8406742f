package voterlab.graph;

import com.fasterxml.jackson.databind.node.ObjectNode;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Labels;

/** The largest component of a random graph that waits for its seed. Until then it answers for seed 0, as the theory does. */
final class UnseededComponent extends GraphSpec {
    private final GraphSpec whole;

    UnseededComponent(GraphSpec whole) {
        this.whole = whole;
    }

    @Override
    public GraphSpec seededWith(long seed) {
        return whole.seededWith(seed).largestComponent();
    }

    @Override
    public int nodes() {
        return seededWith(0).nodes();
    }

    @Override
    public Labels labels() {
        return seededWith(0).labels();
    }

    @Override
    public Graph build(int number) {
        return seededWith(0).build(number);
    }

    @Override
    public ObjectNode options() {
        return whole.options().put(LARGEST, true);
    }

    @Override
    public String toString() {
        return whole.toString();
    }
}
