package voterlab.graph.formats;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import voterlab.input.TextFile;

/** Reads GraphML and GEXF, which both have node elements with an id, and edge elements with a source and a target. */
final class XmlGraph implements XmlEvents.Listener {
    private final TextFile file;
    private final DeclaredNodes declared;
    private final GraphSink sink;
    /** The ids of the attributes that hold labels and weights. */
    private final Set<String> labelKeys = new HashSet<>();

    private final Set<String> weightKeys = new HashSet<>();
    /** The id of the edges' attribute that `weights` names, and its default. */
    private @Nullable String chosenKey;

    private @Nullable String chosenDefault;
    private boolean inChosenKey;

    /** The edge that is being read, which is added once its weight has been. */
    private @Nullable Consumer<@Nullable String> edge;

    private @Nullable String weight;
    private boolean inWeight;
    private boolean inDefault;
    private boolean undirected;
    private boolean edgeAttributes;
    private String root = "";
    private int graphs;
    private int node = -1;
    private boolean inLabel;
    /** Whether all ids are n0, n1 and so on, which igraph and yEd make up. */
    private boolean madeUpIds = true;

    XmlGraph(TextFile file, DeclaredNodes declared, GraphSink sink) {
        this.file = file;
        this.declared = declared;
        this.sink = sink;
    }

    void read(Format format) throws IOException {
        root = format.toString();
        XmlEvents.read(file, this);
        declared.finish(format == Format.GRAPHML && !madeUpIds);
    }

    @Override
    public void start(String name, List<String> path, XMLStreamReader element, int line) {
        if (path.isEmpty()) {
            if (!name.equals(root)) {
                throw file.error(line, "it starts with <" + name + ">, and not <" + root + ">.");
            }
            return;
        }
        String parent = path.getLast();
        if (path.contains("data")) {
            // yEd keeps a node's label deep in its graphics. Whatever else is in there belongs to some other program.
            inLabel = name.equals("NodeLabel") && declared.isLabel("label");
            return;
        }
        switch (name) {
            case "graph" -> graph(element, parent, line);
            case "attributes" -> edgeAttributes = is(element, "class", "edge");
            case "key", "attribute" -> key(element);
            case "default" -> inDefault = inChosenKey;
            case "node" -> node(element, line);
            case "edge" -> edge(element, line);
            case "hyperedge" ->
                throw file.error(line, "a hyperedge joins more than two nodes, and the model has none.");
            case "data", "attvalue" ->
                value(element, path.get(path.size() - (name.equals("data") ? 1 : Math.min(2, path.size()))));
            default -> {}
        }
    }

    private void graph(XMLStreamReader element, String parent, int line) {
        if (!parent.equals(root)) {
            sink.note("flattened the nested graphs, and kept the nodes that hold them");
        } else if (graphs++ > 0) {
            throw file.error(line, "a second graph starts here. Save the one that you want by itself.");
        }
        if (parent.equals(root)) {
            undirected = is(element, "edgedefault", "undirected")
                    || is(element, "defaultedgetype", "undirected")
                    || is(element, "defaultedgetype", "mutual");
        }
        if (is(element, "edgedefault", "directed") || is(element, "defaultedgetype", "directed")) {
            sink.noteDirections();
        }
        if (is(element, "mode", "dynamic")) {
            sink.note("kept every node and edge of this dynamic graph, whatever its time");
        }
    }

    private void key(XMLStreamReader element) {
        String id = String.valueOf(attribute(element, "id"));
        String title = Objects.requireNonNullElse(attribute(element, root.equals("gexf") ? "title" : "attr.name"), id);
        if (declared.isLabel(title)) {
            labelKeys.add(id);
        }
        inChosenKey = sink.options().names(title)
                && (root.equals("gexf") ? edgeAttributes : !is(element, "for", "node") && !is(element, "for", "graph"));
        if (inChosenKey) {
            chosenKey = id;
        } else if (title.matches("(?i)weight|value")) {
            weightKeys.add(id);
        }
    }

    private void node(XMLStreamReader element, int line) {
        String id = attribute(element, "id");
        node = declared.declare(id, line);
        madeUpIds &= id != null && id.matches("n\\d++(?:::n\\d++)*+");
        String label = attribute(element, "label");
        if (label != null && declared.isLabel("label")) {
            declared.label(node, label);
        }
    }

    private void edge(XMLStreamReader element, int line) {
        node = -1;
        String source = attribute(element, "source");
        String target = attribute(element, "target");
        boolean directed = is(element, "directed", "true") || is(element, "type", "directed");
        boolean mutual = !directed
                && (undirected
                        || is(element, "directed", "false")
                        || is(element, "type", "undirected")
                        || is(element, "type", "mutual"));
        edge = found -> declared.edge(source, target, found, mutual, line);
        if (directed) {
            sink.noteDirections();
        }
        String own = attribute(element, "weight");
        boolean takesOwn = sink.options().names(EdgeOptions.WEIGHT);
        // GEXF has a weight of its own, which is 1 where it is left out.
        weight = takesOwn && own != null
                ? own
                : takesOwn && chosenKey == null && root.equals("gexf") ? "1" : chosenDefault;
        if (own != null && !takesOwn) {
            sink.noteWeights();
        }
    }

    private void value(XMLStreamReader element, String owner) {
        String key = String.valueOf(attribute(element, root.equals("gexf") ? "for" : "key"));
        String value = attribute(element, "value");
        if (owner.equals("edge") && weightKeys.contains(key)) {
            sink.noteWeights();
        }
        if (owner.equals("edge") && key.equals(chosenKey)) {
            weight = value;
            inWeight = value == null;
        }
        inLabel = owner.equals("node") && labelKeys.contains(key);
        if (inLabel && value != null && node >= 0) {
            declared.label(node, value);
        }
    }

    @Override
    public void text(CharSequence text) {
        if (inLabel && node >= 0) {
            declared.label(node, text.toString().strip());
        }
        weight = inWeight ? text.toString() : weight;
        chosenDefault = inDefault ? text.toString() : chosenDefault;
        inLabel = false;
        inWeight = false;
        inDefault = false;
    }

    @Override
    public void end(String name, List<String> path) {
        if (edge != null && name.equals("edge") && !path.contains("data")) {
            edge.accept(weight);
            edge = null;
        }
    }

    private static @Nullable String attribute(XMLStreamReader element, String name) {
        return element.getAttributeValue(null, name);
    }

    private static boolean is(XMLStreamReader element, String name, String value) {
        return value.equalsIgnoreCase(attribute(element, name));
    }
}
