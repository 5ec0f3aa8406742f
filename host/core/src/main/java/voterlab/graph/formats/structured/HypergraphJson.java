package voterlab.graph.formats.structured;

import com.carrotsearch.hppc.IntArrayList;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import voterlab.graph.network.GraphCollector;
import voterlab.graph.network.StructureBuilder;
import voterlab.input.Json;
import voterlab.input.TextFile;

/** Reads a hypergraph in the Hypergraph Interchange Format, HIF, or in the JSON of XGI. */
record HypergraphJson(TextFile file, GraphCollector sink) {
    static final List<String> KEYS = List.of("incidences", "edge-dict");

    void read(JsonNode json) {
        boolean isDirected = json.path("network-type").asText().equals("directed")
                || json.path("type").asText().equals("dihypergraph")
                || json.path("incidences").valueStream().anyMatch(row -> row.has("direction"));
        file.require(!isDirected, "this hypergraph is directed, and voterlab takes only undirected ones.");
        json.path("nodes").forEach(node -> declare(node.path("node"), node.path("attrs")));
        json.path("node-data").forEachEntry((label, values) -> declare(Json.tree(label), values));
        Map<String, IntArrayList> hyperedges = new LinkedHashMap<>();
        BiConsumer<JsonNode, JsonNode> add = (edge, node) ->
                hyperedges.computeIfAbsent(id(edge), _ -> new IntArrayList()).add(sink.node(id(node)));
        json.path("incidences").forEach(row -> add.accept(row.path("edge"), row.path("node")));
        json.path("edge-dict").forEachEntry((edge, nodes) -> nodes.forEach(node -> add.accept(Json.tree(edge), node)));
        if (json.findValues("weight").stream().anyMatch(weight -> weight.asDouble(1) != 1)) {
            sink.warn("ignored its weights, which a hypergraph cannot have");
        }
        StructureBuilder builder = new StructureBuilder(StructureBuilder.Kind.HYPEREDGES, 0);
        sink.collectInto(builder);
        hyperedges.values().forEach(members -> builder.add(members.toArray()));
    }

    private String id(JsonNode value) {
        file.require(value.isTextual() || value.isNumber(), "each node and each edge needs a name or a number.");
        return value.asText();
    }

    private void declare(JsonNode label, JsonNode attributes) {
        int node = sink.node(id(label));
        attributes.forEachEntry((name, value) -> sink.attribute(node, name, value.asText("")));
    }
}
