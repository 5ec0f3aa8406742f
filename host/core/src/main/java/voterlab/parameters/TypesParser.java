package voterlab.parameters;

import com.fasterxml.jackson.databind.JsonNode;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Labels;
import voterlab.input.Heading;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.input.Recipe;
import voterlab.input.TextFile;
import voterlab.process.Types;

/** Reads and writes the parameter {@code types}. */
public final class TypesParser {
    public static final String BLOCKS = "blocks";
    private static final String WHAT = "`types`";

    private TypesParser() {}

    /** From fractions:0.3,0.7, counts:30,70, blocks, a list in the order of the nodes, types by label, a table of those, or null. */
    static Types of(JsonNode json, GraphSpec graph, Consumer<String> notes) {
        if (json.isNull()) {
            return Types.none(graph.nodes());
        }
        JsonNode given = Shares.withSharesSpelled(json, graph.nodes());
        String text = given.isTextual() ? given.asText() : "";
        String list = text.substring(text.indexOf(':') + 1);
        if (text.startsWith("fractions:")) {
            return Types.counted(
                    Shares.round(Numbers.reals(list, "Each fraction of " + WHAT), graph.nodes(), WHAT), graph.nodes());
        }
        if (text.startsWith("counts:")) {
            return Types.counted(Numbers.integers(list, "Each count of " + WHAT), graph.nodes());
        }
        if (text.equals(BLOCKS)) {
            return Types.listed(
                    Arrays.stream(blocks(graph)).mapToObj(Integer::toString).toList());
        }
        if (given.isArray()) {
            InputException.unless(
                    given.size() == graph.nodes(),
                    WHAT + " lists " + Numbers.count(given.size(), "node") + ", but the graph has " + graph.nodes()
                            + ". For the number of nodes of each type, write as in counts:30,70.");
            return Types.listed(IntStream.range(0, given.size())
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
            String names = "type|block|community|group|class|party";
            NodeTable table = new NodeTable(NodeTable.located(given, graph, "type"), WHAT, "type", names);
            byLabel.putAll(table.on(graph, (_, value, _) -> spelled(requireOne(value)), notes));
        }
        return Types.listed(ByLabel.forAll(ByLabel.ofGraph(byLabel, graph, notes), graph, WHAT, "type"));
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

    static String spelled(String text) {
        return spelled(text, "A type that is a number");
    }

    /** One spelling for each number, truth value and word. */
    public static String spelled(String text, String what) {
        String plain = text.strip().replace('\u2212', '-');
        if (Heading.isNumber(plain)) {
            return Integer.toString(Numbers.integer(plain.replace(',', '.'), what));
        }
        return plain.matches("(?i)true|false")
                ? plain.toLowerCase(Locale.ROOT)
                : Normalizer.normalize(text.strip(), Normalizer.Form.NFC);
    }

    /** Text, or a list by node. */
    static Object stored(Types types) {
        boolean whole = Types.areWhole(types.names());
        return types.areListed()
                ? IntStream.range(0, types.listed().length)
                        .mapToObj(node -> types.names().get(types.at(node)))
                        .map(name -> whole ? (Object) Integer.valueOf(name) : name)
                        .toList()
                : Shares.spelled(types.sizes());
    }
}
