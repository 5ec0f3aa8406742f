package voterlab.graph.formats.structured;

import static voterlab.input.TextFile.quote;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import voterlab.graph.formats.Direction;
import voterlab.graph.formats.ReadOptions;
import voterlab.graph.network.EdgeOptions;
import voterlab.graph.network.GraphCollector;
import voterlab.input.InputException;
import voterlab.input.TextFile;

/**
 * The nodes of a format that lists them by id, with attributes. They are called by the label attribute if each has one of
 * its own, and otherwise by their ids.
 */
public final class DeclaredNodes {
    /** The deepest that lists and elements may be nested. */
    static final int MAX_DEPTH = 100;

    static final String TIMELESS = "kept every node and edge of this dynamic graph, whatever its time";
    static final String SECOND_GRAPH = "a second graph starts here. Save the one that you want by itself.";

    private final TextFile file;
    private final GraphCollector sink;
    private final @Nullable String chosen;
    private final BitSet declared = new BitSet();
    private final Map<Integer, String> labels = new HashMap<>();
    /** The error for each node that an edge has named before any declaration. */
    private final Map<Integer, Supplier<InputException>> missing = new LinkedHashMap<>();

    private boolean anyWeight;
    private boolean anyWithout;

    public DeclaredNodes(TextFile file, ReadOptions options, GraphCollector sink) {
        this.file = file;
        this.sink = sink;
        chosen = options.labels();
    }

    /** Whether the attribute of this name is the one to keep. */
    public boolean isLabel(String attribute) {
        return chosen != null ? attribute.equalsIgnoreCase(chosen) : attribute.matches("(?i)label|name");
    }

    public int declare(@Nullable String id, long line) {
        int node = sink.node(required(id, "a node has no id.", line));
        if (declared.get(node)) {
            throw file.error(line, "the node " + quote(String.valueOf(id)) + " is declared twice.");
        }
        declared.set(node);
        missing.remove(node);
        return node;
    }

    /** One of a node's attributes, which may be its label. */
    public void attribute(int node, String name, String text) {
        sink.attribute(node, name, text.strip());
        if (isLabel(name)) {
            label(node, text);
        }
    }

    public void label(int node, String text) {
        if (!text.isBlank()) {
            labels.putIfAbsent(node, text);
        }
    }

    /** {@code weight} is the value of the attribute that the user chose for the weights, if the edge has it. */
    void edge(@Nullable String source, @Nullable String target, @Nullable String weight, boolean mutual, long line) {
        int from = end(required(source, "an edge has no source.", line), line);
        int to = end(required(target, "an edge has no target.", line), line);
        sink.edge(from, to, weight(weight, line), mutual);
    }

    private double weight(@Nullable String text, long line) {
        String name = sink.options().weights();
        anyWeight |= text != null;
        anyWithout |= text == null;
        if (name == null || (!anyWeight && sink.options().counts())) {
            return 1;
        }
        if (text == null || anyWithout) {
            String edge = text == null ? "the edge" : "an earlier edge";
            String why = sink.options().openWeights() ? "has the weights of others." : "`weights` names.";
            throw file.error(line, edge + " has no attribute " + quote(name) + ", which " + why);
        }
        return EdgeOptions.weight(file, text, line);
    }

    /** The same from a map with its source and target, and all of its attributes by name, in a graph of the given direction. */
    void edge(Map<String, String> ends, Map<String, String> attributes, Direction ofGraph, long line) {
        List<String> names = List.copyOf(attributes.keySet());
        int chosen = file.parsed(line, () -> sink.options().placeAmong(names));
        if (chosen < 0) {
            names.stream().filter(EdgeOptions::declaresWeights).findFirst().ifPresent(sink::declareWeights);
            if (names.stream().anyMatch("value"::equalsIgnoreCase)) {
                sink.noteWeights();
            }
        }
        String weight = chosen < 0 ? null : attributes.get(names.get(chosen));
        boolean mutual = Direction.among(attributes).or(ofGraph).isMutual(sink);
        edge(ends.get("source"), ends.get("target"), weight, mutual, line);
    }

    /** Adds an attribute to an edge's. Of two values for the weight, or for the direction, neither is picked. */
    void put(Map<String, String> attributes, String name, String value, long line) {
        String text = value.strip();
        String before = attributes.put(name, text);
        if (before != null && !before.equals(text) && (sink.options().names(name) || Direction.mayBeSaidBy(name))) {
            String problem = "this edge has several values of " + quote(name) + ", such as " + quote(before) + " and ";
            throw file.error(
                    line, problem + quote(text) + ". If they are for different times, save the graph of one time.");
        }
    }

    private int end(String id, long line) {
        int node = sink.node(id);
        if (!declared.get(node)) {
            missing.putIfAbsent(
                    node, () -> file.error(line, "an edge names the node " + quote(id) + ", which is not declared."));
        }
        return node;
    }

    private String required(@Nullable String value, String otherwise, long line) {
        if (value == null || value.isEmpty()) {
            throw file.error(line, otherwise);
        }
        return value;
    }

    /** With {@code idsAreNames}, the labels are used only if the user has asked for them. */
    public void finish(boolean idsAreNames) {
        // A file that declares no nodes at all is a plain list of edges.
        if (!missing.isEmpty() && !declared.isEmpty()) {
            throw missing.values().iterator().next().get();
        }
        if ("id".equals(chosen) || (chosen == null && (idsAreNames || labels.isEmpty()))) {
            return;
        }
        if (new HashSet<>(labels.values()).size() == sink.nodes()) {
            sink.rename(IntStream.range(0, sink.nodes()).mapToObj(labels::get).toList());
        } else if (chosen != null) {
            throw file.error("not every node has a " + quote(chosen) + " of its own, so that cannot be `labels`.");
        } else {
            sink.note("called the nodes by their ids, because some labels are missing or repeated");
        }
    }
}
