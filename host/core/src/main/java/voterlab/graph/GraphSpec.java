package voterlab.graph;

import static voterlab.input.InputException.unless;
import static voterlab.input.TextFile.quote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import voterlab.graph.formats.ReadOptions;
import voterlab.graph.formats.reading.GraphReader;
import voterlab.graph.generators.Generator;
import voterlab.graph.network.CompleteGraph;
import voterlab.graph.network.EdgeOptions;
import voterlab.graph.network.Graph;
import voterlab.graph.network.GraphCollector;
import voterlab.graph.network.Labels;
import voterlab.graph.network.Network;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Recipe;
import voterlab.input.TextFile;
import voterlab.progress.Monitor;

/** Which graph to use: a file that has been read, or a recipe such as {@code er:n=10000,k=8}. Immutable. */
public abstract sealed class GraphSpec
        permits GraphSpec.Complete, GeneratedGraph, ExplicitGraph, UnseededComponent, MissingGraph, Multiplex {
    /** The text of a graph that a program gave edge by edge. It is also the name of its file. */
    static final Pattern GIVEN = Pattern.compile("given-\\p{XDigit}{12}");

    static final String LARGEST = "largest_component";

    /** The option that holds a complete graph as a network. */
    static final String EDGE_BY_EDGE = "edge_by_edge";

    /** The option that marks a multiplex network in which one layer links all pairs. */
    public static final String COMPLETE = "complete";

    private static final int LONGEST_NAME = 70;

    private final String text;
    private final ObjectNode options;
    private final Labels labels;

    GraphSpec(String text, ObjectNode options, Labels labels) {
        this.text = text;
        this.labels = labels;
        this.options = options;
    }

    /** A recipe, or else the path of a graph file, whose directions and weights are kept if it declares them. */
    public static GraphSpec parse(String text) {
        return parse(text, Json.object());
    }

    /** The same with {@link #options}. Not part of the stable API. */
    public static GraphSpec parse(String text, JsonNode options) {
        ReadOptions reading = ReadOptions.of(options);
        String word = Recipe.word(text);
        GraphSpec graph;
        if (isFamily(word)) {
            reading.json().fieldNames().forEachRemaining(option -> {
                throw new InputException(
                        "`" + option + "` applies only to graph files, and " + shortName(text) + " is a recipe.");
            });
            graph = word.equals("complete")
                    ? new Complete(Generator.nodes(new Recipe(text, "complete:n=1000").integer("n")))
                    : new GeneratedGraph(text);
            graph = options.has(EDGE_BY_EDGE) ? graph.withEdges() : graph;
        } else if ((isFamily(text) || text.matches("\\w+:\\w+=.*")) && !Files.exists(Path.of(text))) {
            throw new InputException(
                    "'" + text + "' is neither a file nor a graph that voterlab can build. Those look like "
                            + "complete:n=1000 or er:n=10000,k=8, and the other families are gnm, rr, ba, ws, ring, lattice, cubic, config, powerlaw, sbm and hypergraph.");
        } else {
            graph = read(Path.of(text), reading);
        }
        return Json.isSet(options, LARGEST) ? graph.largestComponent() : graph;
    }

    /** As {@link #parse}, for stored text: a graph that a program gave is in one of the folders. Not part of the stable API. */
    public static GraphSpec find(String text, JsonNode options, List<Path> folders) {
        if (options.has(Multiplex.LAYERS)) {
            Map<String, GraphSpec> layers = new HashMap<>();
            options.path(Multiplex.LAYERS)
                    .forEachEntry((name, keys) ->
                            layers.put(name, find(keys.path("graph").asText(), keys.path("graph_options"), folders)));
            return Multiplex.of(layers, options);
        }
        if (!GIVEN.matcher(text).matches()) {
            return parse(text, EdgeOptions.asGiven(options));
        }
        List<Path> files = folders.stream().map(f -> f.resolve(text + ".arrow")).toList();
        Path file = files.stream().filter(Files::exists).findFirst().orElse(files.getFirst());
        ReadOptions reading = ReadOptions.of(EdgeOptions.asGiven(options));
        GraphCollector collector = new GraphCollector(file.toString(), reading.edges());
        GraphReader.read(file, reading, collector);
        return ExplicitGraph.given(collector.build(false));
    }

    /**
     * As {@link #find}, from an experiment's keys for a graph of so many nodes. Where that gives another graph or none, what the keys say stands
     * in for it. Not part of the stable API.
     */
    public static GraphSpec findOrRecall(ObjectNode keys, int nodes, List<Path> folders, Monitor monitor) {
        Labels labels = Labels.numbered(nodes);
        try {
            GraphSpec found = find(keys.path("graph").asText(), keys.path("graph_options"), folders);
            if (found.fingerprint().orElse("").equals(keys.path("graph_sha256").asText())) {
                return found;
            }
            // Format 1 had the nodes in another order where a label has 19 digits.
            boolean sameOrder = found.nodes() == nodes
                    && found.labels().all().stream().noneMatch(label -> label.matches("-?\\d{19}"));
            labels = sameOrder ? found.labels() : labels;
        } catch (InputException e) {
            monitor.note(String.valueOf(e.getMessage()));
        }
        monitor.note(Monitor.WARNING + shortName(keys.path("graph").asText())
                + " no longer gives the graph that these runs were made on. They are merged as they are"
                + (labels.equals(Labels.numbered(nodes)) ? ", with the nodes numbered from 0" : ""));
        return new MissingGraph(keys, labels);
    }

    /** Whether {@link #keepIn} writes files of this name. */
    public static boolean isKept(String fileName) {
        return fileName.endsWith(".arrow")
                && GIVEN.matcher(fileName.replace(".arrow", "")).matches();
    }

    /** Writes a graph that a program gave into the folder, since nothing else could bring it back. */
    public void keepIn(Path folder) {}

    private static boolean isFamily(String word) {
        return word.equals("complete") || Generator.FAMILIES.containsKey(word);
    }

    /** A file in any format that voterlab reads. */
    public static GraphSpec read(Path file) {
        return read(file, ReadOptions.NONE);
    }

    /**
     * The same, keeping directions or weights only as these say.
     *
     * @param weights the column or attribute that has them, "count", or null for none
     */
    public static GraphSpec read(Path file, boolean directed, boolean reverse, @Nullable String weights) {
        return read(file, ReadOptions.NONE.with(new EdgeOptions(directed, reverse, weights)));
    }

    private static GraphSpec read(Path file, ReadOptions options) {
        GraphCollector collector =
                collected(file.toString(), options, (settled, sink) -> GraphReader.read(file, settled, sink));
        Network network = collector.build(true).withPartsNoted();
        Path whole = file.toAbsolutePath().normalize();
        ObjectNode stored = options.layout().setAll(collector.options().stored(network));
        return new ExplicitGraph(whole.toString(), stored, network).with(new NodeAttributes.InFile(whole, options), "");
    }

    /** Reads a source, and starts again wherever it declares something that is to be kept. */
    private static GraphCollector collected(
            String source, ReadOptions options, BiConsumer<ReadOptions, GraphCollector> reader) {
        EdgeOptions edges = options.edges();
        GraphCollector collector = new GraphCollector(source, edges);
        try {
            reader.accept(options, collector);
            return collector;
        } catch (GraphCollector.ReadAgainException again) {
            edges = again.options;
        } catch (InputException e) {
            boolean isUnasked = edges.openWeights() && edges.weights() != null;
            String remedy = " To leave the weights out, give --no-weights, or in Python weights=False.";
            throw isUnasked && String.valueOf(e.getMessage()).contains("weight")
                    ? new InputException(e.getMessage() + remedy, e)
                    : e;
        }
        return collected(source, options.with(edges), reader);
    }

    /**
     * The nodes with these labels, and an edge between the nodes at each two places of {@code ends}. Not part of the stable API.
     *
     * @param weights by edge, or empty for 1 each
     */
    public static GraphSpec of(List<String> labels, int[] ends, double[] weights, EdgeOptions options) {
        return of(labels, ends, weights, new GraphCollector("The graph", options), "", NodeAttributes.NONE);
    }

    /** The same through a collector that is empty but for its notes, and with a {@link #title} unless that is blank. Not part of the stable API. */
    public static GraphSpec of(
            List<String> labels,
            int[] ends,
            double[] weights,
            GraphCollector collector,
            String title,
            NodeAttributes attributes) {
        collector.expect(labels.size(), ends.length / 2);
        for (String label : labels) {
            unless(!label.isBlank(), "A node's label is blank.");
            if (collector.has(label)) {
                throw new InputException(
                        "Two different nodes are both written " + quote(label) + ". Give them other labels.");
            }
            collector.node(label);
        }
        for (int i = 0; i < ends.length; i += 2) {
            try {
                double weight = weights.length == 0 ? 1 : EdgeOptions.checked(weights[i / 2]);
                collector.edge(ends[i], ends[i + 1], weight, false);
            } catch (InputException e) {
                String edge = quote(labels.get(ends[i])) + " to " + quote(labels.get(ends[i + 1]));
                throw new InputException("The edge from " + edge + ": " + e.getMessage(), e);
            }
        }
        String name = TextFile.shortened(title.replaceAll("\\p{Cntrl}", " ").strip(), LONGEST_NAME);
        return ExplicitGraph.given(collector.build(false).withPartsNoted()).with(attributes, name);
    }

    /** The graph in a program's frame, with any further nodes. Not part of the stable API. */
    public static GraphSpec of(TextFile frame, List<String> nodes, ReadOptions options) {
        GraphCollector collector = collected(frame.path().toString(), options, (settled, sink) -> {
            nodes.forEach(sink::node);
            frame.reading(() -> GraphReader.read(frame, settled, sink));
        });
        return ExplicitGraph.given(collector.build(true).withPartsNoted());
    }

    /** With these layers, by name. Not part of the stable API. */
    public static GraphSpec multiplex(Map<String, GraphSpec> layers) {
        return Multiplex.of(layers, Json.object());
    }

    /** Only the largest component, or of a directed graph the largest strongly connected one. Its nodes keep their labels. */
    public GraphSpec largestComponent() {
        if (isUnseeded()) {
            return new UnseededComponent(this);
        }
        if (isComplete() || options.has(LARGEST)) {
            return this;
        }
        Network part = ((Network) build(0)).largestComponent();
        return GIVEN.matcher(text).matches() || this instanceof Multiplex
                ? ExplicitGraph.given(part).cutFrom(this)
                : new ExplicitGraph(text, options().put(LARGEST, true), part).cutFrom(this);
    }

    public int nodes() {
        return labels().size();
    }

    public Labels labels() {
        return labels;
    }

    /** Not part of the stable API. */
    public NodeAttributes attributes() {
        return NodeAttributes.NONE;
    }

    /** Those of the whole graph, if this is its largest component. */
    public Optional<Labels> labelsBeforeCut() {
        return Optional.empty();
    }

    /** Tells whether a text means one of its nodes, or one that was cut off. */
    public Predicate<String> knownLabels() {
        return labelsBeforeCut().orElse(labels()).finder();
    }

    /** Whether there are many such graphs to draw. */
    public boolean isRandom() {
        return false;
    }

    /** Whether it is the complete graph, whose nodes are all alike and whose edges are not stored. */
    public boolean isComplete() {
        return this instanceof Complete;
    }

    /** The same graph as a network, whose nodes can differ. */
    public GraphSpec withEdges() {
        return this;
    }

    public boolean isDirected() {
        return options.has("directed");
    }

    public boolean isWeighted() {
        return options.has("weights");
    }

    /** The family and its settings, unless it is a file or was given. */
    public Optional<Recipe> recipe() {
        return isFamily(Recipe.word(text)) ? Optional.of(new Recipe(text, text)) : Optional.empty();
    }

    /** Whether it is a random graph whose draw is still open. */
    public boolean isUnseeded() {
        return isRandom() && recipe().filter(recipe -> !recipe.has("seed")).isPresent();
    }

    /** This graph, drawn from the given seed if it is random and has no seed of its own. */
    public GraphSpec seededWith(long seed) {
        return this;
    }

    /** Builds the graph. A random one must have a seed, and gives an independent draw for each number. */
    public abstract Graph build(int number);

    /** The degrees that occur in the first graph. It must not be changed. Not part of the stable API. */
    public BitSet degrees() {
        return build(0).occurringDegrees();
    }

    /** The hash of a graph that is held edge by edge, which tells when its file has changed. */
    public Optional<String> fingerprint() {
        return Optional.empty();
    }

    /** What goes with the text to give this graph: how to read its file, and largest_component. */
    public ObjectNode options() {
        return options.deepCopy();
    }

    /** What was done to get this graph, for the user. */
    public List<String> notes() {
        return List.of();
    }

    /** What a program calls the graph that it gave. It is for people only, and changes no run. Not part of the stable API. */
    public Optional<String> title() {
        return Optional.empty();
    }

    /** A short name for messages: the recipe, or the file without its folder. */
    public String name() {
        return shortName(toString());
    }

    /** The {@link #name} of the graph with this text. */
    public static String shortName(String text) {
        return TextFile.shortened(
                isFamily(Recipe.word(text)) || Recipe.word(text).equals(Multiplex.LAYERS)
                        ? text
                        : text.substring(text.lastIndexOf('/') + 1),
                LONGEST_NAME);
    }

    /** The text that {@link #parse} takes. */
    @Override
    public String toString() {
        return text;
    }

    static final class Complete extends GraphSpec {

        private @Nullable GraphSpec network;

        Complete(int n) {
            super("complete:n=" + n, Json.object(), Labels.numbered(n));
        }

        @Override
        public Graph build(int number) {
            return new CompleteGraph(nodes());
        }

        @Override
        public synchronized GraphSpec withEdges() {
            if (network == null) {
                network = new ExplicitGraph(
                        toString(), Json.object().put(EDGE_BY_EDGE, true), new CompleteGraph(nodes()).withEdges());
            }
            return network;
        }
    }
}
