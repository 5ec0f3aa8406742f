package voterlab.graph;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.BitSet;
import java.util.Optional;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Labels;
import voterlab.input.InputException;

/** What stored runs remember of a graph whose file is gone, or no longer gives it. That is enough to make their tables. */
final class MissingGraph extends GraphSpec {
    private final ObjectNode keys;
    private final Labels labels;

    MissingGraph(ObjectNode keys, Labels labels) {
        this.keys = keys;
        this.labels = labels;
    }

    @Override
    public int nodes() {
        return labels.size();
    }

    @Override
    public Labels labels() {
        return labels;
    }

    @Override
    public boolean isDirected() {
        return options().has("directed");
    }

    @Override
    public boolean isWeighted() {
        return options().has("weights");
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
        return Optional.of(keys.path("graph_sha256").asText());
    }

    @Override
    public ObjectNode options() {
        return keys.deepCopy().withObjectProperty("graph_options");
    }

    @Override
    public String toString() {
        return keys.path("graph").asText();
    }
}
