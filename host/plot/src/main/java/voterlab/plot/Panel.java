package voterlab.plot;

import static voterlab.input.InputException.unless;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One set of axes and what is drawn in it.
 *
 * @param corners the names of a ternary diagram's corners, or empty
 */
record Panel(String title, Scale x, Scale y, List<String> corners, List<Layer> layers) {

    static Panel read(JsonNode json) {
        List<Layer> layers = new ArrayList<>();
        int turn = json.path("first_color").asInt();
        for (JsonNode layer : json.path("layers")) {
            layers.add(Layer.read(layer, turn));
            // A line that joins points shares their colour.
            turn += layer.hasNonNull("color") || layer.has("joins") ? 0 : 1;
        }
        List<String> corners =
                json.path("corners").valueStream().map(JsonNode::asText).toList();
        unless(!json.hasNonNull("corners") || corners.size() == 3, "`corners` must be three names.");
        DoubleStream xs = layers.stream().flatMapToDouble(layer -> Arrays.stream(layer.x()));
        DoubleStream ys = layers.stream().flatMapToDouble(layer -> Arrays.stream(layer.y()));
        // An error bar that nearly reaches zero would stretch a logarithmic axis over empty decades.
        boolean log = json.path("log_y").asBoolean();
        DoubleStream bars = layers.stream().flatMapToDouble(layer -> barEnds(layer, log));
        Scale x = Scale.read(json, "x", xs);
        Scale y = Scale.read(json, "y", DoubleStream.concat(ys, bars));
        return new Panel(json.path("title").asText(""), x, y, corners, layers);
    }

    private static DoubleStream barEnds(Layer layer, boolean log) {
        return IntStream.range(0, layer.error().length).boxed().flatMapToDouble(i -> {
            double y = layer.y()[i];
            return DoubleStream.of(y + layer.error(i), y - (log ? Math.min(y / 2, layer.error(i)) : layer.error(i)));
        });
    }
}
