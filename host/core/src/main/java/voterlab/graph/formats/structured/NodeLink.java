package voterlab.graph.formats.structured;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import voterlab.graph.formats.Direction;
import voterlab.graph.network.GraphCollector;
import voterlab.input.Json;
import voterlab.input.Memory;
import voterlab.input.TextFile;

/** Reads node-link JSON, as networkx and D3 write it. A link names its ends by their ids, their names or their places in the list. */
public final class NodeLink {
    private static final double BYTES_PER_ITEM = 1000;

    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(DeclaredNodes.MAX_DEPTH)
                    .maxStringLength(TextFile.MAX_LINE)
                    .build())
            .build());

    private final TextFile file;
    private final DeclaredNodes declared;

    private final List<Item> nodes = new ArrayList<>();
    private final List<Item> links = new ArrayList<>();

    /** What it says of the whole graph, at its top or in an object there. */
    private final Map<String, String> settings = new LinkedHashMap<>();

    private record Item(JsonNode json, int line) {}

    public NodeLink(TextFile file, DeclaredNodes declared) {
        this.file = file;
        this.declared = declared;
    }

    /** A hypergraph goes straight to {@code sink}. */
    public void read(GraphCollector sink) throws IOException {
        try (JsonParser parser = JSON.createParser(file.open())) {
            if (!parse(parser)) {
                try (Reader whole = file.open()) {
                    new HypergraphJson(file, sink)
                            .read(JSON.reader()
                                    .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                                    .readTree(whole));
                }
                return;
            }
        } catch (JsonProcessingException e) {
            int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
            throw file.error(
                    line,
                    "this is not well-formed JSON: " + e.getOriginalMessage().replace('`', '\''));
        }
        file.require(
                !links.isEmpty(),
                "this JSON has no list of links or edges. Save the graph in the node-link form, or as GraphML.");
        List<String> ids = ids();
        for (int place = 0; place < nodes.size(); place++) {
            int node = declared.declare(ids.get(place), nodes.get(place).line);
            JsonNode json = nodes.get(place).json;
            json.forEachEntry((name, value) ->
                    declared.attribute(node, name, value.isValueNode() && !value.isNull() ? value.asText() : ""));
            boolean isOwnName = json.has("id") && !ids.get(place).equals(text(json)) && declared.isLabel("name");
            declared.label(node, isOwnName ? String.valueOf(text(json)) : "");
        }
        Direction direction = Direction.among(settings);
        for (Item link : links) {
            Map<String, String> attributes = new LinkedHashMap<>();
            // graphology keeps an edge's attributes in an object of their own.
            for (JsonNode object : List.of(link.json, link.json.path("attributes"))) {
                object.forEachEntry((name, value) -> {
                    if (!value.isNull()) {
                        declared.put(
                                attributes, name, value.isValueNode() ? value.asText() : value.toString(), link.line);
                    }
                });
            }
            Function<String, String> id = end -> Objects.requireNonNullElse(text(link.json.path(end)), "");
            Map<String, String> ends = Map.of("source", id.apply("source"), "target", id.apply("target"));
            declared.edge(ends, attributes, direction, link.line);
        }
        declared.finish(ids.equals(column(NodeLink::text)));
    }

    /** False if it is a hypergraph. */
    private boolean parse(JsonParser parser) throws IOException {
        boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
        file.require(isObject, "node-link JSON must be an object with the lists nodes and links.");
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            if (HypergraphJson.KEYS.contains(key)) {
                return false;
            }
            if (parser.nextToken() == JsonToken.START_ARRAY && key.matches("nodes|links|edges")) {
                int start = parser.currentLocation().getLineNr();
                boolean isFirst = key.equals("nodes") || links.isEmpty();
                file.require(isFirst, start, "it has both links and edges. Keep one of the two lists.");
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    int line = parser.currentLocation().getLineNr();
                    (key.equals("nodes") ? nodes : links)
                            .add(new Item(Objects.requireNonNullElse(JSON.readTree(parser), Json.NULL), line));
                    if ((nodes.size() + links.size()) % (1 << 14) == 0) {
                        Memory.require(BYTES_PER_ITEM * (nodes.size() + links.size()), "Reading " + file.path());
                    }
                }
            } else if (parser.currentToken().isScalarValue()) {
                settings.put(key, parser.getText());
            } else if (key.matches("graph|options")) {
                JSON.<JsonNode>readTree(parser)
                        .forEachEntry((name, value) -> settings.putIfAbsent(name, value.asText()));
            } else {
                parser.skipChildren();
            }
        }
        boolean hasEnded = parser.nextToken() == null;
        file.require(hasEnded, parser.currentLocation().getLineNr(), DeclaredNodes.SECOND_GRAPH);
        return true;
    }

    /** An id as text. A whole node can stand for it, and networkx writes a tuple as a list. */
    private static @Nullable String text(JsonNode value) {
        JsonNode id = value.isObject() ? value.path("id") : value;
        if (id.isArray()) {
            return id.valueStream().map(JsonNode::asText).collect(Collectors.joining(", ", "(", ")"));
        }
        return id.isMissingNode() || id.isNull() ? null : id.asText();
    }

    private List<String> column(Function<JsonNode, @Nullable String> key) {
        return nodes.stream()
                .map(node -> Objects.requireNonNullElse(key.apply(node.json), ""))
                .toList();
    }

    /** What the links call the nodes: the first of these that has all their ends. */
    private List<String> ids() {
        Set<String> ends = links.stream()
                .flatMap(link -> Stream.of("source", "target").map(end -> String.valueOf(text(link.json.path(end)))))
                .collect(Collectors.toSet());
        List<String> places =
                IntStream.range(0, nodes.size()).mapToObj(Integer::toString).toList();
        boolean areNumbers =
                links.stream().allMatch(link -> link.json.path("source").isInt());
        List<String> own = column(NodeLink::text);
        // Where the ids are numbers too, one that is missing is an error, and no reason to count places.
        boolean mayCount = areNumbers
                && nodes.stream().noneMatch(node -> node.json.path("id").isNumber());
        List<String> names = column(node -> text(node.path("name")));
        return Stream.of(own, mayCount ? places : own, names, column(node -> text(node.path("key"))))
                .filter(ids -> Set.copyOf(ids).containsAll(ends))
                .findFirst()
                .orElse(own.contains("") ? places : own);
    }
}
