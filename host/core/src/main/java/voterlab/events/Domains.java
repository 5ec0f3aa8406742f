package voterlab.events;

import voterlab.measurements.Observation;

/** Measures the connected sets of nodes that agree. */
public record Domains(Nodes nodes, Links links) implements Plugin {
    @Override
    public void observe(Observation into) {
        switch (links) {
            case CompleteLinks _ -> into.takeOpinionsForDomains();
            case NetworkLinks network -> into.countDomains(node -> nodes.opinions[node], network::forEach);
        }
    }
}
