package voterlab.graph.formats;

import static voterlab.input.InputException.unless;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import voterlab.graph.network.EdgeOptions;
import voterlab.input.Json;
import voterlab.input.Separator;

/**
 * What the user has settled about a graph file. What is null is found from the file.
 *
 * @param header whether a table's first row is a header
 * @param columns the two that hold an edge's ends, by name or by number from 1
 * @param labels "id", or the attribute that names the nodes
 */
public record ReadOptions(
        @Nullable Format format,
        @Nullable Boolean header,
        @Nullable List<String> columns,
        @Nullable Character separator,
        @Nullable String labels,
        EdgeOptions edges) {

    public static final ReadOptions NONE = new ReadOptions(null, null, null, null, null, EdgeOptions.AS_DECLARED);

    /** From an object whose keys are the names of the command-line options. */
    public static ReadOptions of(JsonNode json) {
        List<String> columns = null;
        if (json.hasNonNull("columns")) {
            JsonNode given = json.path("columns");
            columns = given.isArray()
                    ? given.valueStream().map(JsonNode::asText).toList()
                    : List.of(given.asText().split(",", -1));
            boolean areTwo = columns.size() == 2 && !columns.get(0).equals(columns.get(1));
            unless(areTwo, "`columns` must be two different names, or numbers from 1, as in 2,3.");
        }
        Format format = json.hasNonNull("format") ? Format.parse(Json.text(json.path("format"), "`format`")) : null;
        Boolean header = json.hasNonNull("header") ? Json.isSet(json, "header") : null;
        String name = Json.textAt(json, "separator");
        Character separator = name == null ? null : Separator.parse(name);
        return new ReadOptions(format, header, columns, separator, Json.textAt(json, "labels"), EdgeOptions.of(json));
    }

    public ReadOptions with(EdgeOptions others) {
        return new ReadOptions(format, header, columns, separator, labels, others);
    }

    public ReadOptions withoutLabels() {
        return new ReadOptions(format, header, columns, separator, null, edges);
    }

    /** Only what is settled. */
    public ObjectNode json() {
        return layout().setAll(edges.json());
    }

    /** The same without what is kept of the edges, which applies to every format. */
    public ObjectNode layout() {
        ObjectNode json = Json.object()
                .put("format", format == null ? null : format.toString())
                .put("header", header)
                .put("separator", separator == null ? null : separator.toString())
                .put("labels", labels);
        if (columns != null) {
            columns.forEach(json.putArray("columns")::add);
        }
        return json.removeNulls();
    }
}
