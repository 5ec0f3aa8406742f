package voterlab.graph.formats.structured;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import voterlab.graph.formats.Direction;
import voterlab.graph.formats.Format;
import voterlab.graph.network.EdgeOptions;
import voterlab.graph.network.GraphCollector;
import voterlab.input.Numbers;
import voterlab.input.TextFile;

/** Reads GraphML and GEXF, which both have node elements with an id, and edge elements with a source and a target. */
public final class XmlGraph {
    private final TextFile file;
    private final DeclaredNodes declared;
    private final GraphCollector sink;

    /** The names of the nodes' attributes by their ids, and their defaults by name. */
    private final Map<String, String> nodeKeys = new HashMap<>();

    private final Map<String, String> nodeDefaults = new HashMap<>();

    /** The names of the edges' attributes by their ids, of which a name can have several, and their defaults by name. */
    private final Map<String, String> edgeKeys = new HashMap<>();

    private final Map<String, String> defaults = new HashMap<>();

    /** The directions of the graphs that are open, the innermost first. */
    private final Deque<Direction> directions = new ArrayDeque<>();

    /** How many nodes and edges the file has counted that are yet to come. */
    private final Map<String, Long> due = new TreeMap<>();

    /** The kinds of parallel edges in GEXF. */
    private final Set<String> kinds = new TreeSet<>();

    /** The edge that is being read, which is added once its attributes have been. */
    private @Nullable Runnable edge;

    private final Map<String, String> attributes = new LinkedHashMap<>();

    /** What hears the next text. */
    private @Nullable Consumer<String> reader;

    /** What hears the default of the attribute that was declared last. */
    private @Nullable Consumer<String> lastKey;

    private boolean edgeAttributes;
    private String root = "";
    private int graphs;
    private int node = -1;

    /** Whether all ids are n0, n1 and so on, which igraph and yEd make up. */
    private boolean madeUpIds = true;

    public XmlGraph(TextFile file, DeclaredNodes declared, GraphCollector sink) {
        this.file = file;
        this.declared = declared;
        this.sink = sink;
    }

    public void read(Format format) throws IOException {
        root = format.toString();
        XmlEvents.read(file, this);
        due.forEach((what, left) ->
                file.require(left <= 0, "it lacks " + left + " of the " + what + " that it counts. Is it whole?"));
        if (kinds.size() > 1) {
            sink.warn("merged its " + kinds.size() + " kinds of edge");
        }
        declared.finish(format == Format.GRAPHML && !madeUpIds);
    }

    private boolean isGexf() {
        return root.equals("gexf");
    }

    /** An element, by its name without a prefix. {@code path} ends with its parent. */
    void start(String name, List<String> path, XMLStreamReader element, int line) {
        if (path.isEmpty()) {
            file.require(name.equals(root), line, "it starts with <" + name + ">, and not <" + root + ">.");
            return;
        }
        if (path.contains("data")) {
            // yEd keeps a node's label deep in its graphics. Whatever else is in there belongs to some other program.
            reader = name.equals("NodeLabel") && declared.isLabel("label") ? this::label : null;
            return;
        }
        switch (name) {
            case "graph" -> graph(element, path.getLast(), line);
            case "nodes", "edges" -> count(name, attribute(element, "count"));
            case "attributes" -> edgeAttributes = is(element, "class", "edge");
            case "key", "attribute" -> key(element);
            case "default" -> reader = lastKey;
            case "spell" -> sink.warn(DeclaredNodes.TIMELESS);
            case "node" -> node(element, line);
            case "edge" -> edge(element, line);
            case "hyperedge" ->
                throw file.error(line, "a hyperedge joins more than two nodes, and the model has none.");
            case "data", "attvalue" ->
                value(element, path.get(path.size() - (name.equals("data") ? 1 : Math.min(2, path.size()))), line);
            default -> {}
        }
    }

    private void count(String what, @Nullable String number) {
        due.merge(what, Math.max(0, Numbers.plainWhole(String.valueOf(number))), Long::sum);
    }

    private void graph(XMLStreamReader element, String parent, int line) {
        if (!parent.equals(root)) {
            sink.note("flattened the nested graphs, and kept the nodes that hold them");
        } else if (graphs++ > 0) {
            throw file.error(line, DeclaredNodes.SECOND_GRAPH);
        }
        // GEXF's edges are undirected unless it says otherwise.
        directions.push(Direction.among(ownAttributes(element))
                .or(Objects.requireNonNullElse(directions.peek(), isGexf() ? Direction.UNDIRECTED : Direction.UNSAID)));
        Stream.of("nodes", "edges").forEach(what -> count(what, attribute(element, "parse." + what)));
        if (is(element, "mode", "dynamic")) {
            sink.warn(DeclaredNodes.TIMELESS);
        }
    }

    private void key(XMLStreamReader element) {
        String id = String.valueOf(attribute(element, "id"));
        String title = Objects.requireNonNullElse(attribute(element, isGexf() ? "title" : "attr.name"), id);
        if (!isGexf() || !edgeAttributes) {
            nodeKeys.put(id, title);
        }
        boolean ofEdges = isGexf() ? edgeAttributes : !is(element, "for", "node") && !is(element, "for", "graph");
        lastKey = text -> (ofEdges ? defaults : nodeDefaults).put(title, text.strip());
        if (ofEdges) {
            edgeKeys.put(id, title);
        }
    }

    private void node(XMLStreamReader element, int line) {
        String id = attribute(element, "id");
        node = declared.declare(id, line);
        due.merge("nodes", -1L, Long::sum);
        madeUpIds &= id != null && id.matches("n\\d++(?:::n\\d++)*+");
        String label = attribute(element, "label");
        nodeDefaults.forEach((name, value) -> sink.attribute(node, name, value));
        if (label != null) {
            declared.attribute(node, "label", label);
        }
    }

    private void label(String text) {
        if (node >= 0) {
            declared.label(node, text.strip());
        }
    }

    private void edge(XMLStreamReader element, int line) {
        node = -1;
        due.merge("edges", -1L, Long::sum);
        Map<String, String> own = ownAttributes(element);
        Optional.ofNullable(own.get("kind")).ifPresent(kinds::add);
        if (own.containsKey("start") || own.containsKey("end")) {
            sink.warn(DeclaredNodes.TIMELESS);
        }
        Direction direction = Direction.among(own).or(Objects.requireNonNullElse(directions.peek(), Direction.UNSAID));
        attributes.clear();
        edge = () -> {
            addOwnWeight(own.get(EdgeOptions.WEIGHT));
            defaults.forEach(attributes::putIfAbsent);
            // The format's own word for the direction goes before any attribute's.
            if (Direction.among(own) != Direction.UNSAID) {
                EdgeOptions options = sink.options();
                attributes.keySet().removeIf(name -> Direction.mayBeSaidBy(name) && !options.names(name));
            }
            declared.edge(own, attributes, direction, line);
        };
    }

    /** GEXF has a weight of its own, which is 1 where it is left out. An attribute of that name goes before it. */
    private void addOwnWeight(@Nullable String weight) {
        boolean wanted = sink.options().names(EdgeOptions.WEIGHT);
        if (attributes.keySet().stream().anyMatch(EdgeOptions.WEIGHT::equalsIgnoreCase)) {
            if (wanted && weight != null && !attributes.containsValue(weight)) {
                sink.warn("took the attribute 'weight' in place of the edges' own weights");
            }
        } else if (weight != null) {
            attributes.put(EdgeOptions.WEIGHT, weight);
        } else if (wanted && isGexf() && edgeKeys.values().stream().noneMatch(sink.options()::names)) {
            attributes.put(EdgeOptions.WEIGHT, "1");
        }
    }

    private void value(XMLStreamReader element, String owner, int line) {
        String key = String.valueOf(attribute(element, isGexf() ? "for" : "key"));
        reader = owner.equals("edge")
                ? text -> declared.put(attributes, edgeKeys.getOrDefault(key, key), text, line)
                : owner.equals("node") && node >= 0 && nodeKeys.containsKey(key)
                        ? text -> declared.attribute(node, nodeKeys.getOrDefault(key, key), text.strip())
                        : null;
        Optional.ofNullable(attribute(element, "value")).ifPresent(this::text);
    }

    /** What stands before each tag, since the one before it. */
    void text(CharSequence text) {
        if (reader != null) {
            reader.accept(text.toString());
        }
        reader = null;
    }

    void end(String name, List<String> path) {
        if (name.equals("graph") && !path.contains("data")) {
            directions.poll();
        }
        if (edge != null && name.equals("edge") && !path.contains("data")) {
            edge.run();
            edge = null;
        }
    }

    private static Map<String, String> ownAttributes(XMLStreamReader element) {
        Map<String, String> all = new LinkedHashMap<>();
        for (int i = 0; i < element.getAttributeCount(); i++) {
            all.put(element.getAttributeLocalName(i), element.getAttributeValue(i));
        }
        return all;
    }

    private static @Nullable String attribute(XMLStreamReader element, String name) {
        return element.getAttributeValue(null, name);
    }

    private static boolean is(XMLStreamReader element, String name, String value) {
        return value.equalsIgnoreCase(attribute(element, name));
    }
}
