package voterlab.python;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyArray;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.jspecify.annotations.Nullable;

/**
 * The one function that Python calls: it takes a request, starts it, and returns {@code poll} and {@code cancel}. Values
 * are converted here, so that Python sees no Java object and need not import json, which is slow on GraalPy.
 */
final class Bridge implements ProxyExecutable {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final Session session;
    private final Value none;
    private final Value list;
    private final Value dict;

    Bridge(Context context, Session session) {
        this.session = session;
        none = context.eval("python", "[None]").getArrayElement(0);
        list = context.eval("python", "list");
        dict = context.eval("python", "dict");
    }

    @Override
    public Object execute(Value... arguments) {
        JsonNode request = toJson(arguments[0]);
        Call call = new Call(warnings -> session.answer(request, warnings));
        ProxyExecutable poll = _ -> toPython(call.poll());
        ProxyExecutable cancel = _ -> {
            call.cancel();
            return none;
        };
        return ProxyObject.fromMap(Map.of("poll", poll, "cancel", cancel));
    }

    private static JsonNode toJson(Value value) {
        if (value.isNull()) {
            return NODES.nullNode();
        }
        if (value.isBoolean()) {
            return NODES.booleanNode(value.asBoolean());
        }
        if (value.isString()) {
            return NODES.textNode(value.asString());
        }
        if (value.fitsInInt()) {
            return NODES.numberNode(value.asInt());
        }
        if (value.isNumber()) {
            return value.fitsInBigInteger()
                    ? NODES.numberNode(value.asBigInteger())
                    : NODES.numberNode(value.asDouble());
        }
        if (value.hasHashEntries()) {
            ObjectNode object = NODES.objectNode();
            for (Value keys = value.getHashKeysIterator(); keys.hasIteratorNextElement(); ) {
                Value key = keys.getIteratorNextElement();
                object.set(key.asString(), toJson(value.getHashValue(key)));
            }
            return object;
        }
        ArrayNode array = NODES.arrayNode();
        for (long i = 0, size = value.getArraySize(); i < size; i++) {
            array.add(toJson(value.getArrayElement(i)));
        }
        return array;
    }

    private Object toPython(@Nullable Object value) {
        return switch (value) {
            case null -> none;
            case List<?> items ->
                list.execute(
                        ProxyArray.fromArray(items.stream().map(this::toPython).toArray()));
            case Map<?, ?> entries -> {
                Value result = dict.execute();
                entries.forEach((key, item) -> result.putHashEntry(key, toPython(item)));
                yield result;
            }
            default -> value;
        };
    }
}
