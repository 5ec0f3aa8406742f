package voterlab.plot;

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
        return Map.of(
                "kind",
                layer.kind().toString(),
                "x",
                list(layer.x()),
                "y",
                list(layer.y()),
                "error",
                IntStream.range(0, layer.error().length).mapToObj(layer::error).toList(),
                "dx",
                list(layer.dx()),
                "dy",
                list(layer.dy()),
                "label",
                layer.label(),
                "color",
                "#" + HexFormat.of().toHexDigits(layer.color().getRGB(), 6),
                "marker",
                Style.markerNumber(layer),
                "style",
                layer.style());
    }

    private static List<Double> list(double[] values) {
        return DoubleStream.of(values).boxed().toList();
    }
}
