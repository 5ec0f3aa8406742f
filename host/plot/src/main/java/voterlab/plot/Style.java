package voterlab.plot;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Stream;
import org.jfree.chart.util.ShapeUtils;
import voterlab.input.InputException;

/** Colours, strokes and markers. Each colour has a marker of its own, so that points do not rest on colour alone. */
final class Style {
    /** Okabe and Ito's colours, which stay apart under the common kinds of colour blindness. */
    private static final List<Color> PALETTE = Stream.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9)
            .map(Color::new)
            .toList();

    private static final List<Shape> MARKERS = List.of(
            new Ellipse2D.Double(-3, -3, 6, 6),
            new Rectangle2D.Double(-2.8, -2.8, 5.6, 5.6),
            ShapeUtils.createUpTriangle(3.3f),
            ShapeUtils.createDiamond(3.8f),
            ShapeUtils.createDownTriangle(3.3f),
            ShapeUtils.createDiagonalCross(2.3f, 0.8f));

    private Style() {}

    static Color color(int number) {
        return PALETTE.get(Math.floorMod(number, PALETTE.size()));
    }

    /** Beyond the palette, hues go round by the golden angle. */
    static Color ofOpinion(int opinion) {
        return opinion < PALETTE.size()
                ? color(opinion)
                : Color.getHSBColor(0.381966f * opinion, 0.4f + 0.2f * (opinion % 3), 0.9f - 0.3f * (opinion % 2));
    }

    static Color color(JsonNode json) {
        String text = json.asText();
        if (json.isIntegralNumber()) {
            return color(json.asInt());
        }
        if (text.matches("#\\p{XDigit}{6}")) {
            return Color.decode(text);
        }
        return switch (text) {
            case "black" -> Color.BLACK;
            case "grey" -> Color.GRAY;
            default ->
                throw new InputException("`color` must be a whole number, black, grey or #rrggbb, not '" + text + "'.");
        };
    }

    /** An open one is larger, so that a filled one shows inside it. */
    static Shape marker(Layer layer) {
        double scale = layer.style().equals("open") ? 1.35 : 0.9;
        return AffineTransform.getScaleInstance(scale, scale).createTransformedShape(MARKERS.get(markerNumber(layer)));
    }

    static int markerNumber(Layer layer) {
        return Math.max(0, PALETTE.indexOf(layer.color()));
    }

    static BasicStroke stroke(String style) {
        return switch (style) {
            case "dashed" -> dashes(6, 4);
            case "dotted" -> dashes(1.6f, 2.6f);
            default ->
                new BasicStroke(style.equals("thin") ? 0.8f : 1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
        };
    }

    private static BasicStroke dashes(float... pattern) {
        return new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0);
    }
}
