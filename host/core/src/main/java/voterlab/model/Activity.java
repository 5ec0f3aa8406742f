package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Labels;
import voterlab.graph.network.Network;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.input.TextFile;

/** How readily each node imitates: all alike, by a power of its degree, or as listed. Immutable. */
public final class Activity {
    private static final String DEGREE = "degree:";

    private final double exponent;

    /** By node, or empty. */
    private final double[] listed;

    private Activity(double exponent, double[] listed) {
        this.exponent = exponent;
        this.listed = Arrays.stream(listed).allMatch(value -> value == 1) ? new double[0] : listed;
    }

    /** From degree:1, a list in the order of the nodes, values by label, a file of those, or null for all alike. */
    static Activity of(JsonNode given, GraphSpec graph, Consumer<String> notes) {
        if (given.isNull()) {
            return new Activity(0, new double[0]);
        }
        String what = "Each value of `activity`";
        if (given.isArray()) {
            InputException.unless(
                    given.size() == graph.nodes(),
                    "`activity` lists " + Numbers.count(given.size(), "node") + ", but the graph has " + graph.nodes()
                            + ".");
            return listed(
                    given.valueStream().map(value -> Json.real(value, what)).toList(), graph);
        }
        Map<String, Double> byLabel = new LinkedHashMap<>();
        boolean isDict = given.isObject() && !TextFile.isFrame(given);
        String text = given.isObject()
                ? ""
                : Json.expect(given.isTextual(), given, "`activity`", "degree:1, a file, a list or a dict")
                        .asText();
        if (text.startsWith(DEGREE)) {
            double exponent = Numbers.real(text.substring(DEGREE.length()), "The exponent of `activity`");
            InputException.unless(Double.isFinite(exponent), "The exponent of `activity` must be finite.");
            return new Activity(exponent, new double[0]);
        }
        if (isDict) {
            given.forEachEntry((label, value) -> byLabel.put(label, Json.real(value, what)));
        } else {
            InputException.unless(
                    given.isObject() || NodeTable.exists(text),
                    "`activity` must be like degree:1, or a CSV file, and there is no file '" + text + "'.");
            byLabel.putAll(new NodeTable(
                            NodeTable.located(given, graph, "activity"), "`activity`", "activity", "activity|rate")
                    .on(
                            graph,
                            (file, value, line) ->
                                    RateList.checked(file.real(value, "the activity", line), "the activity"),
                            notes));
        }
        return listed(ByLabel.forAll(ByLabel.ofGraph(byLabel, graph, notes), graph, "`activity`", "value"), graph);
    }

    private static Activity listed(List<Double> values, GraphSpec graph) {
        Labels labels = graph.labels();
        return new Activity(
                0,
                IntStream.range(0, values.size())
                        .mapToDouble(node -> RateList.checked(
                                values.get(node), "The `activity` of the node " + TextFile.quote(labels.of(node))))
                        .toArray());
    }

    public boolean isListed() {
        return listed.length > 0;
    }

    boolean isEven() {
        return !isListed() && !followsDegree();
    }

    public boolean followsDegree() {
        return exponent != 0;
    }

    /** With weights, the degree is their sum. */
    public double of(Graph graph, int node) {
        if (!followsDegree()) {
            return isListed() ? listed[node] : 1;
        }
        double activity = ofDegree(graph.weightedDegree(node));
        if (graph.degree(node) > 0 && !(activity > 0 && activity < 1e300)) {
            throw new InputException("The `activity` of the node " + TextFile.quote(graph.label(node))
                    + " is out of range. Use an exponent nearer to 0.");
        }
        return activity;
    }

    /** Where it {@link #followsDegree}. */
    public double ofDegree(double degree) {
        return degree == 0 ? 0 : StrictMath.pow(degree, exponent);
    }

    /** By node, or one entry for all on the complete graph and where they are alike. */
    public double[] on(Graph graph) {
        return IntStream.range(0, graph instanceof Network && !isEven() ? graph.nodes() : 1)
                .mapToDouble(node -> of(graph, node))
                .toArray();
    }

    /** The largest that is known without the graph. */
    public double largest() {
        return Arrays.stream(listed).max().orElse(1);
    }

    /** Text, or a list by node. */
    Object value() {
        return isListed() ? listed : DEGREE + Numbers.spell(exponent);
    }
}
