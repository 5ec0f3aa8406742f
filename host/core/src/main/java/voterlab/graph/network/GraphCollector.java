package voterlab.graph.network;

import static voterlab.input.InputException.unless;
import static voterlab.input.Numbers.NOT_WHOLE;
import static voterlab.input.Numbers.count;
import static voterlab.input.TextFile.quote;

import com.carrotsearch.hppc.LongArrayList;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import voterlab.input.Memory;
import voterlab.input.Numbers;
import voterlab.input.SimilarNames;
import voterlab.progress.Monitor;

/**
 * Takes what a reader finds, and numbers the nodes from 0 as they first appear. In the network that it builds, they are in numerical order when every label is a whole number, and
 * otherwise as they first appear.
 */
public final class GraphCollector {
    private static final String MERGED = "merged the directions of the edges, which `directed` keeps";
    private static final String UNWEIGHTED = "ignored the weights, which `weights` keeps";

    /** The notes that say that the graph is not the one that was given. */
    public static final List<String> FLATTENINGS = List.of(MERGED, UNWEIGHTED);

    private static final double BYTES_PER_EDGE = 24;
    private static final double BYTES_PER_NODE = 64;
    private static final double BYTES_PER_TEXT = 120;
    /** As spreadsheets and other keyboards write them: 1,500, 1.500, 1 500, or in other digits. */
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}([., ']\\d{3}){1,5}|[\\uFF10-\\uFF19]+");

    private static final Pattern DIGITS = Pattern.compile("0|[1-9]\\d*");

    private final String source;
    private final EdgeOptions options;
    private final NetworkBuilder builder;
    private final Set<String> notes = new LinkedHashSet<>();
    private final IntegerLabelIndex nodeOfWhole = new IntegerLabelIndex();
    private final Map<String, Integer> nodeOfText = new HashMap<>();
    /** By node: its label, or {@link Numbers#NOT_WHOLE} where {@link #texts} has it. */
    private final LongArrayList wholes = new LongArrayList();

    private final List<@Nullable String> texts = new ArrayList<>();
    private double textBytes;
    private boolean isMatrix;
    private @Nullable StructureBuilder structure;
    private @Nullable String wanted;
    private final Set<String> attributeNames = new LinkedHashSet<>();
    private final Map<Integer, String> attributeValues = new LinkedHashMap<>();

    /** {@code source} names the graph in errors. */
    public GraphCollector(String source, EdgeOptions options) {
        this.source = source;
        this.options = options;
        builder = new NetworkBuilder(1024, options);
    }

    /** Makes room for a graph of up to this size, or refuses at once if it cannot be held. */
    public void expect(long nodes, long edges) {
        requireRoom(nodes, edges);
        builder.reserve((int) edges);
    }

    /** The same for the nodes 1 to N, which it adds. */
    public void numberFromOne(long nodes, long edges) {
        expect(nodes, edges);
        LongStream.rangeClosed(1, nodes).forEach(this::node);
    }

    private void requireRoom(long nodes, long edges) {
        String size = nodes > NetworkBuilder.MAX_NODES ? count(nodes, "node") : count(edges, "edge");
        boolean fits = nodes <= NetworkBuilder.MAX_NODES && edges <= NetworkBuilder.MAX_EDGES;
        unless(fits, source + " has " + size + ", and voterlab takes up to 10^9.");
        double perEdge = (options.directed() || options.weights() != null ? 3 : 1) * BYTES_PER_EDGE;
        Memory.require(BYTES_PER_NODE * (double) nodes + perEdge * (double) edges + textBytes, "Reading " + source);
    }

    public int node(String label) {
        long whole = Numbers.plainWhole(label);
        if (whole != NOT_WHOLE) {
            return node(whole);
        }
        String text = composed(label);
        Integer known = nodeOfText.putIfAbsent(text, nodes());
        if (known != null) {
            return known;
        }
        textBytes += BYTES_PER_TEXT + 2 * label.length();
        return add(whole, text);
    }

    /** The same as for the label that spells this number. */
    public int node(long label) {
        if (label == NOT_WHOLE) {
            return node(Long.toString(label));
        }
        int known = nodeOfWhole.get(label);
        if (known >= 0) {
            return known;
        }
        nodeOfWhole.put(label, nodes());
        return add(label, null);
    }

    private int add(long whole, @Nullable String text) {
        if (nodes() % (1 << 14) == 0) {
            requireRoom(nodes() + 1L, builder.ends() / 2);
        }
        wholes.add(whole);
        texts.add(text);
        return nodes() - 1;
    }

    public boolean has(String label) {
        return nodeOfText.containsKey(composed(label)) || nodeOfWhole.get(Numbers.plainWhole(label)) >= 0;
    }

    /** How many there are so far. */
    public int nodes() {
        return wholes.size();
    }

    /** What is kept of the edges. */
    public EdgeOptions options() {
        return options;
    }

    /** An edge that its file declares {@code mutual} goes both ways in a directed graph. A weight of 0 is no edge. */
    public void edge(int from, int to, double weight, boolean mutual) {
        edge(from, to, weight, mutual, builder::add);
    }

    private void edge(int from, int to, double weight, boolean mutual, Graph.EdgeAction<RuntimeException> adder) {
        if (weight == 0) {
            note("took weights of 0 for no edge");
            return;
        }
        adder.accept(options.reverse() ? to : from, options.reverse() ? from : to, weight);
        if (mutual && options.directed() && from != to) {
            adder.accept(options.reverse() ? from : to, options.reverse() ? to : from, weight);
            note("took each undirected edge for an arc in both directions");
        }
    }

    /** From now on it takes the rows of a structure, and no plain edges. */
    public void collectInto(StructureBuilder rows) {
        structure = rows;
    }

    /** A row of the structure, or without one an edge. */
    public void add(Structure.Row row, boolean mutual) {
        StructureBuilder rows = structure;
        int[] nodes = row.nodes();
        if (rows == null) {
            edge(nodes[0], nodes[1], row.weight(), mutual);
        } else if (nodes.length != 2) {
            rows.add(row);
        } else {
            edge(
                    nodes[0],
                    nodes[1],
                    row.weight(),
                    mutual,
                    (from, to, weight) ->
                            rows.add(new Structure.Row(new int[] {from, to}, row.layer(), row.time(), weight)));
        }
    }

    /** Makes it keep the values of the nodes' attribute of this name, in any case. */
    public GraphCollector keeping(String attribute) {
        wanted = attribute;
        return this;
    }

    /** Hears a value of one of a node's attributes. */
    public void attribute(int node, String name, String value) {
        if (wanted != null && !value.isEmpty()) {
            attributeNames.add(name);
            if (name.equalsIgnoreCase(wanted)) {
                attributeValues.put(node, value);
            }
        }
    }

    /** Those of all the nodes' attributes, if it is keeping one. */
    public Set<String> attributeNames() {
        return attributeNames;
    }

    /** The values that it has kept, by label. */
    public Map<String, String> attributeValues() {
        Map<String, String> byLabel = new LinkedHashMap<>();
        attributeValues.forEach((node, value) -> byLabel.put(label(node), value));
        return byLabel;
    }

    private String label(int node) {
        return Objects.requireNonNullElseGet(texts.get(node), () -> Long.toString(wholes.get(node)));
    }

    /** Says that the edges are the cells of a whole matrix. */
    public void noteMatrix() {
        isMatrix = true;
    }

    /** Gives the nodes so far other labels, which differ from each other. No node may be looked up after this. */
    public void rename(List<String> labels) {
        for (int node = 0; node < nodes(); node++) {
            wholes.set(node, Numbers.plainWhole(labels.get(node)));
            texts.set(node, wholes.get(node) == NOT_WHOLE ? labels.get(node) : null);
        }
    }

    /** Something that was done to the file. It is said once, however often it is noted. */
    public void note(String text) {
        notes.add(text);
    }

    /** A note on a guess that may have given another graph than the one that was meant. */
    public void warn(String text) {
        note(Monitor.WARNING + text);
    }

    /** Says that the source declares directions. */
    public void declareDirections() {
        if (!options.directed() && options.openDirections()) {
            throw new ReadAgainException(options.withDeclaredDirections());
        }
        noteDirections();
    }

    /** Says that the source declares weights, which the edges so far were not given. */
    public void declareWeights(String name) {
        if (options.weights() == null && options.openWeights()) {
            throw new ReadAgainException(options.withDeclaredWeights(name));
        }
        noteWeights();
    }

    /** Says that the source has directions, which it may only have mentioned. */
    public void noteDirections() {
        if (!options.directed()) {
            note(MERGED);
        }
    }

    public void noteWeights() {
        note(options.weights() == null ? UNWEIGHTED : "took " + quote(options.weights()) + " in place of the weights");
    }

    /** Stops a reader that has come to directions or weights which are to be kept. The file is then read again, with these options. */
    public static final class ReadAgainException extends RuntimeException {
        public final transient EdgeOptions options;

        private ReadAgainException(EdgeOptions options) {
            super(null, null, false, false);
            this.options = options;
        }
    }

    /** An accent may be stored apart from its letter, and the label is still the same. */
    static String composed(String label) {
        return Normalizer.normalize(label, Normalizer.Form.NFC);
    }

    /** With {@code floats}, labels such as 7.0 are whole numbers if all are. */
    public Network build(boolean floats) {
        unless(
                structure != null ? !structure.isEmpty() : builder.ends() != 0,
                source + " has no edges between different nodes, so no opinion could ever change.");
        if (floats && nodeOfText.size() < nodes()) {
            nodeOfText.keySet().forEach(this::requireOneSpelling);
        }
        if (isMatrix) {
            builder.halveIfSymmetric(nodes());
        }
        long[] values = wholes.toArray();
        for (int node = 0; node < values.length; node++) {
            String text = texts.get(node);
            values[node] = text == null ? values[node] : floats ? Numbers.asWhole(text) : NOT_WHOLE;
            if (values[node] == NOT_WHOLE) {
                List<String> names =
                        IntStream.range(0, nodes()).mapToObj(this::label).toList();
                if (names.stream().allMatch(DIGITS.asMatchPredicate())) {
                    warn("kept the labels as text, in the order that they appear, because some are beyond 2^63");
                }
                SimilarNames.doubt(names, "nodes").ifPresent(this::warn);
                return build(Labels.named(names));
            }
        }
        if (texts.stream().anyMatch(Objects::nonNull)) {
            note("read labels such as 7.0 as whole numbers");
        }
        long[] sorted = values.clone();
        Arrays.sort(sorted);
        int distinct = 0;
        for (long value : sorted) {
            if (distinct == 0 || value != sorted[distinct - 1]) {
                nodeOfWhole.put(value, distinct);
                sorted[distinct++] = value;
            }
        }
        int[] numbers = Arrays.stream(values).mapToInt(nodeOfWhole::get).toArray();
        builder.renumber(numbers);
        if (structure != null) {
            structure.renumber(numbers);
        }
        return build(Labels.wholes(Arrays.copyOf(sorted, distinct)));
    }

    private Network build(Labels labels) {
        List<String> all = List.copyOf(notes);
        return structure != null ? structure.build(labels, options, all) : builder.build(labels, all);
    }

    private void requireOneSpelling(String label) {
        if (GROUPED.matcher(label).matches()) {
            String digits = Normalizer.normalize(label, Normalizer.Form.NFKC).replaceAll("\\D", "");
            String both = quote(label) + " and '" + digits + "'";
            unless(!has(digits), source + " has both the labels " + both + ". Write each number in one way.");
        }
    }
}
