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
 * @param tag the column that gives each edge a layer or a time
 */
public record ReadOptions(
        @Nullable Format format,
        @Nullable Boolean header,
        @Nullable List<String> columns,
        @Nullable Character separator,
        @Nullable String labels,
        @Nullable Tag tag,
        EdgeOptions edges) {

    public static final ReadOptions NONE = new ReadOptions(null, null, null, null, null, null, EdgeOptions.AS_DECLARED);

    /**
     * A column, by name or by number from 1.
     *
     * @param option layers or time
     * @param period after which a contact list repeats, or infinite
     */
    public record Tag(String option, String column, double period) {
        static @Nullable Tag of(JsonNode json) {
            boolean isTime = json.hasNonNull("time");
            unless(!isTime || !json.hasNonNull("layers"), "A graph can have `layers` or a `time`, and not both.");
            unless(isTime || !json.hasNonNull("period"), "`period` repeats a contact list, and so needs `time`.");
            String option = isTime ? "time" : "layers";
            JsonNode column = json.path(option);
            if (!json.hasNonNull(option)) {
                return null;
            }
            boolean fits = column.isTextual() ? !column.asText().equals("0") : column.asInt() > 0 && column.isNumber();
            Json.expect(fits, column, "`" + option + "`", "the name of a column, or its number from 1");
            double period =
                    json.hasNonNull("period") ? Json.real(json.path("period"), "`period`") : Double.POSITIVE_INFINITY;
            return new Tag(option, column.asText(), period);
        }

        public boolean isTime() {
            return option.equals("time");
        }
    }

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
        return new ReadOptions(
                format, header, columns, separator, Json.textAt(json, "labels"), Tag.of(json), EdgeOptions.of(json));
    }

    public ReadOptions with(EdgeOptions others) {
        return new ReadOptions(format, header, columns, separator, labels, tag, others);
    }

    public ReadOptions withoutLabels() {
        return new ReadOptions(format, header, columns, separator, null, tag, edges);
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
        if (tag != null) {
            json.put(tag.option, tag.column).put("period", Double.isFinite(tag.period) ? tag.period : null);
        }
        return json.removeNulls();
    }
}
