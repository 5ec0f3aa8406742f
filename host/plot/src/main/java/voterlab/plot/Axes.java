package voterlab.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** JFreeChart's axes with the ticks of a {@link Scale}. Its own logarithmic ticks fall on powers such as 10^0.25. */
final class Axes {
    private Axes() {}

    static ValueAxis of(Scale scale) {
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
