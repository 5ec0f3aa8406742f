package voterlab.plot;

import static voterlab.input.InputException.unless;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.Color;
import java.util.List;
import java.util.Locale;
import voterlab.input.InputException;
import voterlab.input.Json;

/**
 * One thing drawn in a panel. A NaN leaves a gap.
 *
 * @param error half the height of the band or the bars, or empty
 * @param dx with {@code dy}, where the arrows of a flow point; otherwise empty
 * @param label its entry in the legend, or empty
 */
@SuppressWarnings("ArrayRecordComponent") // Long, and never compared.
record Layer(
        Kind kind,
        double[] x,
        double[] y,
        double[] error,
        double[] dx,
        double[] dy,
        String label,
        Color color,
        String style) {

    enum Kind {
        LINE("solid", "dashed", "dotted", "thin"),
        POINTS("filled", "open"),
        /** A horizontal line across the panel. */
        LEVEL("dashed", "solid", "dotted", "thin"),
        /** A vertical line across the panel. */
        MARK("dotted", "solid", "dashed", "thin"),
        FLOW("solid");

        /** The first is the default. */
        @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
        final List<String> styles;

        Kind(String... styles) {
            this.styles = List.of(styles);
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** {@code turn} is the number of the palette's colour to take if the layer names none. */
    static Layer read(JsonNode json, int turn) {
        Kind kind = Kind.valueOf(json.path("kind").asText().toUpperCase(Locale.ROOT));
        double[] x = numbers(json, "x");
        double[] y = numbers(json, "y");
        for (String name : List.of("y", "error", "dx", "dy")) {
            if (json.hasNonNull("x") && json.hasNonNull(name) && json.path(name).size() != x.length) {
                throw new InputException("`x` has " + x.length + " values, but `" + name + "` has "
                        + json.path(name).size() + ".");
            }
        }
        String style = json.path("style").asText(kind.styles.getFirst());
        String choices = String.join(", ", kind.styles);
        unless(kind.styles.contains(style), "`style` must be one of " + choices + ", not '" + style + "'.");
        x = kind == Kind.LEVEL ? new double[] {Double.NaN} : x;
        y = kind == Kind.MARK ? new double[] {Double.NaN} : y;
        double[] error = numbers(json, "error");
        double[] dx = numbers(json, "dx");
        double[] dy = numbers(json, "dy");
        Color color = json.hasNonNull("color") ? Style.color(json.path("color")) : Style.color(turn);
        return new Layer(kind, x, y, error, dx, dy, json.path("label").asText(""), color, style);
    }

    /** Null and infinity become NaN. */
    static double[] numbers(JsonNode json, String name) {
        JsonNode values = json.path(name);
        return Json.expect(values.isArray() || !json.hasNonNull(name), values, "`" + name + "`", "a list of numbers")
                .valueStream()
                .mapToDouble(value -> value.isNull() ? Double.NaN : Json.real(value, "Each of `" + name + "`"))
                .map(value -> Double.isFinite(value) ? value : Double.NaN)
                .toArray();
    }

    /** Zero where there is none. */
    double error(int point) {
        return error.length == 0 || Double.isNaN(error[point]) ? 0 : Math.abs(error[point]);
    }

    Layer withPlaces(double[] newX, double[] newY, double[] newDx, double[] newDy) {
        return new Layer(kind, newX, newY, error, newDx, newDy, label, color, style);
    }
}
