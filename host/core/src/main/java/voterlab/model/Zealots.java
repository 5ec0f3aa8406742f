package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Labels;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;

/** The nodes that never change: so many of each opinion, placed afresh in each run, or named ones. Immutable. */
public final class Zealots {
    /** For errors where counts may have been meant as the labels of nodes. */
    private static final String HOW_TO_NAME =
            " A list is a count for each opinion. To name nodes, give each its opinion, as in {3: 0, 5: 1} in Python, or in a file of node,opinion.";

    private final int nodes;
    private final int[] counts;
    private final int total;
    /** By node its opinion, or -1. Empty unless they are named. */
    private final int[] named;

    private final JsonNode json;

    private Zealots(int nodes, int[] counts, int[] named, JsonNode json) {
        this.nodes = nodes;
        this.counts = counts;
        this.named = named;
        this.json = json;
        long sum = Arrays.stream(counts).asLongStream().sum();
        if (Arrays.stream(counts).anyMatch(count -> count < 0) || sum >= nodes) {
            throw new InputException("`zealots` must not be negative, and must leave some of the " + nodes
                    + " nodes free. They add up to " + sum + "." + hint());
        }
        total = (int) sum;
    }

    /** From counts:10,10, fractions:0.1,0.1, a list of counts, opinions by label,  or null for none. */
    static Zealots of(JsonNode given, GraphSpec graph) {
        if (given.isObject()) {
            Map<String, Integer> opinions = new LinkedHashMap<>();
            given.forEachEntry(
                    (label, opinion) -> opinions.put(label, Json.integer(opinion, "Each opinion of `zealots`")));
            return named(opinions, graph);
        }
        if (!given.isTextual()) {
            Json.expect(
                    given.isArray() || given.isNull(),
                    given,
                    "`zealots`",
                    "a count for each opinion, or opinions by node");
            return counted(
                    given.valueStream().mapToInt(count -> Json.integer(count, "Each count of `zealots`")), graph);
        }
        String text = given.asText();
        String list = text.substring(text.indexOf(':') + 1);
        if (text.startsWith("fractions:")) {
            return counted(
                    Arrays.stream(Numbers.reals(list, "Each fraction of `zealots`"))
                            .mapToInt(share -> (int) Math.floor(share * graph.nodes() + 0.5)),
                    graph);
        }
        return counted(Arrays.stream(Numbers.integers(list, "Each count of `zealots`")), graph);
    }

    private static Zealots counted(IntStream numbers, GraphSpec graph) {
        int[] counts = numbers.toArray();
        String text = Arrays.stream(counts).mapToObj(Integer::toString).collect(Collectors.joining(",", "counts:", ""));
        return new Zealots(graph.nodes(), counts, new int[0], Json.tree(text));
    }

    private static Zealots named(Map<String, Integer> opinions, GraphSpec graph) {
        opinions.values().stream()
                .filter(opinion -> opinion < 0 || opinion > Short.MAX_VALUE)
                .findAny()
                .ifPresent(opinion -> {
                    throw new InputException(
                            "`zealots` has the opinion " + opinion + ", but opinions are numbered from 0 to M - 1.");
                });
        int[] named = ByLabel.inOrder(opinions, graph, "`zealots`").stream()
                .mapToInt(opinion -> opinion.orElse(-1))
                .toArray();
        int[] counts = new int[Arrays.stream(named).max().orElseThrow() + 1];
        ObjectNode json = Json.object();
        Labels labels = graph.labels();
        IntStream.range(0, named.length).filter(node -> named[node] >= 0).forEach(node -> {
            counts[named[node]]++;
            json.put(labels.of(node), named[node]);
        });
        return new Zealots(graph.nodes(), counts, named, json);
    }

    String hint() {
        return named.length > 0 ? "" : HOW_TO_NAME;
    }

    /** The fewest opinions that they can go with. */
    int impliedOpinions() {
        return counts.length;
    }

    public int of(int opinion) {
        return opinion < counts.length ? counts[opinion] : 0;
    }

    public int total() {
        return total;
    }

    public boolean areNamed() {
        return named.length > 0 && total > 0;
    }

    /** A named zealot's opinion, or -1. */
    public int at(int node) {
        return named.length > 0 ? named[node] : -1;
    }

    /** For one run: by node, a zealot's opinion or -1. */
    public int[] place(UniformRandomProvider random) {
        if (named.length > 0) {
            return named.clone();
        }
        int[] places = new int[nodes];
        Arrays.fill(places, -1);
        for (int opinion = 0, first = 0; opinion < counts.length; first += counts[opinion++]) {
            Arrays.fill(places, first, first + counts[opinion], opinion);
        }
        return total == 0 ? places : ArraySampler.shuffle(random, places);
    }

    public JsonNode json() {
        return json;
    }
}
