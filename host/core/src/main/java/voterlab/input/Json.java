package voterlab.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;

/** JSON with snake_case keys, and readers of its values whose errors name the parameter. */
public final class Json {
    /** The rates of a large model are one string, and what voterlab wrote must open. */
    public static final StreamReadConstraints ANY_LENGTH =
            StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build();

    private static final ObjectMapper MAPPER = new ObjectMapper(new JsonFactory().setStreamReadConstraints(ANY_LENGTH))
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

    public static final JsonNode NULL = JsonNodeFactory.instance.nullNode();

    private Json() {}

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    public static JsonNode tree(Object value) {
        return MAPPER.valueToTree(value);
    }

    /** The value as maps, lists, strings and numbers. */
    public static Object plain(Object value) {
        return MAPPER.convertValue(value, Object.class);
    }

    public static JsonNode parse(String text) {
        try {
            return MAPPER.readTree(text);
        } catch (JsonProcessingException e) {
            throw new InputException("Malformed JSON: " + e.getOriginalMessage(), e);
        }
    }

    public static double real(JsonNode value, String what) {
        return expect(value.isNumber(), value, what, "a number").doubleValue();
    }

    public static long whole(JsonNode value, String what) {
        return Numbers.whole(
                expect(value.isNumber(), value, what, "a whole number").asText(), what);
    }

    public static int integer(JsonNode value, String what) {
        return Numbers.integer(
                expect(value.isNumber(), value, what, "a whole number").asText(), what);
    }

    public static String text(JsonNode value, String what) {
        return expect(value.isTextual(), value, what, "a string").textValue();
    }

    public static boolean flag(JsonNode value, String what) {
        return expect(value.isBoolean(), value, what, "true or false").booleanValue();
    }

    /** The text under a key, or null if there is none. */
    public static @Nullable String textAt(JsonNode object, String key) {
        return object.hasNonNull(key) ? text(object.path(key), "`" + key + "`") : null;
    }

    /** Whether a key is there and is true. */
    public static boolean isSet(JsonNode object, String key) {
        return object.hasNonNull(key) && flag(object.path(key), "`" + key + "`");
    }

    public static JsonNode expect(boolean fits, JsonNode value, String what, String kind) {
        if (!fits) {
            String found = value.isArray() ? "a list" : value.isMissingNode() ? "missing" : value.toString();
            throw new InputException(what + " must be " + kind + ", not " + found + ".");
        }
        return value;
    }
}
