package voterlab.plot;

import static voterlab.input.InputException.unless;
import static voterlab.input.Numbers.count;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.function.IntToDoubleFunction;
import voterlab.graph.network.Graph;

/** A network's edges in grey, and its nodes in the colours of their opinions. */
final class NetworkDrawing {
    private static final int MAX_NODES = 5000;
    private static final int MAX_EDGES = 200_000;

    private final Graph graph;

    private final ForceLayout layout;

    NetworkDrawing(Graph graph) {
        String most = count(MAX_NODES, "node") + " and " + count(MAX_EDGES, "edge");
        boolean fits = graph.nodes() <= MAX_NODES && graph.edges() <= MAX_EDGES;
        unless(fits, "A network can be drawn with up to " + most + ", unless it is a lattice or a ring.");
        this.graph = graph;
        layout = new ForceLayout(graph);
    }

    void draw(Graphics2D graphics, Rectangle2D area, short[] opinions) {
        double radius = Math.clamp(0.19 * area.getWidth() / Math.sqrt(graph.nodes()), 0.9, 6);
        double side = area.getWidth() - 2 * radius;
        IntToDoubleFunction left = node -> area.getX() + layout.x[node] * side;
        IntToDoubleFunction top = node -> area.getY() + layout.y[node] * side;
        Path2D edges = new Path2D.Double();
        graph.forEachEdge((from, to, _) -> {
            edges.moveTo(left.applyAsDouble(from) + radius, top.applyAsDouble(from) + radius);
            edges.lineTo(left.applyAsDouble(to) + radius, top.applyAsDouble(to) + radius);
        });
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setStroke(new BasicStroke((float) Math.clamp(10 / Math.sqrt((double) graph.edges()), 0.1, 0.8)));
        graphics.setPaint(Color.LIGHT_GRAY);
        graphics.draw(edges);
        for (int node = 0; node < opinions.length; node++) {
            graphics.setPaint(Style.ofOpinion(opinions[node]));
            graphics.fill(
                    new Ellipse2D.Double(left.applyAsDouble(node), top.applyAsDouble(node), 2 * radius, 2 * radius));
        }
    }
}
