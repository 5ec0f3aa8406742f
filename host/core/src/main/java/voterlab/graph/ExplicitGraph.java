package voterlab.graph;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import voterlab.graph.formats.GraphWriter;
import voterlab.graph.network.EdgeOptions;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Labels;
import voterlab.graph.network.Network;
import voterlab.input.OutputFile;
import voterlab.progress.Monitor;
import voterlab.random.Key;

/** A graph that is held edge by edge: from a file, from a program, or cut out of another. */
final class ExplicitGraph extends GraphSpec {
    private final Network network;
    private final String fingerprint;
    private Optional<Labels> whole = Optional.empty();
    private String title = "";
    private NodeAttributes attributes = NodeAttributes.NONE;

    ExplicitGraph(String text, ObjectNode options, Network network) {
        super(text, options, network.labels());
        this.network = network;
        fingerprint = network.fingerprint();
    }

    /** Only as it is made. */
    ExplicitGraph cutFrom(GraphSpec graph) {
        whole = Optional.of(graph.labels());
        return with(graph.attributes(), graph.title().orElse(""));
    }

    /** Only as it is made. */
    ExplicitGraph with(NodeAttributes ofNodes, String name) {
        title = name;
        attributes = ofNodes;
        return this;
    }

    @Override
    public NodeAttributes attributes() {
        return attributes;
    }

    @Override
    public Optional<String> title() {
        return Optional.of(title).filter(name -> !name.isEmpty());
    }

    @Override
    public Optional<Labels> labelsBeforeCut() {
        return whole;
    }

    /** Named by its edges and labels. */
    static ExplicitGraph given(Network network) {
        Key hash = Key.of(0, network.fingerprint() + network.labels().all());
        String name = String.format(Locale.ROOT, "given-%08x%04x", hash.low(), hash.high() & 0xffff);
        return new ExplicitGraph(name, EdgeOptions.of(network).json(), network);
    }

    @Override
    public void keepIn(Path folder) {
        Path file = folder.resolve(this + ".arrow");
        if (GIVEN.matcher(toString()).matches() && !Files.exists(file)) {
            GraphWriter.writeInOrder(network, new OutputFile(file, true));
        }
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
    public List<String> notes() {
        return network.info().notes().stream()
                .map(note -> (note.startsWith(Monitor.WARNING) ? Monitor.WARNING : "") + title().orElse(name()) + ": "
                        + note.replaceFirst("^" + Monitor.WARNING, ""))
                .toList();
    }
}
