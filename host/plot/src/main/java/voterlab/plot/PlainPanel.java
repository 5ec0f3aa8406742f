package voterlab.plot;

import static java.util.Map.entry;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A panel that has been checked and given its colours, as plain values for another library to draw. */
public final class PlainPanel {
    private PlainPanel() {}

    /** Its layers. Those of a ternary diagram are in the coordinates of a triangle on the base from 0 to 1. */
    public static List<Map<String, Object>> layers(JsonNode json) {
        Panel given = Panel.read(json);
        return (given.corners().isEmpty() ? given : Ternary.flatten(given))
                .layers().stream().map(PlainPanel::values).toList();
    }

    private static Map<String, Object> values(Layer layer) {
        return Map.ofEntries(
                entry("kind", layer.kind().toString()),
                entry("x", list(layer.x())),
                entry("y", list(layer.y())),
                entry(
                        "error",
                        IntStream.range(0, layer.error().length)
                                .mapToObj(layer::error)
                                .toList()),
                entry("dx", list(layer.dx())),
                entry("dy", list(layer.dy())),
                entry("label", layer.label()),
                entry("color", "#" + HexFormat.of().toHexDigits(layer.color().getRGB(), 6)),
                entry("marker", Style.markerNumber(layer)),
                entry("style", layer.style()));
    }

    private static List<Double> list(double[] values) {
        return DoubleStream.of(values).boxed().toList();
    }
}
