package voterlab.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static voterlab.input.InputException.unless;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import voterlab.graph.network.CompleteGraph;
import voterlab.graph.network.EdgeOptions;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Labels;
import voterlab.graph.network.NetworkBuilder;
import voterlab.graph.network.Structure;
import voterlab.graph.network.StructureBuilder;
import voterlab.input.TextFile;
import voterlab.random.Key;

/** A multiplex network whose layers are other graphs. Their nodes match by label. Those that are random and have no seed are drawn independently. */
final class Multiplex extends GraphSpec {
    /** The option that has each layer's own keys. */
    static final String LAYERS = "multiplex";

    private final SortedMap<String, GraphSpec> layers;
    /** By layer, the number here of each of its nodes. */
    private final List<int[]> numbers;

    private @Nullable Graph fixed;

    private Multiplex(SortedMap<String, GraphSpec> layers, Labels labels, List<int[]> numbers, ObjectNode options) {
        String parts = layers.keySet().stream()
                .map(name -> name + "=(" + layers.get(name) + ")")
                .collect(Collectors.joining(","));
        super(LAYERS + ":" + parts + (options.has("seed") ? ",seed=" + options.path("seed") : ""), options, labels);
        this.layers = layers;
        this.numbers = numbers;
    }

    /** Of {@code settings} it takes the seed, and whether it is held edge by edge. */
    static Multiplex of(Map<String, GraphSpec> given, JsonNode settings) {
        SortedMap<String, GraphSpec> layers = new TreeMap<>(Structure.Layers.ORDER);
        layers.putAll(given);
        unless(!layers.isEmpty(), "A multiplex network needs at least one layer.");
        unless(
                layers.values().stream().map(GraphSpec::isDirected).distinct().count() == 1,
                "Some layers have directions and some have none. Give all of them directed=True, or all directed=False.");
        Labels first = layers.firstEntry().getValue().labels();
        boolean areAlike =
                layers.values().stream().allMatch(layer -> layer.labels().equals(first));
        Labels labels = areAlike
                ? first
                : Labels.union(layers.values().stream().map(GraphSpec::labels).toList());
        Map<String, Integer> places = new HashMap<>();
        (areAlike ? List.<String>of() : labels.all()).forEach(label -> places.put(label, places.size()));
        List<int[]> numbers = layers.values().stream()
                .map(layer -> IntStream.range(0, layer.nodes())
                        .map(node -> areAlike
                                ? node
                                : places.getOrDefault(layer.labels().of(node), 0))
                        .toArray())
                .toList();
        boolean weighs = layers.values().stream().anyMatch(GraphSpec::isWeighted);
        boolean directed = layers.firstEntry().getValue().isDirected();
        ObjectNode options = new EdgeOptions(directed, false, weighs ? EdgeOptions.WEIGHT : null).json();
        Stream.of("seed", EDGE_BY_EDGE).filter(settings::has).forEach(key -> options.set(key, settings.path(key)));
        layers.forEach((name, layer) -> options.withObjectProperty(LAYERS)
                .putObject(name)
                .put("graph", layer.toString())
                .set("graph_options", layer.options()));
        boolean hasAllPairs = layers.values().stream()
                .anyMatch(layer -> layer.isComplete() && layer.labels().equals(labels));
        if (hasAllPairs && !weighs && !settings.has(EDGE_BY_EDGE)) {
            options.put(COMPLETE, true);
        }
        return new Multiplex(layers, labels, numbers, options);
    }

    @Override
    public boolean isComplete() {
        return options().has(COMPLETE);
    }

    @Override
    public GraphSpec withEdges() {
        return isComplete() ? of(layers, options().put(EDGE_BY_EDGE, true)) : this;
    }

    @Override
    public boolean isRandom() {
        return layers.values().stream().anyMatch(GraphSpec::isUnseeded);
    }

    @Override
    public boolean isUnseeded() {
        return isRandom() && !options().has("seed");
    }

    @Override
    public GraphSpec seededWith(long seed) {
        return isUnseeded() ? new Multiplex(layers, labels(), numbers, options().put("seed", seed)) : this;
    }

    @Override
    public Graph build(int number) {
        unless(
                !isUnseeded(),
                "Each simulation draws its own " + name() + ". Give every layer a seed to fix its edges.");
        return number > 0 && isRandom() ? draw(number) : first();
    }

    private synchronized Graph first() {
        fixed = fixed != null ? fixed : draw(0);
        return fixed;
    }

    private Graph draw(int number) {
        List<Graph> graphs = new ArrayList<>();
        layers.forEach((name, layer) -> {
            Key key = Key.of(options().path("seed").asLong(), name);
            Graph graph = layer.seededWith(((long) key.high() << Integer.SIZE) + key.low())
                    .build(layer.isUnseeded() ? number : 0);
            unless(
                    graph.structure() instanceof Structure.None,
                    "The layer " + TextFile.quote(name)
                            + " must be a plain graph, without layers, hyperedges or contacts.");
            graphs.add(
                    layer.labels().equals(labels())
                            ? graph
                            : NetworkBuilder.renumbered(graph, numbers.get(graphs.size()), labels()));
        });
        Structure structure = new Structure.Layers(List.copyOf(layers.keySet()), graphs);
        EdgeOptions edges = new EdgeOptions(isDirected(), false, isWeighted() ? EdgeOptions.WEIGHT : null);
        return isComplete()
                ? new CompleteGraph(nodes(), structure)
                : StructureBuilder.plainLinks(structure, labels(), edges, List.of());
    }

    @Override
    public void keepIn(Path folder) {
        layers.values().forEach(layer -> layer.keepIn(folder));
    }

    @Override
    public Optional<String> fingerprint() {
        Stream<Object> parts =
                layers.values().stream().map(layer -> layer.fingerprint().orElse(layer.toString()));
        List<Object> all = List.of(
                layers.keySet(),
                parts.toList(),
                numbers.stream().map(Arrays::hashCode).toList(),
                options().path("seed").asText());
        return Optional.of(
                HexFormat.of().formatHex(Key.sha256().digest(all.toString().getBytes(UTF_8))));
    }
}
