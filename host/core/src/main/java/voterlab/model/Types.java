package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Labels;
import voterlab.input.Heading;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.input.Recipe;
import voterlab.input.Spellings;
import voterlab.input.TextFile;
import voterlab.progress.Monitor;
import voterlab.random.Arrangement;

/** A mark on each node that never changes: so many of each type, placed afresh in each run, or as listed. Immutable. */
public final class Types {
    static final String BLOCKS = "blocks";

    private static final String WHAT = "`types`";
    private static final int MOST = 10_000;

    /** Whole numbers in rising order, or words by the alphabet. Empty if the nodes have no types. */
    private final List<String> names;

    private final int[] sizes;

    /** By node, or empty. */
    private final short[] listed;

    private Types(List<String> names, int[] sizes, short[] listed) {
        this.names = names;
        this.sizes = sizes;
        this.listed = listed;
    }

    /** From fractions:0.3,0.7, counts:30,70, blocks, a list in the order of the nodes, types by label, a table of those, or null. */
    static Types of(JsonNode json, GraphSpec graph, Consumer<String> notes) {
        Types types = read(json, graph, notes);
        Spellings.doubt(types.names, "types").ifPresent(doubt -> notes.accept(Monitor.WARNING + doubt));
        return types;
    }

    private static Types read(JsonNode json, GraphSpec graph, Consumer<String> notes) {
        if (json.isNull()) {
            return new Types(List.of(), new int[] {graph.nodes()}, new short[0]);
        }
        JsonNode given = InitialState.withSharesSpelled(json, graph.nodes());
        String text = given.isTextual() ? given.asText() : "";
        String list = text.substring(text.indexOf(':') + 1);
        if (text.startsWith("fractions:")) {
            return counted(
                    InitialState.round(Numbers.reals(list, "Each fraction of " + WHAT), graph.nodes(), WHAT), graph);
        }
        if (text.startsWith("counts:")) {
            return counted(Numbers.integers(list, "Each count of " + WHAT), graph);
        }
        if (text.equals(BLOCKS)) {
            return listed(
                    Arrays.stream(blocks(graph)).mapToObj(Integer::toString).toList());
        }
        if (given.isArray()) {
            InputException.unless(
                    given.size() == graph.nodes(),
                    WHAT + " lists " + Numbers.count(given.size(), "node") + ", but the graph has " + graph.nodes()
                            + ". For the number of nodes of each type, write as in counts:30,70.");
            return listed(IntStream.range(0, given.size())
                    .mapToObj(
                            node -> name(given.path(node), () -> graph.labels().of(node)))
                    .toList());
        }
        Map<String, String> byLabel = new LinkedHashMap<>();
        if (given.isObject() && !TextFile.isFrame(given)) {
            given.forEachEntry((label, value) -> byLabel.put(label, name(value, () -> label)));
        } else {
            InputException.unless(
                    given.isObject() || NodeTable.exists(text),
                    WHAT + " must be fractions:0.3,0.7, counts:30,70, blocks or a CSV file, and there is no file '"
                            + given.asText() + "'.");
            byLabel.putAll(new NodeTable(
                            NodeTable.located(given, graph, "type"),
                            WHAT,
                            "type",
                            "type|block|community|group|class|party")
                    .on(graph, (_, value, _) -> spelled(requireOne(value)), notes));
        }
        return listed(ByLabel.forAll(ByLabel.ofGraph(byLabel, graph, notes), graph, WHAT, "type"));
    }

    /** The block of each node of a block model, or of its largest component. */
    public static int[] blocks(GraphSpec graph) {
        String recipe = graph.toString();
        InputException.unless(
                recipe.startsWith("sbm:"), "Only a block model, such as sbm:sizes=500/500,p=0.014/0.002, has blocks.");
        int[] ends = new Recipe(recipe, "sbm:sizes=500/500,p=0.014/0.002", "seed")
                .list("sizes").stream().mapToInt(Integer::parseInt).toArray();
        Arrays.parallelPrefix(ends, Integer::sum);
        Labels labels = graph.labels();
        return IntStream.range(0, graph.nodes())
                .map(node -> Math.abs(Arrays.binarySearch(ends, Integer.parseInt(labels.of(node))) + 1))
                .toArray();
    }

    private static String name(JsonNode value, Supplier<String> node) {
        if (!value.isValueNode() || value.isNull() || value.asText().isBlank() || Double.isNaN(value.asDouble())) {
            throw new InputException(WHAT + " gives no type for the node " + TextFile.quote(node.get())
                    + ". Each needs a whole number or a word.");
        }
        return spelled(value.asText());
    }

    private static String requireOne(String value) {
        InputException.unless(
                !value.matches("\\d+([,;|]?\\s+\\d+|[;|]\\d+)+"),
                "this node is in several communities, and it can have only one type.");
        return value;
    }

    /** One spelling for each number and word. */
    static String spelled(String text) {
        return Heading.isNumber(text)
                ? Integer.toString(Numbers.integer(text.replace(',', '.'), "A type that is a number"))
                : text.matches("(?i)true|false")
                        ? text.toLowerCase(Locale.ROOT)
                        : Normalizer.normalize(text.strip(), Normalizer.Form.NFC);
    }

    private static Types counted(int[] sizes, GraphSpec graph) {
        long total = Arrays.stream(sizes).asLongStream().sum();
        InputException.unless(
                total == graph.nodes() && Arrays.stream(sizes).allMatch(size -> size > 0),
                WHAT + " must give each type at least one node, and all together N = " + graph.nodes() + ", unlike "
                        + TextFile.shortened(Arrays.toString(sizes), 60) + ".");
        return new Types(
                IntStream.range(0, sizes.length).mapToObj(Integer::toString).toList(), sizes, new short[0]);
    }

    private static Types listed(List<String> byNode) {
        Set<String> used = new HashSet<>(byNode);
        InputException.unless(
                used.size() <= MOST,
                "There can be up to " + Numbers.count(MOST, "type") + ", not " + used.size() + ".");
        List<String> names = used.stream()
                .sorted(
                        areWhole(used)
                                ? Comparator.comparingInt(Integer::parseInt)
                                : String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder()))
                .toList();
        Map<String, Integer> numbers = new HashMap<>();
        names.forEach(name -> numbers.put(name, numbers.size()));
        Types types = new Types(names, new int[names.size()], new short[byNode.size()]);
        for (int node = 0; node < byNode.size(); node++) {
            types.listed[node] = numbers.getOrDefault(byNode.get(node), 0).shortValue();
            types.sizes[types.listed[node]]++;
        }
        return types;
    }

    public static boolean areWhole(Collection<String> names) {
        return names.stream().allMatch(Heading::isNumber);
    }

    public List<String> names() {
        return names;
    }

    public boolean exist() {
        return !names.isEmpty();
    }

    /** Without types, all nodes count as one. */
    public int size(int type) {
        return sizes[type];
    }

    public boolean areListed() {
        return listed.length > 0;
    }

    /** A listed node's type, or else -1. */
    public int at(int node) {
        return areListed() ? listed[node] : -1;
    }

    /** For one run, by node. It must not be changed. */
    public short[] place(UniformRandomProvider random) {
        return areListed() ? listed : sizes.length == 1 ? new short[sizes[0]] : Arrangement.shuffled(sizes, random);
    }

    /** Deals so many of each cell out to nodes that nothing but a listed type tells apart. */
    public short[] arrange(int[] byCell, UniformRandomProvider random) {
        short[] cells = Arrangement.shuffled(byCell, random);
        if (!areListed()) {
            return cells;
        }
        int states = byCell.length / sizes.length;
        int[] next = new int[sizes.length];
        Arrays.setAll(next, type -> type == 0 ? 0 : next[type - 1] + sizes[type - 1]);
        int[] taken = next.clone();
        short[] byType = new short[cells.length];
        for (short cell : cells) {
            byType[next[cell / states]++] = cell;
        }
        for (int node = 0; node < cells.length; node++) {
            cells[node] = byType[taken[listed[node]]++];
        }
        return cells;
    }

    /** Text, or a list by node. */
    Object value() {
        boolean whole = areWhole(names);
        return areListed()
                ? IntStream.range(0, listed.length)
                        .mapToObj(node -> names.get(listed[node]))
                        .map(name -> whole ? (Object) Integer.valueOf(name) : name)
                        .toList()
                : Arrays.stream(sizes).mapToObj(Integer::toString).collect(Collectors.joining(",", "counts:", ""));
    }
}
