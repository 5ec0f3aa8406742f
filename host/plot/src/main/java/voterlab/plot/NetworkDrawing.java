package voterlab.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jgrapht.alg.drawing.IndexedFRLayoutAlgorithm2D;
import org.jgrapht.alg.drawing.model.Box2D;
import org.jgrapht.alg.drawing.model.LayoutModel2D;
import org.jgrapht.alg.drawing.model.MapLayoutModel2D;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import voterlab.graph.network.Graph;
import voterlab.input.InputException;
import voterlab.input.Numbers;

/** A network laid out by Fruchterman and Reingold's forces, the same way every time. */
final class NetworkDrawing {
    private static final int MAX_NODES = 5000;
    private static final int MAX_EDGES = 200_000;
    private static final int STEPS = 150;

    private final Graph graph;

    /** By node, from 0 to 1. */
    private final double[] x;

    private final double[] y;

    NetworkDrawing(Graph graph) {
        InputException.unless(
                graph.nodes() <= MAX_NODES && graph.edges() <= MAX_EDGES,
                "A network can be drawn with up to " + Numbers.count(MAX_NODES, "node") + " and "
                        + Numbers.count(MAX_EDGES, "edge") + ", unless it is a lattice or a ring.");
        this.graph = graph;
        SimpleGraph<Integer, DefaultEdge> links = new SimpleGraph<>(DefaultEdge.class);
        IntStream.range(0, graph.nodes()).forEach(links::addVertex);
        graph.forEachEdge((from, to, _) -> links.addEdge(from, to));
        LayoutModel2D<Integer> layout = new MapLayoutModel2D<>(Box2D.of(1, 1));
        // The small natural length keeps the largest component off the walls.
        new IndexedFRLayoutAlgorithm2D<Integer, DefaultEdge>(STEPS, 0.9, 0.25, new Random(1)).layout(links, layout);
        x = stretched(node -> layout.get(node).getX());
        y = stretched(node -> layout.get(node).getY());
    }

    private double[] stretched(IntToDoubleFunction coordinate) {
        double[] values =
                IntStream.range(0, graph.nodes()).mapToDouble(coordinate).toArray();
        double low = Arrays.stream(values).min().orElseThrow();
        double span = Math.max(1e-9, Arrays.stream(values).max().orElseThrow() - low);
        return Arrays.stream(values).map(value -> (value - low) / span).toArray();
    }

    void draw(Graphics2D graphics, Rectangle2D area, short[] opinions) {
        double radius = Math.clamp(45 / Math.sqrt(graph.nodes()), 0.9, 6);
        double side = area.getWidth() - 2 * radius;
        IntToDoubleFunction left = node -> area.getX() + x[node] * side;
        IntToDoubleFunction top = node -> area.getY() + y[node] * side;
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
