package voterlab.graph;

import voterlab.graph.network.Graph;
import voterlab.graph.network.Labels;

/** The largest component of a random graph that waits for its seed. Until then it answers for seed 0, as the theory does. */
final class UnseededComponent extends GraphSpec {
    private final GraphSpec whole;

    UnseededComponent(GraphSpec whole) {
        super(whole.toString(), whole.options().put(LARGEST, true), whole.labels());
        this.whole = whole;
    }

    @Override
    public GraphSpec seededWith(long seed) {
        return whole.seededWith(seed).largestComponent();
    }

    @Override
    public Labels labels() {
        return seededWith(0).labels();
    }

    @Override
    public Graph build(int number) {
        return seededWith(0).build(number);
    }
}
