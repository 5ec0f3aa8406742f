package voterlab.plot;

import java.awt.Color;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.annotations.XYPolygonAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeriesCollection;

/** A ternary diagram. A layer's x and y are the shares of the left and the right corner, and the top has the rest. */
final class Ternary {
    private static final double HEIGHT = Math.sqrt(3) / 2;
    /** Room for the corners' names, in the proportions of a panel's drawing area. */
    private static final Scale ACROSS = new Scale("", false, -0.29, 1.29);

    private static final Scale UP = new Scale("", false, -0.11, HEIGHT + 0.11);

    private Ternary() {}

    /** The same panel in the coordinates of the page. */
    static Panel flatten(Panel panel) {
        List<Layer> layers = panel.layers().stream()
                .map(layer -> layer.withPlaces(
                        across(layer.x(), layer.y(), 1),
                        up(layer.x(), layer.y(), 1),
                        across(layer.dx(), layer.dy(), 0),
                        up(layer.dx(), layer.dy(), 0)))
                .toList();
        return new Panel(panel.title(), ACROSS, UP, panel.corners(), layers);
    }

    /** {@code total} is what the three add up to: 1 for shares, and 0 for their changes. */
    private static double[] across(double[] left, double[] right, double total) {
        return IntStream.range(0, left.length)
                .mapToDouble(i -> (total - left[i] + right[i]) / 2)
                .toArray();
    }

    private static double[] up(double[] left, double[] right, double total) {
        return IntStream.range(0, left.length)
                .mapToDouble(i -> HEIGHT * (total - left[i] - right[i]))
                .toArray();
    }

    /** Puts the triangle in the place of the axes. */
    static void frame(XYPlot plot, List<String> corners) {
        plot.getDomainAxis().setVisible(false);
        plot.getRangeAxis().setVisible(false);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(false);
        XYLineAndShapeRenderer behind = new XYLineAndShapeRenderer();
        behind.addAnnotation(
                new XYPolygonAnnotation(new double[] {0, 0, 1, 0, 0.5, HEIGHT}, Style.stroke("thin"), Color.DARK_GRAY),
                org.jfree.chart.ui.Layer.BACKGROUND);
        plot.setRenderer(plot.getRendererCount(), behind);
        plot.setDataset(plot.getRendererCount() - 1, new XYSeriesCollection());
        double[][] places = {{0, -0.06}, {1, -0.06}, {0.5, HEIGHT + 0.06}};
        for (int corner = 0; corner < places.length; corner++) {
            XYTextAnnotation name = new XYTextAnnotation(corners.get(corner), places[corner][0], places[corner][1]);
            name.setFont(Fonts.LABEL);
            plot.addAnnotation(name);
        }
    }
}
