package voterlab.graph;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.BitSet;
import java.util.Optional;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Labels;
import voterlab.input.InputException;

/** What stored runs remember of a graph whose file is gone, or no longer gives it. That is enough to make their tables. */
final class MissingGraph extends GraphSpec {
    private final String fingerprint;

    MissingGraph(ObjectNode keys, Labels labels) {
        super(keys.path("graph").asText(), keys.deepCopy().withObjectProperty("graph_options"), labels);
        fingerprint = keys.path("graph_sha256").asText();
    }

    @Override
    public Graph build(int number) {
        throw new InputException(
                "The graph in " + this + " is gone or has changed, and this model cannot do without it.");
    }

    @Override
    public BitSet degrees() {
        return new BitSet();
    }

    @Override
    public Optional<String> fingerprint() {
        return Optional.of(fingerprint);
    }
}
