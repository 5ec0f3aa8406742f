package voterlab.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;

/** Prints named values, as JSON or a line each. */
final class Values {
    private Values() {}

    static void print(JsonNode values, boolean json) {
        if (json) {
            System.out.println(finite(values));
            return;
        }
        IntStream lengths =
                values.propertyStream().mapToInt(entry -> entry.getKey().length());
        int width = lengths.max().orElse(0);
        values.forEachEntry((name, value) -> {
            if (name.equals("notes")) {
                value.forEach(note ->
                        System.out.println("note" + " ".repeat(width - 2) + InputException.withOptions(note.asText())));
            } else if (!show(value).isEmpty()) {
                System.out.println(name + " ".repeat(width + 2 - name.length()) + show(value));
            }
        });
    }

    private static String show(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().map(Values::show).collect(Collectors.joining(", "));
        }
        if (value.isDouble() && Double.isFinite(value.asDouble())) {
            return Numbers.show(value.asDouble(), 9);
        }
        return value.asText();
    }

    /** JSON has no infinity, so a time beyond the range of doubles is null beside its logarithm. */
    private static JsonNode finite(JsonNode value) {
        if (value instanceof ObjectNode object) {
            object.properties().forEach(entry -> entry.setValue(finite(entry.getValue())));
        } else if (value instanceof ArrayNode array) {
            IntStream.range(0, array.size()).forEach(i -> array.set(i, finite(array.get(i))));
        }
        return value.isDouble() && !Double.isFinite(value.asDouble()) ? Json.NULL : value;
    }
}
