package voterlab.engine.events;

import voterlab.graph.network.Pieces;
import voterlab.measurements.Observation;

/** Measures the connected sets of nodes that agree. */
record Domains(Nodes nodes, Links links) implements Part {
    @Override
    public void observe(Observation into) {
        if (!(links instanceof Neighbours network)) {
            into.takeOpinionsForDomains();
            return;
        }
        Pieces domains = new Pieces(nodes.size());
        network.forEach((one, other) -> {
            if (nodes.opinions[one] == nodes.opinions[other]) {
                domains.link(one, other);
            }
        });
        into.domains = domains.count();
        into.largestDomain = domains.largest();
    }
}
