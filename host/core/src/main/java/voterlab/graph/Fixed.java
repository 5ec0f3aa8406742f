package voterlab.graph;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;

/** A graph that is held edge by edge: from a file, from a program, or cut out of another. */
final class Fixed extends GraphSpec {
    private final String text;
    private final ObjectNode options;
    private final Network network;
    private final String fingerprint;

    Fixed(String text, ObjectNode options, Network network) {
        this.text = text;
        this.options = options;
        this.network = network;
        fingerprint = network.fingerprint();
    }

    @Override
    public int nodes() {
        return network.nodes();
    }

    @Override
    public Labels labels() {
        return network.labels();
    }

    @Override
    public Graph build(int number) {
        return network;
    }

    @Override
    public Optional<String> fingerprint() {
        return Optional.of(fingerprint);
    }

    @Override
    public ObjectNode options() {
        return options.deepCopy();
    }

    @Override
    public List<String> notes() {
        return network.info().notes().stream().map(note -> name() + ": " + note).toList();
    }

    @Override
    public String toString() {
        return text;
    }
}
