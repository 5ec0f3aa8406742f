package voterlab.plot;

import static java.util.Map.entry;
import static voterlab.input.InputException.unless;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.Title;
import org.jfree.data.Range;
import org.jspecify.annotations.Nullable;
import voterlab.input.Json;
import voterlab.input.OutputFile;
import voterlab.observables.Frame;
import voterlab.results.FrameFile;

/** Panels in a grid, from the JSON that the Python package's {@code Panel} makes. */
public final class Picture {
    private static final int WIDTH = 480;
    /** Without the title and the legend, which add what they need. */
    private static final int HEIGHT = 320;

    private static final int MARGIN = 8;

    private static final int MAX_PANELS = 100;
    private static final List<String> FORMATS = List.of("png", "svg", "arrow");

    private final List<Panel> panels;
    private final int columns;

    public Picture(JsonNode panels, int columns) {
        this.panels = panels.valueStream().map(Panel::read).toList();
        boolean fits = !this.panels.isEmpty() && this.panels.size() <= MAX_PANELS && columns >= 1;
        unless(fits, "A picture needs from 1 to " + MAX_PANELS + " panels, and `columns` of 1 or more.");
        this.columns = Math.min(columns, this.panels.size());
    }

    /** Fails at once if the name is not a picture's, or its folder cannot be made. A picture replaces an older one. */
    public static OutputFile file(Path path) {
        String rule = "A picture's name must end in .png or .svg, or in .arrow for its numbers, unlike ";
        unless(FORMATS.contains(format(path)), rule + path + ". Python with matplotlib also writes .pdf.");
        return new OutputFile(path, true);
    }

    static String format(Path path) {
        String name = path.toString();
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }

    public void save(OutputFile file) {
        if (format(file.path()).equals("arrow")) {
            ObjectNode about =
                    Json.object().put("picture", file.path().getFileName().toString());
            FrameFile.write(numbers(), file, about.toString());
        } else {
            new Sheet().save(file);
        }
    }

    public byte[] png() {
        return new Sheet().png();
    }

    /** Every point that is drawn. */
    private Frame numbers() {
        Frame frame = new Frame("panel", "title", "layer", "kind", "label", "x", "y", "error", "dx", "dy");
        for (int p = 0; p < panels.size(); p++) {
            List<Layer> layers = panels.get(p).layers();
            for (int l = 0; l < layers.size(); l++) {
                Layer layer = layers.get(l);
                for (int i = 0; i < layer.x().length; i++) {
                    int point = i;
                    double[] values = Stream.of(layer.x(), layer.y(), layer.error(), layer.dx(), layer.dy())
                            .mapToDouble(column -> column.length == 0 ? Double.NaN : column[point])
                            .toArray();
                    frame.add(p, panels.get(p).title(), l, layer.kind().toString(), layer.label(), values);
                }
            }
        }
        return frame;
    }

    /** Where each chart goes. The axes of a row line up, however many lines their titles and legends take. */
    private final class Sheet implements Canvas {
        private final List<JFreeChart> charts = panels.stream().map(Charts::of).toList();
        private final List<Rectangle2D> places = new ArrayList<>();
        private final Dimension size;

        Sheet() {
            double top = MARGIN;
            for (int first = 0; first < charts.size(); first += columns) {
                List<JFreeChart> row = charts.subList(first, Math.min(charts.size(), first + columns));
                DoubleStream titles = row.stream().mapToDouble(chart -> height(chart.getTitle()));
                top += titles.max().orElseThrow();
                for (int i = 0; i < row.size(); i++) {
                    double above = height(row.get(i).getTitle());
                    double below = height(row.get(i).getLegend());
                    places.add(new Rectangle2D.Double(MARGIN + i * WIDTH, top - above, WIDTH, above + HEIGHT + below));
                }
                top = places.stream().mapToDouble(Rectangle2D::getMaxY).max().orElseThrow() + 2 * MARGIN;
            }
            size = new Dimension(columns * WIDTH + 2 * MARGIN, (int) top - MARGIN);
        }

        private static double height(@Nullable Title title) {
            Graphics2D ruler = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
            ruler.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
            return title == null
                    ? 0
                    : title.arrange(ruler, new RectangleConstraint(new Range(0, WIDTH), new Range(0, 1e6))).height;
        }

        @Override
        public Dimension size() {
            return size;
        }

        @Override
        public void draw(Graphics2D graphics) {
            for (int i = 0; i < charts.size(); i++) {
                charts.get(i).draw(graphics, places.get(i));
            }
        }
    }

    /** The layers of a panel, checked and given their colours, for another library to draw. Those of a ternary diagram are in the coordinates of a triangle on the base from 0 to 1. */
    public static List<Map<String, Object>> layers(JsonNode json) {
        Panel given = Panel.read(json);
        return (given.corners().isEmpty() ? given : Ternary.flatten(given))
                .layers().stream().map(Picture::values).toList();
    }

    private static Map<String, Object> values(Layer layer) {
        IntStream points = IntStream.range(0, layer.error().length);
        return Map.ofEntries(
                entry("kind", layer.kind().toString()),
                entry("x", list(layer.x())),
                entry("y", list(layer.y())),
                entry("error", points.mapToObj(layer::error).toList()),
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
