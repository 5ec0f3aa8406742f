package voterlab.plot;

import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.function.DoubleUnaryOperator;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;

/** Draws a flow as arrows of one length, so that its direction shows even where it is slow. */
final class Arrows extends AbstractXYAnnotation {
    /** Points right, about the origin. */
    static final Shape ARROW = arrow();

    private final transient Layer flow;

    Arrows(Layer flow) {
        this.flow = flow;
    }

    private static Shape arrow() {
        double[] outline = {-7, 0.55, 1, 0.55, 1, 2.9, 7, 0, 1, -2.9, 1, -0.55, -7, -0.55};
        Path2D path = new Path2D.Double();
        path.moveTo(outline[0], outline[1]);
        for (int i = 2; i < outline.length; i += 2) {
            path.lineTo(outline[i], outline[i + 1]);
        }
        path.closePath();
        return path;
    }

    @Override
    public void draw(
            Graphics2D g,
            XYPlot plot,
            Rectangle2D area,
            ValueAxis xAxis,
            ValueAxis yAxis,
            int index,
            PlotRenderingInfo info) {
        DoubleUnaryOperator across = x -> xAxis.valueToJava2D(x, area, RectangleEdge.BOTTOM);
        DoubleUnaryOperator down = y -> yAxis.valueToJava2D(y, area, RectangleEdge.LEFT);
        g.setPaint(flow.color());
        for (int i = 0; i < flow.x().length; i++) {
            double x = flow.x()[i];
            double y = flow.y()[i];
            // A short step along the flow gives its direction on the page, whatever the axes are.
            double width = xAxis.getRange().getLength();
            double height = yAxis.getRange().getLength();
            double step = 1e-7 / Math.hypot(flow.dx()[i] / width, flow.dy()[i] / height);
            double angle = Math.atan2(
                    down.applyAsDouble(y + step * flow.dy()[i]) - down.applyAsDouble(y),
                    across.applyAsDouble(x + step * flow.dx()[i]) - across.applyAsDouble(x));
            if (!Double.isNaN(angle)) {
                AffineTransform place =
                        AffineTransform.getTranslateInstance(across.applyAsDouble(x), down.applyAsDouble(y));
                place.rotate(angle);
                g.fill(place.createTransformedShape(ARROW));
            }
        }
    }
}
