package voterlab.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** Turns a panel into a chart. The legend goes under the axes, where it can hide nothing. */
final class Charts {
    private static final Color GRID = new Color(0xECECEC);
    private static final Shape LEGEND_LINE = new Line2D.Double(-11, 0, 11, 0);

    private Charts() {}

    static JFreeChart of(Panel given) {
        Panel panel = given.corners().isEmpty() ? given : Ternary.flatten(given);
        XYPlot plot = new XYPlot(null, axis(panel.x()), axis(panel.y()), new XYLineAndShapeRenderer());
        plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
        plot.setOutlinePaint(Color.DARK_GRAY);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setInsets(new RectangleInsets(8, 6, 0, 22));
        plot.setDomainGridlinePaint(GRID);
        plot.setRangeGridlinePaint(GRID);
        plot.setDomainGridlineStroke(Style.stroke("thin"));
        plot.setRangeGridlineStroke(Style.stroke("thin"));
        LegendItemCollection entries = new LegendItemCollection();
        for (Layer layer : panel.layers()) {
            draw(plot, panel, layer);
            if (!layer.label().isEmpty()) {
                entries.add(entry(layer));
            }
        }
        if (!panel.corners().isEmpty()) {
            Ternary.frame(plot, panel.corners());
        }
        JFreeChart chart = new JFreeChart(null, Fonts.TITLE, plot, false);
        chart.setBackgroundPaint(null);
        if (!panel.title().isEmpty()) {
            chart.setTitle(new TextTitle(panel.title(), Fonts.TITLE));
        }
        LegendTitle legend = new LegendTitle(() -> entries);
        legend.setPosition(RectangleEdge.BOTTOM);
        legend.setItemFont(Fonts.SMALL);
        legend.setItemLabelPadding(new RectangleInsets(1, 3, 1, 9));
        chart.addLegend(legend);
        return chart;
    }

    private static void draw(XYPlot plot, Panel panel, Layer layer) {
        switch (layer.kind()) {
            case LINE -> {
                if (layer.error().length > 0) {
                    drawBand(plot, panel, layer);
                }
                XYLineAndShapeRenderer line = new XYLineAndShapeRenderer(true, false);
                line.setDrawSeriesLineAsPath(true);
                line.setSeriesPaint(0, layer.color());
                line.setSeriesStroke(0, Style.stroke(layer.style()));
                add(plot, series(panel, layer, 0, layer.x().length), line);
            }
            case POINTS -> add(plot, series(panel, layer, 0, layer.x().length), points(layer));
            case LEVEL -> plot.addRangeMarker(marker(layer.y()[0], layer));
            case MARK -> plot.addDomainMarker(marker(layer.x()[0], layer));
            case FLOW -> plot.addAnnotation(new Arrows(layer));
        }
    }

    /** In one piece for each way that x goes, since a shape that doubles back would cancel itself. */
    private static void drawBand(XYPlot plot, Panel panel, Layer layer) {
        double[] x = layer.x();
        int first = 0;
        double way = 0;
        for (int i = 1; i <= x.length; i++) {
            double step = i < x.length ? x[i] - x[i - 1] : 0;
            if (i == x.length || step * way < 0) {
                DeviationRenderer band = new DeviationRenderer(false, false);
                band.setSeriesFillPaint(0, layer.color());
                band.setAlpha(0.28f);
                add(plot, series(panel, layer, first, i), band);
                first = i - 1;
            }
            way = Math.abs(step) > 0 ? step : way;
        }
    }

    private static void add(XYPlot plot, YIntervalSeries series, XYLineAndShapeRenderer renderer) {
        YIntervalSeriesCollection data = new YIntervalSeriesCollection();
        data.addSeries(series);
        int index = plot.getRendererCount();
        plot.setRenderer(index, renderer);
        plot.setDataset(index, data);
    }

    private static YIntervalSeries series(Panel panel, Layer layer, int from, int to) {
        YIntervalSeries series = new YIntervalSeries("", false, true);
        boolean gaps = layer.kind() == Layer.Kind.LINE && layer.error().length == 0;
        for (int i = from; i < to; i++) {
            double x = panel.x().shown(layer.x()[i]);
            double y = panel.y().shown(layer.y()[i]);
            double low = y - layer.error(i);
            if (!Double.isNaN(x) && (gaps || !Double.isNaN(y))) {
                series.add(x, y, panel.y().log() ? Math.max(low, panel.y().low() / 2) : low, y + layer.error(i));
            }
        }
        return series;
    }

    private static XYErrorRenderer points(Layer layer) {
        XYErrorRenderer points = new XYErrorRenderer();
        points.setDrawXError(false);
        points.setDrawYError(layer.error().length > 0);
        points.setErrorStroke(Style.stroke("thin"));
        points.setSeriesPaint(0, layer.color());
        points.setSeriesShape(0, Style.marker(layer));
        points.setUseFillPaint(true);
        points.setSeriesFillPaint(0, fill(layer));
        return points;
    }

    private static Color fill(Layer layer) {
        return layer.style().equals("open") ? Color.WHITE : layer.color();
    }

    private static ValueMarker marker(double value, Layer layer) {
        ValueMarker marker = new ValueMarker(value, layer.color(), Style.stroke(layer.style()));
        marker.setAlpha(1);
        return marker;
    }

    private static LegendItem entry(Layer layer) {
        Color color = layer.color();
        return switch (layer.kind()) {
            case POINTS ->
                new LegendItem(
                        layer.label(), null, null, null, Style.marker(layer), fill(layer), Style.stroke("thin"), color);
            case FLOW -> new LegendItem(layer.label(), null, null, null, Arrows.ARROW, color);
            default -> new LegendItem(layer.label(), null, null, null, LEGEND_LINE, Style.stroke(layer.style()), color);
        };
    }

    /** With the ticks of the scale. JFreeChart's own logarithmic ticks fall on powers such as 10^0.25. */
    private static ValueAxis axis(Scale scale) {
        ValueAxis axis = scale.log()
                ? new LogAxis() {
                    @Override
                    public List<NumberTick> refreshTicks(
                            Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
                        return ticks(scale, edge);
                    }
                }
                : new NumberAxis() {
                    @Override
                    public List<NumberTick> refreshTicks(
                            Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
                        return ticks(scale, edge);
                    }
                };
        axis.setRange(scale.low(), scale.high());
        axis.setLabel(scale.label());
        axis.setLabelFont(Fonts.LABEL);
        axis.setTickLabelFont(Fonts.SMALL);
        axis.setTickMarkOutsideLength(4);
        axis.setTickMarkPaint(Color.DARK_GRAY);
        axis.setAxisLineVisible(false);
        return axis;
    }

    private static List<NumberTick> ticks(Scale scale, RectangleEdge edge) {
        TextAnchor anchor = RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
        return Arrays.stream(scale.ticks())
                .mapToObj(tick -> new NumberTick(tick, scale.text(tick), anchor, anchor, 0))
                .toList();
    }
}
