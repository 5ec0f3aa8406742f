package voterlab.validation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;
import voterlab.graph.GraphSpec;
import voterlab.input.Json;
import voterlab.observables.Frame;
import voterlab.progress.Monitor;
import voterlab.requests.TheoryRequest;

/** Asks the theory, with parameters in JSON's form but for single quotes and no braces. */
final class Ask {
    private Ask() {}

    static ObjectNode json(String inside) {
        return (ObjectNode) Json.parse("{" + inside.replace('\'', '"') + "}");
    }

    private static Object answer(String topic, @Nullable GraphSpec graph, String parameters) {
        ObjectNode json = json(parameters);
        if (graph != null) {
            json.put("graph", graph.toString());
        }
        return TheoryRequest.answer(
                topic,
                json,
                json.has("graph") && graph == null
                        ? GraphSpec.parse(json.path("graph").asText())
                        : graph,
                Monitor.SILENT);
    }

    static JsonNode values(String topic, @Nullable GraphSpec graph, String parameters) {
        return Json.tree(answer(topic, graph, parameters));
    }

    static double value(String topic, String parameters, String name) {
        return values(topic, null, parameters).required(name).asDouble();
    }

    static Frame curve(String topic, @Nullable GraphSpec graph, String parameters) {
        return (Frame) answer(topic, graph, parameters);
    }

    static double[] column(String topic, String parameters, String name) {
        return curve(topic, null, parameters).doubles(name);
    }

    static double plateau(String parameters) {
        return value("plateau", parameters, "rho");
    }
}
