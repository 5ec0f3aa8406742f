package voterlab.parameters;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Labels;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.input.TextFile;
import voterlab.process.rates.Activity;

/** Reads and writes the parameter {@code activity}. */
final class ActivityParser {
    private static final String DEGREE = "degree:";

    private ActivityParser() {}

    /** From degree:1, a list in the order of the nodes, values by label, a file of those, or null for all alike. */
    static Activity of(JsonNode given, GraphSpec graph, Consumer<String> notes) {
        if (given.isNull()) {
            return Activity.UNIFORM;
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
        Json.expect(given.isObject() || given.isTextual(), given, "`activity`", "degree:1, a file, a list or a dict");
        String text = given.asText();
        if (text.startsWith(DEGREE)) {
            double exponent = Numbers.real(text.substring(DEGREE.length()), "The exponent of `activity`");
            InputException.unless(Double.isFinite(exponent), "The exponent of `activity` must be finite.");
            return new Activity(exponent, new double[0]);
        }
        if (given.isObject() && !TextFile.isFrame(given)) {
            given.forEachEntry((label, value) -> byLabel.put(label, Json.real(value, what)));
        } else {
            InputException.unless(
                    given.isObject() || NodeTable.exists(text),
                    "`activity` must be like degree:1, or a CSV file, and there is no file '" + text + "'.");
            NodeTable table = new NodeTable(
                    NodeTable.located(given, graph, "activity"), "`activity`", "activity", "activity|rate");
            NodeTable.Parser<Double> parser =
                    (file, value, line) -> RateList.checked(file.real(value, "the activity", line), "the activity");
            byLabel.putAll(table.on(graph, parser, notes));
        }
        return listed(ByLabel.forAll(ByLabel.ofGraph(byLabel, graph, notes), graph, "`activity`", "value"), graph);
    }

    private static Activity listed(List<Double> values, GraphSpec graph) {
        Labels labels = graph.labels();
        double[] listed = new double[values.size()];
        IntFunction<String> what = node -> "The `activity` of the node " + TextFile.quote(labels.of(node));
        Arrays.setAll(listed, node -> RateList.checked(values.get(node), what.apply(node)));
        return new Activity(0, listed);
    }

    /** Text, or a list by node. */
    static Object stored(Activity activity) {
        return activity.isListed() ? activity.listed() : DEGREE + Numbers.spell(activity.exponent());
    }
}
